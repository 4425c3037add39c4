/**
 * Runs a machine for a user. A command such as `step` only says what is to be done; the host then calls `advance` as it
 * would call `machine.run`, until that returns `Stopped`.
 */
import type { SourceLine } from '../asm/debug-info';
import type { Call, SystemEvents } from '../cpm/events';
import { TPA_BASE } from '../cpm/layout';
import { type Machine, Outcome } from '../machine/machine';
import type { Bank } from '../machine/memory';
import { Mark } from '../z80/cpu';
import type { Binding } from './breakpoints/bind';
import type { Breakpoint } from './breakpoints/breakpoint';
import { BreakpointWatch, type Hit } from './breakpoints/breakpoint-watch';
import { renderLogMessage } from './breakpoints/log-message';
import { DebugError } from './debug-error';
import { toEnd, toLastWrite, toMoment, toWarning } from './history/moments';
import { recount, runBack } from './history/reverse';
import { type Task, Timeline } from './history/timeline';
import { DefaultChecks } from './monitors/default-checks';
import { haltFinding } from './monitors/halt';
import type { Finding, MonitorHost, MonitorKind } from './monitors/monitor';
import { MonitorSet } from './monitors/monitor-set';
import { type Warning, Warnings } from './monitors/warnings';
import type { Catalog } from './programs/catalog';
import type { Program } from './programs/program';
import { ProgramMap } from './programs/program-map';
import { currentSource, naturalLevel } from './stepping/places';
import { type Granularity, type StepKind, Stepper } from './stepping/stepper';
import { type Stop, stopFor } from './stop';
import type { Target } from './target';

export interface DebuggerHost extends Pick<MonitorHost, 'textOf'> {
  /** In place of the usual ones. */
  readonly monitors?: readonly MonitorKind[];
  milliseconds(): number;
  /** A line from a log point or a monitor. */
  log(text: string, source?: SourceLine): void;
  /** With this, the checks that are not set to stop give warnings. */
  warn?(warning: Warning): void;
  /** For how many T-states without a wait the slow checks warn, in place of `CHECK_BUDGET`. */
  readonly checkBudget?: number;
}

export class Debugger implements Target {
  readonly programs: ProgramMap;
  readonly timeline: Timeline;
  /** Absent while it runs. */
  stop?: Stop;
  /** The moment of the stop before this one. */
  lastStoppedAt = 0;
  /** The system call that was entered last. */
  lastCall?: Call;

  private readonly monitors: MonitorSet;
  private readonly warned: Warnings;
  private readonly defaultChecks?: DefaultChecks;
  private readonly breakpoints: BreakpointWatch;
  private readonly stepper: Stepper;
  private bindings: ReadonlyMap<Breakpoint, Binding> = new Map();
  private filters: ReadonlySet<string> = new Set();
  private isLoading = false;
  private task?: Task<Stop>;
  private interruption?: Stop;
  /** The moment that the user has just left. What would stop there has done so already. */
  private departure = -1;

  constructor(
    readonly machine: Machine,
    catalog: Catalog,
    readonly events: SystemEvents | undefined,
    private readonly host: DebuggerHost,
  ) {
    const programs = (this.programs = new ProgramMap(machine, catalog, events));
    const report = (finding: Finding) => this.report(finding);
    const log = (text: string, address?: number) => this.log(text, address);
    this.warned = new Warnings(this, (warning) => host.warn?.(warning));
    const warnings: MonitorHost['warnings'] = {
      wants: (suspicion) => !this.timeline.isTravelling && this.warned.wants(suspicion),
      add: (finding) => this.warned.add(finding),
    };
    const { textOf } = host;
    this.monitors = new MonitorSet({ machine, programs, events, report, warnings, log, textOf }, host.monitors);
    this.timeline = new Timeline(this, this.monitors, host.milliseconds);
    if (host.warn) this.defaultChecks = new DefaultChecks(this, this.monitors, log, host.checkBudget);
    this.timeline.onStretch = (start, outcome, isNew) => this.defaultChecks?.afterRun(start, outcome, isNew);
    this.timeline.supervisor = this.breakpoints = new BreakpointWatch(this);
    events?.listen({ callEntered: (call) => (this.lastCall = call) });
    this.stepper = new Stepper(this, this.timeline);
  }

  /** The level of the line that the user is looking at. */
  get level(): number {
    return this.stop?.level ?? naturalLevel(currentSource(this));
  }

  get warnings(): readonly Warning[] {
    return this.warned.list;
  }

  /** Throws if there is no going back to it. */
  findWarning(id: number): Warning {
    return this.warned.find(id);
  }

  setBreakpoints(bindings: ReadonlyMap<Breakpoint, Binding>): void {
    for (const breakpoint of bindings.keys()) {
      if (this.stop && !this.bindings.has(breakpoint)) breakpoint.setAt = this.timeline.now;
    }
    this.breakpoints.use((this.bindings = bindings));
  }

  setFilters(filters: ReadonlySet<string>): void {
    this.monitors.keepOnly((this.filters = filters));
    const isRunningForwards = this.task && !this.timeline.isTravelling;
    if (isRunningForwards && this.monitors.lacks(filters)) this.resume();
  }

  /** Call once, when the machine is ready to run. History begins at the first instruction of `program`, if one is given. */
  start(program: Program | undefined, stopOnEntry: boolean, entry = TPA_BASE): void {
    for (const breakpoint of this.bindings.keys()) breakpoint.forgetFrom(-1);
    this.monitors.start(this.filters, this.defaultChecks?.atStart);
    this.timeline.begin();
    this.task = this.forwards(this.launch(program, stopOnEntry, entry));
  }

  resume(): void {
    const deeper = this.stop?.deeper;
    this.begin(this.forwards(this.runOn()));
    if (deeper?.length) this.interruption = stopFor(deeper);
  }

  step(kind: StepKind, granularity: Granularity = 'line'): void {
    this.begin(this.forwards(this.stepper.step(kind, granularity, this.level)));
  }

  stepBack(granularity: Granularity = 'line'): void {
    this.begin(this.travelling(this.stepper.back(granularity, this.level)));
  }

  reverseContinue(): void {
    this.begin(this.travelling(runBack(this.timeline, this.breakpoints)));
  }

  /** To a moment from the timeline's floor to its frontier. */
  goTo(cycles: number): void {
    this.begin(this.travelling(toMoment(this.timeline, cycles)));
  }

  goToWarning(id: number): void {
    this.begin(this.travelling(toWarning(this, this.timeline, this.findWarning(id))));
  }

  /** For a run that has ended, or can go no further: to its last instruction. `text` is for the stop. */
  goToEnd(text?: string): void {
    this.begin(this.travelling(toEnd(this, this.timeline, text)));
  }

  goToLastWrite(address: number, bank?: Bank): void {
    this.begin(this.travelling(toLastWrite(this, this.timeline, address, bank)));
  }

  pause(): void {
    if (this.task) this.settle({ reason: 'pause' });
  }

  /** Any outcome but `Stopped` means what it does for the machine. `limit` is in T-states. */
  advance(limit = Infinity): Outcome {
    if (!this.task) return Outcome.Stopped;
    this.timeline.beginSlice(limit);
    let next = this.interruption ? undefined : this.task.next();
    // However slow the host is, loading gets all its T-states: a stop in the middle of it would show none of the program.
    while (this.isLoading && next?.value === Outcome.Limit && !this.interruption && this.timeline.now < limit) {
      this.timeline.beginSlice(limit);
      next = this.task.next();
    }
    if (next?.value === Outcome.Halted) this.reportHalt();
    if (next && !next.done && !this.interruption) return next.value;
    this.settle(this.interruption ?? (next?.value as Stop));
    return Outcome.Stopped;
  }

  /** Changes registers or memory. In the past, that starts a new future, and the host's files are made to agree with it. */
  edit(change: () => void): void {
    const { timeline, machine } = this;
    if (this.task) throw new DebugError('Pause the program before changing it.');
    if (!this.stop) throw new DebugError('The program has not started yet.');
    const wasInPast = timeline.isInPast;
    timeline.edit(() => {
      change();
      machine.cpu.analysis?.shadow.trustRegisters();
    });
    for (const breakpoint of this.bindings.keys()) breakpoint.forgetFrom(timeline.now + 1);
    this.warned.forgetAfter(timeline.now);
    this.defaultChecks?.budget.forgetFuture();
    if (wasInPast) machine.drives.syncHost();
  }

  writeMemory(address: number, bytes: ArrayLike<number>, bank?: Bank): void {
    this.edit(() => {
      this.machine.memory.pokeBytes(address, bytes, bank);
      this.monitors.edited(address, bytes.length, bank);
    });
  }

  /** Sets the next instruction, leaving any system call or HALT. */
  jump(address: number, level?: number): void {
    const { cpu, routines } = this.machine;
    this.edit(() => {
      if (routines.isActive) routines.clear();
      cpu.halted = false;
      cpu.pc = address;
    });
    this.stop = { reason: 'goto', level };
  }

  private begin(task: Task<Stop>): void {
    if (this.stop) this.departure = this.lastStoppedAt = this.timeline.now;
    this.pause();
    this.stop = undefined;
    this.task = task;
    this.defaultChecks?.budget.renew();
  }

  private settle(stop: Stop): void {
    this.task?.return(stop);
    this.stop = this.interruption ?? stop;
    this.task = this.interruption = undefined;
    this.isLoading = false;
  }

  private *launch(program: Program | undefined, stopOnEntry: boolean, entry: number): Task<Stop> {
    const { programs, timeline } = this;
    if (program) {
      this.isLoading = true;
      yield* this.stepper.forward.runTo({
        mark: (marks) => (marks[entry] = Mark.Execute),
        has: (pc) => pc === entry && programs.placementAt(pc)?.program?.name === program.name,
      });
      this.isLoading = false;
      if (this.events) timeline.floor = this.lastStoppedAt = timeline.now;
    }
    return stopOnEntry ? { reason: 'entry' } : yield* this.runOn();
  }

  private *runOn(): Task<Stop> {
    for (;;) yield* this.timeline.run();
  }

  private *forwards(task: Task<Stop>): Task<Stop> {
    if (this.monitors.lacks(this.filters)) yield* this.travelling(this.replayForMonitors());
    yield* this.travelling(recount(this.timeline, this.breakpoints));
    const stopListening = this.breakpoints.listen((hits) => this.reached(hits));
    try {
      return yield* task;
    } finally {
      stopListening();
      for (const counter of this.breakpoints.counters) counter.countedUntil = this.timeline.now;
    }
  }

  private *travelling<Result>(task: Task<Result>): Task<Result> {
    this.timeline.isTravelling = true;
    try {
      return yield* task;
    } finally {
      this.timeline.isTravelling = false;
    }
  }

  private *replayForMonitors(): Task {
    const { timeline } = this;
    const { now } = timeline;
    timeline.rewind();
    this.monitors.start(this.filters, this.defaultChecks?.atStart);
    timeline.begin();
    yield* timeline.replay(now);
  }

  private reached(hits: Hit[]): boolean {
    const stopping = hits.filter(({ breakpoint, cycles }) => {
      if (cycles === breakpoint.setAt && cycles === this.departure && breakpoint.request.where.kind !== 'data')
        return false;
      if (breakpoint.hits?.count(cycles) === false) return false;
      if (!breakpoint.message) return this.timeline.now !== this.departure;
      if (cycles > breakpoint.loggedAt) {
        breakpoint.loggedAt = cycles;
        const { where } = breakpoint.request;
        this.host.log(renderLogMessage(breakpoint.message, this), where.kind === 'line' ? where : undefined);
      }
      return false;
    });
    return stopping.length > 0 && this.interrupt(stopFor(stopping));
  }

  private report(finding: Finding): boolean {
    if (this.timeline.isTravelling) return false;
    this.warned.noteStop(finding);
    const { filter, address } = finding;
    const text = [finding.text, filter === 'crash' && this.warned.lead].filter(Boolean).join(' ');
    return this.interrupt({ reason: 'finding', filter, text, address });
  }

  private reportHalt(): void {
    if (this.timeline.now !== this.departure) this.monitors.report(haltFinding(this));
  }

  private interrupt(stop: Stop): true {
    this.interruption ??= stop;
    this.timeline.interrupt();
    return true;
  }

  private log(text: string, address?: number): void {
    if (this.timeline.isTravelling || this.timeline.isInPast) return;
    this.host.log(text, address === undefined ? undefined : this.programs.statementAt(address));
  }
}
