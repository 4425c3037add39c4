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
import { goBackTo } from './history/search';
import { type Task, Timeline } from './history/timeline';
import type { Finding } from './monitors/monitor';
import { MonitorSet } from './monitors/monitor-set';
import type { Catalog } from './programs/catalog';
import type { Program } from './programs/program';
import { ProgramMap } from './programs/program-map';
import { BackwardSteps } from './stepping/backward';
import { ForwardSteps } from './stepping/forward';
import { currentSource, naturalLevel } from './stepping/places';
import { type Stop, stopFor } from './stop';
import type { Target } from './target';

export interface DebuggerHost {
  milliseconds(): number;
  /** A line from a log point or a monitor. */
  log(text: string, source?: SourceLine): void;
}

export type Granularity = 'line' | 'instruction';

const AT_THE_START: Stop = { reason: 'entry', text: 'This is the start of the run: there is nothing before it.' };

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
  private readonly breakpoints: BreakpointWatch;
  private readonly forward: ForwardSteps;
  private readonly backward: BackwardSteps;
  private bindings: ReadonlyMap<Breakpoint, Binding> = new Map();
  private filters: ReadonlySet<string> = new Set();
  private task?: Task<Stop>;
  private interruption?: Stop;
  /** The moment that the user has just left. What would stop there has done so already. */
  private departure = -1;
  /** Where each of the latest unbroken run of line steps began, so that stepping back retraces them. */
  private trail: { cycles: number; level: number }[] = [];

  constructor(
    readonly machine: Machine,
    catalog: Catalog,
    readonly events: SystemEvents | undefined,
    private readonly host: DebuggerHost,
  ) {
    const programs = (this.programs = new ProgramMap(machine, catalog, events));
    const report = (finding: Finding) => this.report(finding);
    this.monitors = new MonitorSet({
      machine,
      programs,
      events,
      report,
      log: (text, address) => this.log(text, address),
    });
    this.timeline = new Timeline(this, this.monitors, host.milliseconds);
    this.timeline.supervisor = this.breakpoints = new BreakpointWatch(this);
    events?.listen({ callEntered: (call) => (this.lastCall = call) });
    this.forward = new ForwardSteps(this, this.timeline);
    this.backward = new BackwardSteps(this, this.timeline);
  }

  /** The level of the line that the user is looking at. */
  get level(): number {
    return this.stop?.level ?? naturalLevel(currentSource(this));
  }

  setBreakpoints(bindings: ReadonlyMap<Breakpoint, Binding>): void {
    this.breakpoints.use((this.bindings = bindings));
  }

  setFilters(filters: ReadonlySet<string>): void {
    this.monitors.keepOnly((this.filters = filters));
  }

  /** Call once, when the machine is ready to run. History begins at the first instruction of `program`, if one is given. */
  start(program: Program | undefined, stopOnEntry: boolean): void {
    for (const breakpoint of this.bindings.keys()) breakpoint.forgetFrom(-1);
    this.monitors.start(this.filters);
    this.timeline.begin();
    this.task = this.forwards(this.launch(program, stopOnEntry));
  }

  resume(): void {
    const deeper = this.stop?.deeper;
    this.begin(this.forwards(this.runOn()));
    if (deeper?.length) this.interruption = stopFor(deeper);
  }

  step(kind: 'over' | 'into' | 'out', granularity: Granularity = 'line'): void {
    const { forward, level, timeline } = this;
    const trail = granularity === 'line' ? [...this.trail, { cycles: timeline.now, level }] : [];
    const steps = function* (this: Debugger): Task<Stop> {
      const into = kind === 'into';
      const byLine = granularity === 'line';
      const shown = yield* kind === 'out'
        ? forward.out(byLine ? level : 0)
        : byLine
          ? forward.line(into, level)
          : forward.instruction(into);
      this.trail = trail;
      return { reason: 'step', level: shown };
    };
    this.begin(this.forwards(steps.call(this)));
  }

  stepBack(granularity: Granularity = 'line'): void {
    this.begin(this.travelling(this.retrace(granularity, this.level, this.trail)));
  }

  reverseContinue(): void {
    this.begin(this.travelling(this.runBack()));
  }

  pause(): void {
    if (this.task) this.settle({ reason: 'pause' });
  }

  /** Any outcome but `Stopped` means what it does for the machine. `limit` is in T-states. */
  advance(limit = Infinity): Outcome {
    if (!this.task) return Outcome.Stopped;
    this.timeline.beginSlice(limit);
    const next = this.interruption ? undefined : this.task.next();
    if (next?.value === Outcome.Halted) this.reportHalt();
    if (next && !next.done && !this.interruption) return next.value;
    this.settle(this.interruption ?? (next?.value as Stop));
    return Outcome.Stopped;
  }

  /** Changes registers or memory. In the past, that starts a new future, and the host's files are made to agree with it. */
  edit(change: () => void): void {
    const { timeline, machine } = this;
    if (this.task) throw new DebugError('Pause the program before changing it.');
    const wasInPast = timeline.isInPast;
    timeline.edit(change);
    for (const breakpoint of this.bindings.keys()) breakpoint.forgetFrom(timeline.now + 1);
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
    this.pause();
    this.departure = this.lastStoppedAt = this.timeline.now;
    this.stop = undefined;
    this.trail = [];
    this.task = task;
  }

  private settle(stop: Stop): void {
    this.task?.return(stop);
    this.stop = this.interruption ?? stop;
    this.task = this.interruption = undefined;
  }

  private *launch(program: Program | undefined, stopOnEntry: boolean): Task<Stop> {
    const { programs, timeline } = this;
    if (program) {
      yield* this.forward.runTo({
        mark: (marks) => (marks[TPA_BASE] = Mark.Execute),
        has: (pc) => pc === TPA_BASE && programs.placementAt(pc)?.program?.name === program.name,
      });
      if (this.events) timeline.floor = this.lastStoppedAt = timeline.now;
    }
    return stopOnEntry ? { reason: 'entry' } : yield* this.runOn();
  }

  private *runOn(): Task<Stop> {
    for (;;) yield* this.timeline.run();
  }

  private *forwards(task: Task<Stop>): Task<Stop> {
    if (this.monitors.lacks(this.filters)) yield* this.travelling(this.replayForMonitors());
    const stopListening = this.breakpoints.listen((hits) => this.reached(hits));
    try {
      return yield* task;
    } finally {
      stopListening();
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
    this.monitors.start(this.filters);
    timeline.begin();
    yield* timeline.replay(now);
  }

  private *retrace(granularity: Granularity, level: number, trail: Debugger['trail']): Task<Stop> {
    const { timeline, backward } = this;
    const last = granularity === 'line' ? trail.at(-1) : undefined;
    if (last) {
      yield* timeline.seek(last.cycles);
      this.trail = trail.slice(0, -1);
      return { reason: 'step', level: last.level };
    }
    const shown = yield* granularity === 'line' ? backward.line(level) : backward.instruction();
    return timeline.now === this.departure && shown === undefined ? AT_THE_START : { reason: 'step', level: shown };
  }

  private *runBack(): Task<Stop> {
    let last: Hit[] = [];
    const stopsThere = ({ breakpoint: { message, hits }, cycles }: Hit) => !message && (hits?.passed(cycles) ?? true);
    const lookout = (found: (cycles: number) => void) =>
      this.breakpoints.listen((hits) => {
        const stopping = hits.filter(stopsThere);
        if (stopping.length > 0) found((last = stopping)[0].cycles);
        return false;
      });
    const hasAny = [...this.bindings.values()].some(({ sites }) => sites.length > 0);
    if (hasAny && (yield* goBackTo(this.timeline, lookout))) return stopFor(last);
    yield* this.timeline.seek(this.timeline.floor);
    return AT_THE_START;
  }

  private reached(hits: Hit[]): boolean {
    const stopping = hits.filter(({ breakpoint, cycles }) => {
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

  private report({ filter, text, address }: Finding): boolean {
    if (this.timeline.isTravelling || !this.filters.has(filter)) return false;
    return this.interrupt({ reason: 'finding', filter, text, address });
  }

  private reportHalt(): void {
    if (this.timeline.now === this.departure) return;
    const address = (this.machine.cpu.pc - 1) & 0xffff;
    const cause = this.machine.cpu.iff1 ? 'the tick is switched off' : 'interrupts are disabled';
    this.report({
      filter: 'crash',
      text: `Nothing can end the HALT at ${this.programs.describe(address)}: ${cause}.`,
      address,
    });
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
