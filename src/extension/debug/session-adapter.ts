import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { CustomEvents, LaunchConfiguration } from '../../dap/custom';
import { saveSources } from '../sources';
import type { AdapterProcess } from './adapter-process';
import type { LastRun } from './last-run';

/** Joins one debug session to an adapter's process, and hands that to `LastRun` if it keeps the run's history. */
export class SessionAdapter implements vscode.DebugAdapter {
  private readonly sent = new vscode.EventEmitter<vscode.DebugProtocolMessage>();
  readonly onDidSendMessage = this.sent.event;
  private ending?: CustomEvents['cpm/ended'];
  private hasDisconnected = false;

  constructor(
    private readonly session: vscode.DebugSession,
    private readonly process: AdapterProcess,
    private readonly lastRun: LastRun,
  ) {
    process.listener = { message: (message) => this.hear(message), ended: (complaint) => this.lose(complaint) };
  }

  handleMessage(message: vscode.DebugProtocolMessage): void {
    const request = message as DebugProtocol.Request;
    const forward = (more: object) => this.process.forward({ ...request, ...more });
    const adding = (args: object) => ({ arguments: { ...request.arguments, ...args } });
    this.hasDisconnected ||= request.command === 'disconnect';
    if (request.command === 'launch') {
      // Not in the configuration, where the editor would take `${...}` among the keys for a variable.
      forward(adding({ __keepsHistory: true, __keys: this.lastRun.takeKeys() } satisfies LaunchConfiguration));
    } else if (request.command === 'restart') {
      const __sameKeys = this.lastRun.takeKeys() !== undefined;
      void saveSources().finally(() => forward(adding({ __sameKeys })));
    } else forward({});
  }

  dispose(): void {
    const { session, process, ending } = this;
    const isKept = ending?.hasHistory && this.hasDisconnected && !process.hasExited;
    process.listener = undefined;
    if (!isKept) process.close();
    if (ending) this.lastRun.set({ session, keys: ending.keys, process: isKept ? process : undefined });
    this.sent.dispose();
  }

  private hear(message: DebugProtocol.Event | DebugProtocol.Response): void {
    if ('event' in message && message.event === 'cpm/started') this.lastRun.forget();
    if ('event' in message && message.event === 'cpm/ended') this.ending = message.body;
    this.sent.fire(message);
  }

  private lose(complaint: string): void {
    if (this.hasDisconnected) return;
    const event = (event: string, body?: object) => this.sent.fire({ seq: 0, type: 'event', event, body });
    event('output', { category: 'important', output: `The debug adapter has stopped unexpectedly. ${complaint}\n` });
    event('terminated');
  }
}
