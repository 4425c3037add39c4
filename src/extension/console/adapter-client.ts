import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type * as vscode from 'vscode';

const HEADER_END = '\r\n\r\n';
/** An adapter that is still there this long after its client went has hung. */
const CLOSING_MS = 30_000;

export interface AdapterListener {
  message(message: DebugProtocol.Event | DebugProtocol.Response): void;
  /** `complaint` is what the process wrote to stderr, or why it could not start. */
  ended(complaint: string): void;
}

/** Starts an adapter's process, and talks to it. */
export class AdapterClient {
  private readonly process: ChildProcessWithoutNullStreams;
  private received = Buffer.alloc(0);
  private sequence = 0;

  constructor(
    { command, args, options }: vscode.DebugAdapterExecutable,
    private readonly listener: AdapterListener,
  ) {
    let complaint = '';
    this.process = spawn(command, args, { env: { ...process.env, ...options?.env } });
    this.process.stdout.on('data', (data: Buffer) => this.receive(data));
    this.process.stderr.on('data', (data: Buffer) => (complaint += data));
    this.process.on('error', (error) => (complaint += error.message));
    this.process.on('close', () => listener.ended(complaint));
    // Writing fails only when the process has ended, and that is reported above.
    this.process.stdin.on('error', () => undefined);
  }

  send(command: string, args: object = {}): void {
    const request: DebugProtocol.Request = { seq: ++this.sequence, type: 'request', command, arguments: args };
    this.forward(request);
  }

  forward(message: DebugProtocol.ProtocolMessage): void {
    const json = JSON.stringify(message);
    this.process.stdin.write(`Content-Length: ${Buffer.byteLength(json)}${HEADER_END}${json}`);
  }

  /** The adapter closes its drives and exits when its client goes. */
  close(): void {
    this.process.stdin.end();
    setTimeout(() => this.process.kill('SIGKILL'), CLOSING_MS).unref();
  }

  private receive(data: Buffer): void {
    this.received = Buffer.concat([this.received, data]);
    for (let headerEnd; (headerEnd = this.received.indexOf(HEADER_END)) >= 0;) {
      const start = headerEnd + HEADER_END.length;
      const end = start + Number(/\d+/.exec(this.received.toString('ascii', 0, headerEnd)));
      if (end > this.received.length) return;
      const json = this.received.toString('utf8', start, end);
      this.received = this.received.subarray(end);
      this.listener.message(JSON.parse(json));
    }
  }
}
