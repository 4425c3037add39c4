import type { Statement } from '../../asm/debug-info';
import { Mark } from '../../z80/cpu';
import { decode } from '../../z80/instructions';
import { goBackTo } from '../history/search';
import type { Task, Timeline } from '../history/timeline';
import { macroCalls, sharedLevels } from '../programs/lines';
import type { Located } from '../programs/program-map';
import { isBuiltIn, type Target } from '../target';
import type { Step } from './forward';
import { currentSource, guestCode, isRepeating, lookFor, naturalLevel, type Places, sourceCode } from './places';

export class BackwardSteps {
  constructor(
    private readonly target: Target,
    private readonly timeline: Timeline,
  ) {}

  /** To the last instruction that the program ran, in whatever routine. */
  *instruction(): Step {
    yield* this.backTo(guestCode(this.target));
    return undefined;
  }

  /** The reverse of stepping over a line. */
  *line(level: number): Step {
    const { target } = this;
    const { calls } = target.machine.cpu;
    const origin = currentSource(target);
    if (origin && level > naturalLevel(origin)) return level - 1;
    const { depth } = calls;
    const hasLines = origin ?? (isBuiltIn(target, target.machine.cpu.pc) && target.programs.hasSource);
    if (!(yield* this.backOverCalls(hasLines ? sourceCode(target) : guestCode(target)))) return undefined;

    const here = currentSource(target);
    if (!here) return undefined;
    const shown =
      origin && calls.depth === depth ? sameLevel(origin.statement, here.statement, level) : naturalLevel(here);
    yield* this.backToStartOfLine(here, shown);
    return shown;
  }

  /** To the last instruction; or, if that was in a call that has returned since, to the call. */
  private *backOverCalls(places: Places): Task<boolean> {
    const { target, timeline } = this;
    const { cpu, memory } = target.machine;
    const { pc } = cpu;
    const unfinished = new Set(cpu.calls.frames().map(({ entryCycle }) => entryCycle));
    for (;;) {
      if (!(yield* this.backTo(places))) return false;
      // An instruction that drops frames by loading SP is not a return from them.
      if (cpu.pc + decode((address) => memory.peek(address), cpu.pc).length === pc && cpu.sp !== this.topSlot)
        return true;
      const call = cpu.calls
        .frames()
        .find(
          ({ entryCycle, callSite }) =>
            entryCycle >= timeline.floor && !unfinished.has(entryCycle) && !isBuiltIn(target, callSite),
        );
      if (call) yield* timeline.seek(call.entryCycle);
      if (!call?.isInterrupt && places.has(cpu.pc)) return true;
    }
  }

  private get topSlot(): number | undefined {
    const { calls } = this.target.machine.cpu;
    return calls.depth > 0 ? calls.frame(calls.depth - 1).slot : undefined;
  }

  private *backToStartOfLine({ program, statement, shift }: Located, level: number): Task {
    const { target, timeline } = this;
    const { calls } = target.machine.cpu;
    const first = program.startOfLine(statement, level);
    if (first === statement && !isRepeating(target)) return;
    const { now } = timeline;
    const { depth } = calls;
    const start: Places = {
      mark: (marks) => (marks[first.address + shift] = Mark.Execute),
      has: () => calls.depth === depth && !isRepeating(target),
    };
    const called = depth > 0 ? calls.frame(depth - 1).entryCycle : 0;
    // A jump into the middle of a macro leaves no start to go back to.
    if (!(yield* this.backTo(start, Math.max(called, timeline.floor)))) yield* timeline.seek(now);
  }

  private backTo(places: Places, floor?: number): Task<boolean> {
    return goBackTo(this.timeline, lookFor(this.target, places), floor);
  }
}

function sameLevel(origin: Statement, here: Statement, level: number): number {
  return Math.min(level, sharedLevels(origin, here), macroCalls(here).length);
}
