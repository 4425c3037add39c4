import path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { callStack } from '../debug/call-stack';
import type { Debugger } from '../debug/debugger';
import { copyMemory, type MemoryCopy } from '../debug/inspect/memory-copy';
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
import { stoppedEvent, THREAD_ID } from './stopped-event';

export { THREAD_ID };

/** What lasts from a client's arrival to its leaving, through any number of restarts, and while a run is kept. */
export class Session implements ConsoleListener {
  readonly breakpoints: BreakpointBook;
  readonly debugConsole: DebugConsole;
  /** What the client can expand, by reference less one. They last until the program goes on. */
  containers: Variable[] = [];
  console?: GuestConsole;
  settings?: Settings;
  run?: Run;
  /** Memory as it was when the program was last set going. */
  memoryBefore?: MemoryCopy;
  /** Whether a run that ends is kept, to be reopened. */
  keepsHistory = false;
  /** Whether the keyboard may be with the terminal or the memory view, where a stop must leave it. */
  keepsFocus = false;
  private kept?: Run;
  /** What is to be done once the client has sent its breakpoints. */
  private begin?: () => void;
  private newer: string[] = [];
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

  /**
   * Builds first: a build that fails opens no terminal, and leaves a run that was to be restarted as it is. `keys` are
   * those of an earlier run, to type again.
   */
  launch(settings: Settings, keys: readonly string[] = []): Promise<void> | undefined {
    this.client.isExtension = settings.__customProtocol ?? false;
    const library = new Library(settings, this.client);
    const launched = settings.program === undefined ? undefined : library.launch(settings.program);
    const replaceRun = (console: GuestConsole) => {
      const { client, debugConsole } = this;
      this.run?.close();
      this.run = this.kept = this.memoryBefore = undefined;
      [this.console, this.settings, this.containers, this.hasEnded] = [console, settings, [], false];
      const run = new Run(settings, library, launched, {
        client,
        console,
        debugConsole,
        stopped: (stop) => this.announce(stop),
        waiting: () => this.waiting(),
        ended: (status) => this.end(status),
      });
      this.run = run;
      this.begin = () => run.start();
      for (const key of keys) run.type(key, true);
      client.tell('cpm/started', {});
      client.edits.follow(settings.noDebug ? undefined : library.catalog);
      this.noticeEdits();
      if (this.size) this.resize(...this.size);
      if (!settings.noDebug) this.breakpoints.attach(run);
      this.setFilters(this.filters);
    };
    const console = this.console ?? this.openConsole(settings);
    return console instanceof Promise ? console.then(replaceRun) : void replaceRun(console);
  }

  /** In place of `launch`: takes up the run that was kept, at a warning or else at its end. */
  reopen(warning?: number): void {
    const { kept: run } = this;
    if (!run) throw new UserError('There is no ended program to go back into.');
    [this.run, this.containers, this.memoryBefore, this.hasEnded] = [run, [], undefined, false];
    this.begin = () => run.reopen(this.debugger, warning);
    this.client.tell('cpm/started', {});
    this.noticeEdits();
  }

  /** Has the client send its breakpoints again before the program starts. */
  reconfigure(): void {
    this.isConfigured = false;
    this.client.connection.event('initialized');
  }

  configure(): void {
    this.isConfigured = true;
    this.startIfReady();
  }

  startIfReady(): void {
    const { begin } = this;
    if (!this.run || !(this.isConfigured || this.settings?.noDebug)) return;
    this.begin = undefined;
    begin?.();
  }

  setFilters(filters: string[]): void {
    const { noDebug, trace } = this.settings ?? {};
    this.filters = filters;
    this.run?.debugger?.setFilters(new Set([...(noDebug ? [] : filters), ...(trace ? ['trace'] : []), TEST_FILTER]));
  }

  /** Sets the machine going, once the debugger has been given a command. */
  proceed(): void {
    this.containers = [];
    if (this.client.isExtension) this.memoryBefore = this.run && copyMemory(this.run.computer.machine.memory);
    this.run?.proceed();
  }

  /** For when the program goes on, and the client has no reason to think so. */
  continued(): void {
    this.client.connection.event('continued', { threadId: THREAD_ID, allThreadsContinued: true });
  }

  /** Gives the debugger a command that the client's own buttons do not stand for, whether or not it is running. */
  travel(command: (engine: Debugger) => void): void {
    const engine = this.debugger;
    if (!this.run?.hasStarted) throw new UserError('The program has not started yet.');
    command(engine);
    this.continued();
    this.proceed();
  }

  announce(stop: Stop): void {
    this.noticeEdits();
    // The editor shows an exception's text at its line, and the others' nowhere that catches the eye.
    if (stop.text && stop.reason !== 'finding') this.client.say(stop.text);
    this.showStop(stop, this.keepsFocus);
  }

  showStop(stop: Stop, keepsFocus: boolean): void {
    const { client } = this;
    const needsDisassembly = client.isExtension && !callStack(this.debugger).some(({ source }) => source);
    const isAtEnd = this.run?.isAtEnd ?? false;
    client.connection.event('stopped', stoppedEvent(stop, { isAtEnd, needsDisassembly, keepsFocus }));
  }

  /** Says which sources have become newer than the program. */
  noticeEdits(): void {
    const { client, newer: known } = this;
    client.edits.refresh();
    const paths = (this.newer = client.edits.newer);
    if (paths.join() !== known.join()) client.tell('cpm/newerSources', { paths });
    for (const file of paths.filter((one) => !known.includes(one)))
      client.say(`${path.basename(file)} is newer than the program. Restart to build it again.`);
  }

  /** One change by the user shows in many places: a register in its pair, a byte in its string and on the screen. */
  changed(areas?: DebugProtocol.InvalidatedAreas[]): void {
    this.forgetFuture();
    this.run?.flush();
    this.client.invalidate(areas);
  }

  /** Call after the user has changed the machine. */
  forgetFuture(): void {
    const { run } = this;
    if (!run?.debugger) return;
    run.isAtEnd = false;
    run.typed.forgetAfter(run.debugger.timeline.frontier);
  }

  keys(text: string): void {
    this.keepsFocus ||= this.client.isExtension;
    this.run?.type(text);
  }

  resize(columns: number, rows: number): void {
    this.size = [columns, rows];
    this.run?.computer.machine.screen.resize(columns, rows);
    this.run?.flush();
  }

  readonly wake = (): void => this.run?.wake();

  /** Closes the run, and keeps it to be reopened if the client has asked for that. */
  closeRun(): void {
    const { run } = this;
    if (!run) return;
    run.close();
    this.run = undefined;
    this.kept = this.keepsHistory && run.hasHistory ? run : undefined;
    this.client.tell('cpm/ended', { keys: run.typed.all, hasHistory: this.kept !== undefined });
  }

  /** Ends the run, with its exit status if it ended by itself. */
  end(status?: number): void {
    const { connection } = this.client;
    this.closeRun();
    if (this.hasEnded) return;
    this.hasEnded = true;
    if (status !== undefined) connection.event('exited', { exitCode: status });
    connection.event('terminated');
  }

  /** The client has disconnected. False if there is no run that another could reopen. */
  awaitNextClient(): boolean {
    if (!this.kept) return false;
    this.breakpoints.clear();
    [this.isConfigured, this.keepsFocus, this.newer] = [false, false, []];
    if (this.console instanceof EditorTerminal) this.console.acknowledge(Infinity);
    return true;
  }

  private waiting(): void {
    this.keepsFocus ||= this.console instanceof EditorTerminal;
    this.client.tell('cpm/waiting', {});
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
