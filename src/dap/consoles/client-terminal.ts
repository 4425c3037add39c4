// A terminal of the client's own. The client runs `cpmplus dap --terminal SOCKET` in it, which relays to the adapter:
// screen text one way, and lines of JSON with keys and sizes the other.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import readline from 'node:readline';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { temporaryFolder } from '../../host/files/temporary-folder';
import { UserError } from '../../host/user-error';
import type { Client } from '../client';
import { Fields } from '../fields';
import type { ConsoleListener, GuestConsole } from './console';

const CONNECT_TIMEOUT_MS = 30_000;

/** Only this user can reach the socket, and it is gone once the terminal has connected. */
async function connect(client: Client, cwd: string): Promise<net.Socket> {
  const { folder, remove: removeFolder } = temporaryFolder();
  const address = process.platform === 'win32' ? `\\\\.\\pipe\\cpmplus-${randomUUID()}` : path.join(folder, 'console');
  const server = net.createServer().listen(address);
  try {
    await once(server, 'listening');
    const connected = once(server, 'connection', { signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS) }).catch(() => []);
    const { success, message } = await client.connection.ask('runInTerminal', {
      kind: 'integrated',
      title: 'CP/M',
      cwd,
      args: [process.execPath, process.argv[1], 'dap', '--terminal', address],
      env: process.versions.electron ? { ELECTRON_RUN_AS_NODE: '1' } : undefined,
    } satisfies DebugProtocol.RunInTerminalRequestArguments);
    if (!success) throw new UserError(`The client could not open a terminal: ${message ?? 'it gave no reason'}.`);
    const [socket] = await connected;
    if (!socket) throw new UserError(`The terminal did not connect within ${CONNECT_TIMEOUT_MS / 1000} seconds.`);
    return socket;
  } finally {
    server.close();
    removeFolder();
  }
}

export class ClientTerminal implements GuestConsole {
  readonly isTerminal = true;

  private constructor(private readonly socket: net.Socket) {}

  /** `closed` is called when the user closes the terminal. */
  static async open(
    client: Client,
    cwd: string,
    listener: ConsoleListener,
    closed: () => void,
  ): Promise<ClientTerminal> {
    const socket = await connect(client, cwd);
    socket.on('drain', listener.wake).on('close', closed);
    const lines = readline.createInterface({ input: socket }).on('error', () => socket.destroy());
    lines.on('line', (line) => {
      try {
        const message = new Fields(JSON.parse(line), "the terminal's message");
        const [columns, rows] = [message.integer('columns', 1), message.integer('rows', 1)];
        if (columns && rows) listener.resize(columns, rows);
        else listener.keys(message.string('keys') ?? '');
      } catch {
        socket.destroy();
      }
    });
    return new ClientTerminal(socket);
  }

  get isFull(): boolean {
    return this.socket.writableNeedDrain;
  }

  write(text: string): void {
    if (this.socket.writable) this.socket.write(text);
  }

  close(): void {
    this.socket.end();
  }
}

/** The terminal's end. It returns when the adapter hangs up. */
export async function relayTerminal(address: string): Promise<void> {
  const { stdin, stdout } = process;
  const socket = net.connect(address);
  await once(socket, 'connect').catch(() => {
    throw new UserError(`No debug session is waiting at ${address}.`);
  });
  const send = (message: object) => socket.write(`${JSON.stringify(message)}\n`);
  const sendSize = () => send({ columns: stdout.columns || 80, rows: stdout.rows || 24 });
  if (stdin.isTTY) stdin.setRawMode(true);
  sendSize();
  stdout.on('resize', sendSize);
  stdin.setEncoding('utf8').on('data', (keys) => send({ keys }));
  socket.pipe(stdout, { end: false });
  await once(socket, 'close').catch(() => undefined);
  if (stdin.isTTY) stdin.setRawMode(false);
  stdin.destroy();
}
