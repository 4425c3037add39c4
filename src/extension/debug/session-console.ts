import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { CustomEvents } from '../../dap/custom';
import { ConsolePane, paneOf, type MachineLink } from '../console/pane';
import { connectPrinter } from '../console/printer';
import { revealFirstError, showProblems } from '../problems';

const TERMINAL_NAME = 'CP/M';
/** A program that runs this long without stopping gets the keyboard. Stepping leaves it with the editor. */
const FOCUS_DELAY_MS = 400;
const RESUMING_REQUESTS = ['configurationDone', 'continue', 'next', 'stepIn', 'stepOut', 'restart'];

/** Shows one debug session's console, printer and build messages, by listening to its adapter. */
export class SessionConsole implements vscode.DebugAdapterTracker {
  private terminal?: vscode.Terminal;
  private focusTimer?: NodeJS.Timeout;
  private exitCode?: number;
  /** Why the program cannot go on. The adapter says it in the Debug Console, which is out of sight. */
  private reason = '';
  private ended = false;
  private readonly print = connectPrinter();

  constructor(private readonly session: vscode.DebugSession) {}

  onWillReceiveMessage({ command }: DebugProtocol.Request): void {
    if (!RESUMING_REQUESTS.includes(command)) return;
    clearTimeout(this.focusTimer);
    this.focusTimer = setTimeout(() => this.terminal?.show(), FOCUS_DELAY_MS);
  }

  onDidSendMessage(message: DebugProtocol.Event | DebugProtocol.Response): void {
    if ('event' in message) this.onEvent(message);
    else if (!message.success && RESUMING_REQUESTS.includes(message.command)) clearTimeout(this.focusTimer);
    else if (message.success && message.command === 'launch' && this.usesTerminal) this.pane();
  }

  onWillStopSession(): void {
    this.end();
  }

  onExit(): void {
    this.end();
  }

  private get usesTerminal(): boolean {
    return this.session.configuration.console !== 'debugConsole';
  }

  private onEvent({ event, body }: DebugProtocol.Event): void {
    switch (event) {
      case 'cpm/terminal':
        return this.pane()?.show((body as CustomEvents[typeof event]).text);
      case 'cpm/printer':
        return this.print((body as CustomEvents[typeof event]).text);
      case 'cpm/diagnostics': {
        const { sources, diagnostics } = body as CustomEvents[typeof event];
        showProblems(sources, diagnostics);
        return void revealFirstError(diagnostics);
      }
      case 'output':
        if (body.category === 'stderr') this.reason = `: ${body.output.trim()}`;
        return;
      case 'exited':
        this.exitCode = (body as DebugProtocol.ExitedEvent['body']).exitCode;
        return clearTimeout(this.focusTimer);
      case 'stopped':
        return clearTimeout(this.focusTimer);
    }
  }

  /** Takes the terminal of an earlier run if there is one, and otherwise opens one. */
  private pane(): ConsolePane | undefined {
    if (this.ended) return undefined;
    if (!this.terminal) {
      this.terminal =
        vscode.window.terminals.find((each) => each.name === TERMINAL_NAME && paneOf(each)?.isFree) ??
        vscode.window.createTerminal({
          name: TERMINAL_NAME,
          pty: new ConsolePane(),
          iconPath: new vscode.ThemeIcon('debug-alt'),
        });
      paneOf(this.terminal)?.connect(this.link());
      this.terminal.show(true);
    }
    return paneOf(this.terminal);
  }

  private link(): MachineLink {
    return {
      // A request can only fail by crossing with the session's end.
      request: (name, args) => void this.session.customRequest(name, args).then(undefined, () => undefined),
      stop: () => {
        this.end();
        void vscode.debug.stopDebugging(this.session);
      },
    };
  }

  private end(): void {
    if (this.ended) return;
    this.ended = true;
    clearTimeout(this.focusTimer);
    const status = this.exitCode ? ` with exit status ${this.exitCode}${this.reason}` : '';
    paneOf(this.terminal)?.disconnect(this.exitCode === undefined ? '[Stopped]' : `[Ended${status}]`);
  }
}
