import type { DebugProtocol } from '@vscode/debugprotocol';
import { callStack } from '../debug/call-stack';
import type { Debugger } from '../debug/debugger';
import type { Variable } from '../debug/inspect/variable';
import { FILTERS } from '../debug/monitors/registry';
import type { Stop } from '../debug/stop';
import { TEST_FILTER } from '../debug/testing/examiner';
import { UserError } from '../host/user-error';
import { BreakpointBook } from './breakpoint-book';
import type { Client } from './client';
import type { Settings } from './configuration';
import { type ConsoleListener, EditorTerminal, type GuestConsole } from './consoles/console';
import { DebugConsole } from './consoles/debug-console';
import { Library } from './library';
import { Run } from './run';

export const THREAD_ID = 1;

const REASONS: Record<Stop['reason'], DebugProtocol.StoppedEvent['body']['reason']> = {
  entry: 'entry',
  step: 'step',
  pause: 'pause',
  goto: 'goto',
  finding: 'exception',
  line: 'breakpoint',
  function: 'function breakpoint',
  instruction: 'instruction breakpoint',
  data: 'data breakpoint',
};

/** What lasts from a client's arrival to its leaving, through any number of restarts. */
export class Session implements ConsoleListener {
  readonly breakpoints: BreakpointBook;
  readonly debugConsole: DebugConsole;
  /** What the client can expand, by reference less one. They last until the program goes on. */
  containers: Variable[] = [];
  console?: GuestConsole;
  settings?: Settings;
  run?: Run;
  private filters = FILTERS.filter((filter) => filter.default).map(({ filter }) => filter);
  private size?: [columns: number, rows: number];
  private isConfigured = false;
  private hasEnded = false;

  constructor(readonly client: Client) {
    this.breakpoints = new BreakpointBook(client);
    this.debugConsole = new DebugConsole(client);
  }

  /** The debugger, whether or not it is running. */
  get debugger(): Debugger {
    if (!this.run) throw new UserError(this.hasEnded ? 'The program has ended.' : 'No program has been launched.');
    if (!this.run.debugger) throw new UserError('The program was started without debugging.');
    return this.run.debugger;
  }

  /** The debugger, for a request that needs the machine to stand still. */
  get stopped(): Debugger {
    if (this.debugger.stop) return this.debugger;
    throw new UserError(
      this.run?.hasStarted ? 'The program is running. Pause it first.' : 'The program has not started yet.',
    );
  }

  /** Builds first: a build that fails opens no terminal, and leaves a run that was to be restarted as it is. */
  launch(settings: Settings): Promise<void> | undefined {
    const library = new Library(settings, this.client);
    const launched = settings.program === undefined ? undefined : library.launch(settings.program);
    const replaceRun = (console: GuestConsole) => {
      const { client, debugConsole } = this;
      this.run?.close();
      this.run = undefined;
      [this.console, this.settings, this.containers, this.hasEnded] = [console, settings, [], false];
      const stopped = (stop: Stop) => this.announce(stop);
      this.run = new Run(settings, library, launched, {
        client,
        console,
        debugConsole,
        stopped,
        ended: (status) => this.end(status),
      });
      if (this.size) this.resize(...this.size);
      if (!settings.noDebug) this.breakpoints.attach(this.run);
      this.setFilters(this.filters);
    };
    const console = this.console ?? this.openConsole(settings);
    return console instanceof Promise ? console.then(replaceRun) : void replaceRun(console);
  }

  configure(): void {
    this.isConfigured = true;
    this.startIfReady();
  }

  startIfReady(): void {
    if (this.run && !this.run.hasStarted && (this.isConfigured || this.settings?.noDebug)) this.run.start();
  }

  setFilters(filters: string[]): void {
    const { noDebug, trace } = this.settings ?? {};
    this.filters = filters;
    this.run?.debugger?.setFilters(new Set([...(noDebug ? [] : filters), ...(trace ? ['trace'] : []), TEST_FILTER]));
  }

  /** Sets the machine going, once the debugger has been given a command. */
  proceed(): void {
    this.containers = [];
    this.run?.proceed();
  }

  announce({ reason, text, breakpoints }: Stop): void {
    // The editor shows an exception's text at its line, and the others' nowhere that catches the eye.
    if (text && reason !== 'finding') this.client.say(text);
    // VS Code selects a frame that has no source, and opens its disassembly, only after an instruction breakpoint.
    const needsDisassembly = this.settings?.__customProtocol && !callStack(this.debugger).some(({ source }) => source);
    const description = needsDisassembly ? `Paused on ${REASONS[reason]}` : undefined;
    this.client.connection.event('stopped', {
      reason: REASONS[needsDisassembly ? 'instruction' : reason],
      threadId: THREAD_ID,
      allThreadsStopped: true,
      text,
      description: reason === 'finding' ? text : description,
      hitBreakpointIds: breakpoints?.map(({ id }) => id),
    } satisfies DebugProtocol.StoppedEvent['body']);
  }

  /** One change by the user shows in many places: a register in its pair, a byte in its string and on the screen. */
  changed(): void {
    this.run?.flush();
    this.client.invalidate();
  }

  keys(text: string): void {
    this.run?.computer.machine.keys.press(text);
    this.wake();
  }

  resize(columns: number, rows: number): void {
    this.size = [columns, rows];
    this.run?.computer.machine.screen.resize(columns, rows);
    this.run?.flush();
  }

  readonly wake = (): void => this.run?.wake();

  /** Ends the run, with its exit status if it ended by itself. */
  end(status?: number): void {
    const { connection } = this.client;
    this.run?.close();
    this.run = undefined;
    if (this.hasEnded) return;
    this.hasEnded = true;
    if (status !== undefined) connection.event('exited', { exitCode: status });
    connection.event('terminated');
  }

  private openConsole({ console, cwd, __customProtocol }: Settings): GuestConsole | Promise<GuestConsole> {
    const { client } = this;
    if ((console ?? (__customProtocol ? 'integratedTerminal' : 'debugConsole')) === 'debugConsole')
      return this.debugConsole;
    if (__customProtocol) return new EditorTerminal(client);
    if (client.supports('supportsRunInTerminalRequest')) {
      return import('./consoles/client-terminal').then(({ ClientTerminal }) =>
        ClientTerminal.open(client, cwd, this, () => this.end()),
      );
    }
    client.say('This client has no terminal to offer, so the console is here.');
    return this.debugConsole;
  }
}
