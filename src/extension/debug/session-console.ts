import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { CustomEvents } from '../../dap/custom';
import { offerToEnlarge } from '../console/enlarge';
import { ConsolePane, paneOf, type MachineLink } from '../console/pane';
import { connectPrinter } from '../console/printer';
import { revealFirstError, showProblems } from '../problems';
import { endingNote } from './ending-note';

const TERMINAL_NAME = 'CP/M';
/** A program that waits for a key, or runs this long, gets the keyboard. Stepping leaves it where it is. */
const FOCUS_DELAY_MS = 400;
const RESUMING_REQUESTS = ['configurationDone', 'continue', 'next', 'stepIn', 'stepOut'];

/** Shows one debug session's console, printer and build messages, by listening to its adapter. */
export class SessionConsole implements vscode.DebugAdapterTracker {
  private terminal?: vscode.Terminal;
  private focusTimer?: NodeJS.Timeout;
  private exitCode?: number;
  /** Why the program cannot go on. The adapter says it in the Debug Console, which is out of sight. */
  private reason = '';
  private ended = false;
  private isRestarting = false;
  private ending?: CustomEvents['cpm/ended'];
  private warnings: CustomEvents['cpm/warning'][] = [];
  private readonly print = connectPrinter();

  constructor(private readonly session: vscode.DebugSession) {}

  onWillReceiveMessage({ command }: DebugProtocol.Request): void {
    if (RESUMING_REQUESTS.includes(command)) this.focusSoon();
    this.isRestarting ||= command === 'restart';
  }

  onDidSendMessage(message: DebugProtocol.Event | DebugProtocol.Response): void {
    if ('event' in message) this.onEvent(message);
    else if (!message.success && RESUMING_REQUESTS.includes(message.command)) this.cancelFocus();
    else if (message.success && message.command === 'launch' && this.usesTerminal) this.pane();
  }

  onWillStopSession(): void {
    this.end();
  }

  private get usesTerminal(): boolean {
    return this.session.configuration.console !== 'debugConsole';
  }

  private onEvent({ event, body }: DebugProtocol.Event): void {
    switch (event) {
      case 'cpm/started':
        this.warnings = [];
        return this.isRestarting ? this.restarted() : undefined;
      case 'cpm/waiting':
        return this.focusTimer && this.focus();
      case 'cpm/warning':
        return void this.warnings.push(body);
      case 'cpm/tooSmall':
        return void offerToEnlarge(body.message, this.terminal);
      case 'cpm/ended':
        this.ending = body;
        return;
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
        return this.cancelFocus();
      case 'stopped':
        return this.cancelFocus();
    }
  }

  private restarted(): void {
    this.isRestarting = false;
    paneOf(this.terminal)?.say([[['note', '[Restarted]']]]);
    this.terminal?.show(true);
    this.focusSoon();
  }

  private focusSoon(): void {
    this.cancelFocus();
    this.focusTimer = setTimeout(() => this.focus(), FOCUS_DELAY_MS);
  }

  private focus(): void {
    this.cancelFocus();
    this.terminal?.show();
  }

  private cancelFocus(): void {
    clearTimeout(this.focusTimer);
    this.focusTimer = undefined;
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
      if (this.session.configuration.__reopen) paneOf(this.terminal)?.say([[['note', '[Reopened]']]]);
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
    this.cancelFocus();
    const status = this.exitCode ? ` with exit status ${this.exitCode}${this.reason}` : '';
    const note = this.exitCode === undefined ? '[Stopped]' : `[Ended${status}]`;
    paneOf(this.terminal)?.disconnect(endingNote(note, this.ending, this.warnings));
  }
}
