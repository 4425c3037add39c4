import { Debugger, type DebuggerHost } from '../debug/debugger';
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
import { RunReporter } from './run-reporter';
import { TypedKeys } from './typed-keys';

export interface RunSurroundings {
  readonly client: Client;
  readonly console: GuestConsole;
  readonly debugConsole: DebugConsole;
  stopped(stop: Stop): void;
  /** The program has begun to wait for a key, for the first time since it was set going. */
  waiting(): void;
  ended(status: number): void;
}

function describeEnding({ status, message }: Ending): string {
  return `${message ?? `The program ended${status ? ` with exit status ${status}` : ''}.`} This is its last instruction.`;
}

/** One machine, from a launch or a restart to its end. It runs in slices, so requests are answered between them. */
export class Run {
  readonly computer: Computer;
  /** Absent when running without debugging. */
  readonly debugger?: Debugger;
  readonly typed = new TypedKeys();
  hasStarted = false;
  /** Whether it is at its last instruction because it has ended, or on its way there. Going on from there ends it. */
  isAtEnd = false;
  private readonly reporter: RunReporter;
  private readonly finishMeasuring?: () => string[];
  private readonly pacer: Pacer;
  private isRunning = false;
  private isClosed = false;
  private isReopened = false;
  private isPausedBeforeStart = false;
  private isLeavingEnd = false;
  private hasWaited = false;
  private ending?: Ending & { cycles: number };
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
    const { client, console, debugConsole } = surroundings;
    const terminal = settings.terminal ?? (console.isTerminal ? 'executive' : 'raw');
    const { notice, print } = (this.reporter = new RunReporter(settings, client, debugConsole));
    const inputs = launched?.inputs;
    this.computer = startComputer(
      { ...settings, inputs, terminal, interactive: console.isTerminal, ...(launched?.test && testMachine()) },
      { notice, print },
    );
    const { machine, system } = this.computer;
    this.pacer = new Pacer(machine, settings.speed);
    try {
      if (launched) system.launch(launched.file);
      else system.boot();
      this.debugger = this.makeDebugger();
      this.finishMeasuring = this.debugger && measure(this.debugger, settings);
    } catch (error) {
      this.computer.close();
      throw error;
    }
    machine.keys.script(Buffer.from(settings.input ?? '', 'latin1'));
    // With no terminal, `input` is the whole keyboard, as piped stdin is.
    if (settings.input !== undefined && !console.isTerminal) machine.keys.end();
  }

  get program(): Program | undefined {
    return this.launched?.program;
  }

  get hasHistory(): boolean {
    return this.hasStarted && !this.settings.noDebug;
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
    [this.isLeavingEnd, this.isAtEnd] = [this.isAtEnd, false];
    this.isRunning = true;
    this.hasWaited = false;
    this.schedule(0);
  }

  /** Goes back into a run that has been closed: to a warning, or else to where it ended. It reaches the host no more. */
  reopen(engine: Debugger, warning?: number): void {
    const { ending } = this;
    const { frontier, isInPast } = engine.timeline;
    [this.isClosed, this.isReopened, this.isAtEnd] = [false, true, false];
    for (const one of engine.warnings) this.reporter.warning(one);
    if (warning !== undefined && this.triesWarning(engine, warning)) return this.proceed();
    if (ending?.cycles === frontier) return this.goToEnd(engine, ending);
    if (engine.stop && !isInPast) return this.halt();
    engine.goTo(frontier);
    this.proceed();
  }

  /** A key that is typed `again` waits until the program asks for one. */
  type(text: string, again = false): void {
    const { keys } = this.computer.machine;
    if (again) keys.retype(text);
    else keys.press(text);
    this.typed.add(text, this.debugger?.timeline.frontier ?? 0);
    this.wake();
  }

  /** Call when there are keys, or room for output. */
  wake(): void {
    if (this.isRunning && !this.isPaced) this.schedule(0);
  }

  pause(): void {
    this.isPausedBeforeStart = !this.hasStarted;
    if (!this.isRunning || !this.debugger) return;
    this.isAtEnd = false;
    this.debugger.pause();
    this.halt();
  }

  /** Shows what the machine has to show. */
  flush(): void {
    const output = this.computer.machine.screen.takeOutput();
    if (output) this.surroundings.console.write(output);
    this.computer.flush();
    this.reporter.flushPrinter();
  }

  /** False if the host would not take all that the program wrote. */
  close(): boolean {
    if (this.isClosed) return true;
    this.isClosed = true;
    this.isRunning = false;
    this.cancelTurn?.();
    this.flush();
    const rest = this.computer.machine.screen.release();
    if (rest) this.surroundings.console.write(rest);
    if (this.hasStarted && this.finishMeasuring) this.reporter.measurements(this.finishMeasuring);
    return this.computer.close();
  }

  private makeDebugger(): Debugger | undefined {
    const { library, launched, log, warn, computer } = this;
    const { noDebug, trace, profile, coverage, speed } = this.settings;
    if (noDebug && !trace && !profile && !coverage && !launched?.test) return undefined;
    const failed = (failure: CustomEvents['cpm/testFailure']) => {
      if (!engine.timeline.isTravelling && !engine.timeline.isInPast) this.reporter.testFailure(failure);
    };
    const monitors = launched?.test && [...MONITORS, examiner({ ...launched, test: launched.test, failed })];
    // At the real machine's speed, the checks cost no time that anyone sees.
    const checks = noDebug ? {} : { warn, checkBudget: speed === 'real' ? Infinity : undefined };
    const host = { milliseconds, log, ...checks, monitors, textOf: sourceTextReader() };
    const engine: Debugger = new Debugger(computer.machine, library.catalog, computer.system.events, host);
    engine.programs.tracker.onUnknown = (name, bytes) => library.identify(name, bytes);
    return engine;
  }

  private readonly log: DebuggerHost['log'] = (text, source) => {
    const { console, debugConsole } = this.surroundings;
    if (console === debugConsole) this.flush();
    debugConsole.log(text, source);
    if (debugConsole.delay > 0) this.debugger?.timeline.interrupt();
  };

  private readonly warn: DebuggerHost['warn'] = (warning) => {
    if (!this.surroundings.console.isTerminal) this.flush();
    this.reporter.warning(warning);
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
    if (ending) return this.reach(ending);
    this.flush();
    const rest = pacer.restAfter(outcome);
    const wantsKey = pacer.wantsKey(outcome);
    const hasKeys = computer.machine.keys.length > 0;
    if (wantsKey && !hasKeys) this.noteWait(outcome);
    this.isPaced = !wantsKey;
    this.schedule(Math.max(wantsKey && hasKeys ? 0 : rest, debugConsole.delay));
  }

  private noteWait(outcome: Outcome): void {
    if (outcome === Outcome.Waiting && !this.surroundings.console.isTerminal) this.reporter.explainTyping();
    if (!this.hasWaited) this.surroundings.waiting();
    this.hasWaited = true;
  }

  private halt(): void {
    this.isRunning = false;
    this.cancelTurn?.();
    this.flush();
    if (this.debugger?.stop) this.surroundings.stopped(this.debugger.stop);
  }

  private reach(ending: Ending): void {
    const { debugger: engine, computer } = this;
    this.ending = { ...ending, cycles: computer.machine.cpu.cycles };
    const stops = (this.settings.stopOnExit || this.isReopened) && this.hasHistory && !this.isLeavingEnd;
    if (!engine || !stops) return this.end(ending);
    this.flush();
    this.goToEnd(engine, ending);
  }

  private triesWarning(engine: Debugger, id: number): boolean {
    try {
      engine.goToWarning(id);
      return true;
    } catch (error) {
      this.reporter.notice(explain(error));
      return false;
    }
  }

  private goToEnd(engine: Debugger, ending: Ending): void {
    engine.goToEnd(describeEnding(ending));
    this.proceed();
    this.isAtEnd = true;
  }

  private end({ status, message }: Ending): void {
    const isSaved = this.close();
    if (message) this.surroundings.client.say(message, 'stderr');
    this.surroundings.ended(isSaved ? status : ExitStatus.CannotGoOn);
  }
}
