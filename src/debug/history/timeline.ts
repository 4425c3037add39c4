import { Outcome } from '../../machine/machine';
import type { MonitorSet } from '../monitors/monitor-set';
import type { Target } from '../target';
import { type Checkpoint, Checkpoints } from './checkpoints';

/** Work that runs the machine. It yields whenever the host should have a turn, and can be dropped at any yield. */
export type Task<Result = void> = Generator<Outcome, Result, void>;

/** Has a say after each stretch that the machine runs. */
export interface Supervisor {
  afterRun(): void;
  /** While true, a stretch is one instruction. */
  readonly wantsSteps: boolean;
}

/** The host's clock is read after at most this many T-states. */
const STRETCH_CYCLES = 1 << 15;
const SLICE_MS = 8;
/** So this is about the longest that going back to a nearby moment takes. */
const CHECKPOINT_MS = 6;
/** A seek leaves a checkpoint this far before its goal, since the next goal is most often a little earlier still. */
const RUN_UP_CYCLES = 50_000;
/** A checkpoint that has to wait for the system to end a call is tried again after this many T-states, then twice as many. */
const RETRY_CYCLES = 32;

/** Moves the machine through time. A moment is a T-state count; going back is restoring a checkpoint and replaying. */
export class Timeline {
  /** The earliest moment that the user can go back to. */
  floor = 0;
  /** The latest moment that has been reached. */
  frontier = 0;
  /** Whether the machine is on its way to a moment, and not running for the user to see. */
  isTravelling = false;
  supervisor?: Supervisor;
  /** Hears of each stretch. `isNew` is false for one that has been run before. */
  onStretch?: (start: number, outcome: Outcome, isNew: boolean) => void;

  private checkpoints: Checkpoints;
  /** `drives.bytesWritten` counts replayed writes too: this takes them off. */
  private rewritten = 0;
  private slice = { limit: Infinity, endsAt: 0 };
  private lastReading = 0;
  private unsavedMs = 0;
  private retryCycles = RETRY_CYCLES;

  constructor(
    private readonly target: Target,
    private readonly monitors: MonitorSet,
    private readonly milliseconds: () => number,
  ) {
    this.checkpoints = new Checkpoints(this.target.machine.drives);
  }

  get now(): number {
    return this.target.machine.cpu.cycles;
  }

  get isInPast(): boolean {
    return this.now < this.frontier;
  }

  /** Makes the present the first moment of history. */
  begin(): void {
    this.target.machine.journal.recording = true;
    this.checkpoints = new Checkpoints(this.target.machine.drives);
    this.floor = Math.max(this.floor, this.now);
    this.checkpoint();
  }

  /** Takes the machine, and not the monitors, to the first moment of history. Start new ones, and `begin` again. */
  rewind(): void {
    this.restoreMachine(this.checkpoints.at(0));
  }

  /** The host gives the machine a turn. `limit` holds it to the host's pace, except when it travels. */
  beginSlice(limit: number): void {
    this.lastReading = this.milliseconds();
    this.slice = { limit, endsAt: this.lastReading + SLICE_MS };
  }

  /** Ends the turn after the running instruction. */
  interrupt(): void {
    this.slice.endsAt = -Infinity;
    this.target.machine.stop();
  }

  /** Runs until a moment, or until something calls for a stop: the caller looks which, and calls again if it likes. */
  *run(until = Infinity): Task {
    for (;;) {
      const outcome = this.stretch(Math.min(until, this.slice.limit));
      if (outcome !== Outcome.Limit && outcome !== Outcome.Stopped) yield outcome;
      else if (this.isSliceOver || this.now >= this.slice.limit) yield Outcome.Limit;
      if (outcome === Outcome.Stopped || this.now >= until) return;
    }
  }

  /** Goes to the first moment at or after `cycles`, which must not be past the frontier. */
  *seek(cycles: number): Task {
    const checkpoint = this.checkpoints.at(cycles);
    if (cycles < this.now || checkpoint.machine.cycles > this.now) this.restore(checkpoint);
    if (cycles - this.now > 2 * RUN_UP_CYCLES) {
      yield* this.replay(cycles - RUN_UP_CYCLES);
      this.unsavedMs = Infinity;
    }
    yield* this.replay(cycles);
  }

  /** Like `seek` forwards, through every moment on the way. */
  *replay(until: number): Task {
    do {
      const before = this.now;
      const outcome = this.stretch(until);
      const isStuck = this.now === before && outcome !== Outcome.Stopped;
      if (isStuck && this.now < until) throw new Error(`The replay stuck at T-state ${before}, short of ${until}`);
      if (this.isSliceOver) yield Outcome.Limit;
    } while (this.now < until);
    this.target.machine.journal.replayEdits();
  }

  /** The moment of the last checkpoint before another. */
  checkpointBefore(cycles: number): number {
    return this.checkpoints.at(cycles - 1).machine.cycles;
  }

  /** Changes the stopped machine, now and whenever this moment is replayed. What came after it is forgotten. */
  edit(change: () => void): void {
    this.target.machine.journal.edit(change);
    this.checkpoints.dropAfter(this.now);
    this.frontier = this.now;
  }

  private get isSliceOver(): boolean {
    return this.lastReading >= this.slice.endsAt;
  }

  private stretch(until: number): Outcome {
    const { machine } = this.target;
    const start = this.now;
    const isDue = this.unsavedMs >= CHECKPOINT_MS;
    const length = this.supervisor?.wantsSteps ? 1 : isDue ? this.retryCycles : STRETCH_CYCLES;
    const outcome = machine.run(Math.min(until, start + length));
    const isNew = this.now > this.frontier || start === this.frontier;
    this.frontier = Math.max(this.frontier, this.now);
    this.onStretch?.(start, outcome, isNew);
    this.supervisor?.afterRun();

    const reading = this.milliseconds();
    this.unsavedMs += reading - this.lastReading;
    this.lastReading = reading;
    // At a stop, the monitors may have heard of the next instruction, and after a restore they would hear of it again.
    const isBetweenInstructions = outcome !== Outcome.Stopped && this.now > start;
    if (isDue && isBetweenInstructions && machine.canSave) this.checkpoint();
    else if (isDue) this.retryCycles = Math.min(this.retryCycles * 2, STRETCH_CYCLES);
    return outcome;
  }

  private checkpoint(): void {
    const { machine, programs } = this.target;
    const written = machine.drives.bytesWritten - this.rewritten;
    this.checkpoints.add({
      machine: machine.save(),
      loaded: programs.tracker.state,
      monitors: this.monitors.save(),
      written,
    });
    this.unsavedMs = 0;
    this.retryCycles = RETRY_CYCLES;
  }

  private restore(checkpoint: Checkpoint): void {
    this.monitors.warnOf(checkpoint.monitors.warning);
    this.restoreMachine(checkpoint);
    this.monitors.restore(checkpoint.monitors);
  }

  private restoreMachine({ machine: state, loaded, written }: Checkpoint): void {
    const { machine, programs } = this.target;
    machine.restore(state);
    programs.tracker.restore(loaded);
    this.rewritten = machine.drives.bytesWritten - written;
    this.unsavedMs = 0;
  }
}
