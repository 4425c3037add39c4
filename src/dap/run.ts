import { Debugger } from '../debug/debugger';
import { MONITORS } from '../debug/monitors/registry';
import type { Program } from '../debug/programs/program';
import type { Stop } from '../debug/stop';
import { examiner } from '../debug/testing/examiner';
import { ExitStatus } from '../host/exit-status';
import { type Computer, startComputer } from '../host/launch';
import { measure } from '../host/measurements';
import { milliseconds, Pacer } from '../host/pacer';
import { sourceTextReader } from '../host/source-text';
import { testMachine } from '../host/unit-tests';
import { verdictOn } from '../host/verdict';
import { type Ending, Outcome } from '../machine/machine';
import type { Client } from './client';
import type { Settings } from './configuration';
import { explain } from './connection';
import type { GuestConsole } from './consoles/console';
import type { DebugConsole } from './consoles/debug-console';
import type { CustomEvents } from './custom';
import { Library } from './library';

export interface RunSurroundings {
  readonly client: Client;
  readonly console: GuestConsole;
  readonly debugConsole: DebugConsole;
  stopped(stop: Stop): void;
  ended(status: number): void;
}

const HOW_TO_TYPE = 'The program is waiting for a key. To type a line, enter it here after a > sign.';

/** One machine, from a launch or a restart to its end. It runs in slices, so requests are answered between them. */
export class Run {
  readonly computer: Computer;
  /** Absent when running without debugging. */
  readonly debugger?: Debugger;
  hasStarted = false;
  private readonly finishMeasuring?: () => string[];
  private readonly pacer: Pacer;
  private isRunning = false;
  private isClosed = false;
  private hasHinted = false;
  private isPausedBeforeStart = false;
  private printed = '';
  private cancelTurn?: () => void;
  /** Whether the coming turn waits only for the host's clock, and so is no sooner for a key. */
  private isPaced = false;

  /** `launched` is absent for a start at the prompt. */
  constructor(
    private readonly settings: Settings,
    readonly library: Library,
    readonly launched: ReturnType<Library['launch']> | undefined,
    private readonly surroundings: RunSurroundings,
  ) {
    const { client, console } = surroundings;
    const terminal = settings.terminal ?? (console.isTerminal ? 'executive' : 'raw');
    const outside = {
      notice: (text: string) => client.say(text, 'important'),
      print: (byte: number) => void (this.printed += String.fromCharCode(byte)),
    };
    this.computer = startComputer(
      { ...settings, terminal, interactive: console.isTerminal, ...(launched?.test && testMachine()) },
      outside,
    );
    const { machine, system } = this.computer;
    this.pacer = new Pacer(machine, settings.speed);
    try {
      if (launched) system.launch(launched.file);
      else system.boot();
      this.debugger = this.makeDebugger();
      this.finishMeasuring = this.debugger && measure(this.debugger, settings);
    } catch (error) {
      this.computer.close({ sync: false });
      throw error;
    }
    machine.keys.script(Buffer.from(settings.input ?? '', 'latin1'));
    // With no terminal, `input` is the whole keyboard, as piped stdin is.
    if (settings.input !== undefined && !console.isTerminal) machine.keys.end();
  }

  get program(): Program | undefined {
    return this.launched?.program;
  }

  start(): void {
    this.hasStarted = true;
    const { stopOnEntry, noDebug } = this.settings;
    const stops = Boolean(stopOnEntry || this.isPausedBeforeStart) && !noDebug;
    this.debugger?.start(this.program, stops, this.launched?.test?.address);
    this.isRunning = true;
    // At once, so that no request finds the program half loaded.
    this.guardedTurn();
  }

  /** Call after giving the debugger a command. */
  proceed(): void {
    this.isRunning = true;
    this.schedule(0);
  }

  /** Call when there are keys, or room for output. */
  wake(): void {
    if (this.isRunning && !this.isPaced) this.schedule(0);
  }

  pause(): void {
    this.isPausedBeforeStart = !this.hasStarted;
    if (!this.isRunning || !this.debugger) return;
    this.debugger.pause();
    this.halt();
  }

  /** Shows what the machine has to show. */
  flush(): void {
    const { client, console, debugConsole } = this.surroundings;
    const { printed: text } = this;
    const output = this.computer.machine.screen.takeOutput();
    if (output) console.write(output);
    this.computer.flush();
    this.printed = '';
    if (!text || !this.settings.__customProtocol) return;
    debugConsole.charge(text);
    client.connection.event('cpm/printer', { text } satisfies CustomEvents['cpm/printer']);
  }

  /** A session that ends in the past leaves the host's files as the latest moment left them. */
  close(): boolean {
    if (this.isClosed) return true;
    this.isClosed = true;
    this.isRunning = false;
    this.cancelTurn?.();
    this.flush();
    const rest = this.computer.machine.screen.release();
    if (rest) this.surroundings.console.write(rest);
    this.reportMeasurements();
    return this.computer.close({ sync: !this.debugger?.timeline.isInPast });
  }

  private makeDebugger(): Debugger | undefined {
    const { library, launched, log, computer } = this;
    const { noDebug, trace, profile, coverage } = this.settings;
    if (noDebug && !trace && !profile && !coverage && !launched?.test) return undefined;
    const failed = (failure: CustomEvents['cpm/testFailure']) => this.reportFailure(failure);
    const monitors = launched?.test && [...MONITORS, examiner({ ...launched, test: launched.test, failed })];
    const host = { milliseconds, log, monitors, textOf: sourceTextReader() };
    const engine = new Debugger(computer.machine, library.catalog, computer.system.events, host);
    engine.programs.tracker.onUnknown = (name, bytes) => library.identify(name, bytes);
    return engine;
  }

  private reportFailure(failure: CustomEvents['cpm/testFailure']): void {
    const { client } = this.surroundings;
    if (this.debugger?.timeline.isTravelling || this.debugger?.timeline.isInPast) return;
    client.say(failure.message, 'stderr', failure.source);
    if (this.settings.__customProtocol) client.connection.event('cpm/testFailure', failure);
  }

  private reportMeasurements(): void {
    const { client } = this.surroundings;
    try {
      const lines = (this.hasStarted && this.finishMeasuring?.()) || [];
      if (lines.length === 0) return;
      client.say(lines.join('\n'));
      const { profile, coverage, __customProtocol } = this.settings;
      if (__customProtocol) client.connection.event('cpm/measured', { profile, coverage });
    } catch (error) {
      client.say(explain(error), 'important');
    }
  }

  private readonly log: ConstructorParameters<typeof Debugger>[3]['log'] = (text, source) => {
    const { console, debugConsole } = this.surroundings;
    if (console === debugConsole) this.flush();
    debugConsole.log(text, source);
    if (debugConsole.delay > 0) this.debugger?.timeline.interrupt();
  };

  private schedule(ms: number): void {
    this.cancelTurn?.();
    if (ms === Infinity) return;
    if (ms < 1) {
      const immediate = setImmediate(this.guardedTurn);
      this.cancelTurn = () => clearImmediate(immediate);
    } else {
      const timer = setTimeout(this.guardedTurn, ms);
      this.cancelTurn = () => clearTimeout(timer);
    }
  }

  private readonly guardedTurn = (): void => {
    try {
      this.turn();
    } catch (error) {
      this.end({ status: ExitStatus.CannotGoOn, message: explain(error) });
    }
  };

  private turn(): void {
    const { computer, pacer, debugger: engine } = this;
    const { console, debugConsole } = this.surroundings;
    this.isPaced = false;
    if (console.isFull) return;
    const limit = pacer.nextLimit();
    const outcome = engine ? engine.advance(limit) : computer.machine.run(limit);
    if (outcome === Outcome.Stopped && engine) {
      // With no debugging, only a failed test is a finding, and there is nobody to stop for.
      const hasFailed = this.settings.noDebug && engine.stop?.reason === 'finding';
      return hasFailed ? this.end({ status: ExitStatus.Failure }) : this.halt();
    }
    if (engine?.timeline.isTravelling) return this.schedule(0);
    const ending = verdictOn(computer, outcome);
    if (ending) return this.end(ending);
    this.flush();
    const rest = pacer.restAfter(outcome);
    const wantsKey = pacer.wantsKey(outcome);
    const hasKeys = computer.machine.keys.length > 0;
    if (outcome === Outcome.Waiting && !hasKeys) this.hint();
    this.isPaced = !wantsKey;
    this.schedule(Math.max(wantsKey && hasKeys ? 0 : rest, debugConsole.delay));
  }

  private hint(): void {
    if (!this.hasHinted && !this.surroundings.console.isTerminal) this.surroundings.client.say(HOW_TO_TYPE);
    this.hasHinted = true;
  }

  private halt(): void {
    this.isRunning = false;
    this.cancelTurn?.();
    this.flush();
    if (this.debugger?.stop) this.surroundings.stopped(this.debugger.stop);
  }

  private end({ status, message }: Ending): void {
    const isSaved = this.close();
    if (message) this.surroundings.client.say(message, 'stderr');
    this.surroundings.ended(isSaved ? status : ExitStatus.CannotGoOn);
  }
}
