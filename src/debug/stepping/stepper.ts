import type { Task, Timeline } from '../history/timeline';
import { AT_THE_START, type Stop } from '../stop';
import type { Target } from '../target';
import { BackwardSteps } from './backward';
import { ForwardSteps, type Step } from './forward';

export type StepKind = 'over' | 'into' | 'out';
export type Granularity = 'line' | 'instruction';

interface Footprint {
  readonly from: number;
  readonly to: number;
  /** The level that was shown before it. */
  readonly level: number;
}

/** A user's steps. Stepping back by line first retraces those that led to the present moment. */
export class Stepper {
  readonly forward: ForwardSteps;
  private readonly backward: BackwardSteps;
  private trail: Footprint[] = [];

  constructor(
    target: Target,
    private readonly timeline: Timeline,
  ) {
    this.forward = new ForwardSteps(target, timeline);
    this.backward = new BackwardSteps(target, timeline);
  }

  *step(kind: StepKind, granularity: Granularity, level: number): Task<Stop> {
    const from = this.timeline.now;
    const shown = yield* this.choose(kind, granularity, level);
    if (this.trail.at(-1)?.to !== from) this.trail = [];
    if (granularity === 'line') this.trail.push({ from, to: this.timeline.now, level });
    return { reason: 'step', level: shown };
  }

  *back(granularity: Granularity, level: number): Task<Stop> {
    const { timeline, backward } = this;
    const from = timeline.now;
    const last = this.trail.pop();
    if (granularity === 'line' && last?.to === from) {
      yield* timeline.seek(last.from);
      return { reason: 'step', level: last.level };
    }
    this.trail = [];
    const shown = yield* granularity === 'line' ? backward.line(level) : backward.instruction();
    return timeline.now === from && shown === undefined ? AT_THE_START : { reason: 'step', level: shown };
  }

  private choose(kind: StepKind, granularity: Granularity, level: number): Step {
    if (kind === 'out') return this.forward.out(granularity === 'line' ? level : 0);
    return granularity === 'line'
      ? this.forward.line(kind === 'into', level)
      : this.forward.instruction(kind === 'into');
  }
}
