import type { Task, Timeline } from '../history/timeline';
import { macroCalls, sharedLevels } from '../programs/lines';
import { isInSystem, servedCallIndex, type Target } from '../target';
import { currentSource, guestCode, isRepeating, naturalLevel, type Places, sourceCode, watchFor } from './places';

/** Steps take the level that the user is looking at, and give the level to show, where it is not the natural one. */
export type Step = Task<number | undefined>;

export class ForwardSteps {
  constructor(
    private readonly target: Target,
    private readonly timeline: Timeline,
  ) {}

  *instruction(into: boolean): Step {
    if (isInSystem(this.target)) yield* this.leaveSystem(into);
    else {
      do {
        const call = yield* this.oneInstruction();
        if (call !== undefined && !into) yield* this.finish(call);
      } while (!into && isRepeating(this.target));
    }
    yield* this.runTo(guestCode(this.target));
    return undefined;
  }

  *line(into: boolean, level: number): Step {
    const { target } = this;
    const { calls } = target.machine.cpu;
    const origin = currentSource(target)?.statement;
    if (!origin) return yield* this.instruction(into);
    if (into && level < macroCalls(origin).length) return level + 1;
    const { depth } = calls;
    const places = sourceCode(target);
    for (;;) {
      const call = yield* this.oneInstruction();
      if (call !== undefined && !into) yield* this.finish(call);
      yield* this.runTo(places);
      const here = currentSource(target);
      if (!here || calls.depth !== depth) return undefined;
      const shared = sharedLevels(origin, here.statement);
      if (shared <= level) return naturalLevel(here, shared);
    }
  }

  /** Out of the macro or the routine. Where there is neither, the program runs on. */
  *out(level: number): Step {
    const { target } = this;
    if (level > 0 && currentSource(target)) return yield* this.line(false, level - 1);
    const depth = isInSystem(target) ? (servedCallIndex(target) ?? 0) : target.machine.cpu.calls.depth;
    yield* this.finish(depth - 1);
    yield* this.runTo(guestCode(target));
    return undefined;
  }

  /** Returns at once if the machine is at one of the places. */
  *runTo(places: Places): Task {
    const { cpu, routines } = this.target.machine;
    const isThere = () => !routines.isActive && places.has(cpu.pc);
    if (isThere()) return;
    const stopWatching = watchFor(this.target, places, () => true);
    try {
      while (!isThere()) yield* this.timeline.run();
    } finally {
      stopWatching();
    }
  }

  private *leaveSystem(into: boolean): Task {
    const call = servedCallIndex(this.target);
    if (call !== undefined && !into) yield* this.finish(call);
  }

  /** Runs through any interrupt that comes first. Gives the index of the frame that the instruction made, if any. */
  private *oneInstruction(): Task<number | undefined> {
    const { cpu, tick } = this.target.machine;
    for (;;) {
      const { cycles, halted } = cpu;
      while (cpu.cycles === cycles) yield* this.timeline.run(halted ? Math.max(tick.due, cycles + 1) : cycles + 1);
      const index = cpu.calls.depth - 1;
      const frame = index >= 0 ? cpu.calls.frame(index) : undefined;
      if (frame && frame.entryCycle >= cycles) {
        if (!frame.isInterrupt) return index;
        yield* this.finish(index);
        if (halted) return undefined;
      } else if (!cpu.halted) return undefined;
    }
  }

  /** Runs until a frame has ended, or the program has. */
  private *finish(index: number): Task {
    const { machine, events } = this.target;
    const { calls } = machine.cpu;
    const entry = index >= 0 ? calls.frame(index).entryCycle : undefined;
    let hasEnded = false;
    const stopListening = events?.listen({
      warmBoot() {
        hasEnded = true;
        machine.stop();
      },
    });
    const isRunning = () => entry === undefined || (calls.depth > index && calls.frame(index).entryCycle === entry);
    calls.stopDepth = index;
    try {
      while (!hasEnded && isRunning()) yield* this.timeline.run();
    } finally {
      calls.stopDepth = -1;
      stopListening?.();
    }
  }
}
