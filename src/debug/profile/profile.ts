// What a profile holds. Every time is in T-states.
import type { SourceLine } from '../../asm/debug-info';

/** There is one object for each. */
export interface Routine {
  readonly name: string;
  /** Where it starts. Absent for a system call, and for code with no source. */
  readonly source?: SourceLine;
}

/** A routine, as reached by one chain of calls. */
export interface CallNode {
  readonly routine: Routine;
  readonly children: Map<Routine, CallNode>;
  readonly depth: number;
  calls: number;
  /** Not counting its children. */
  self: number;
}

export interface LineTime extends SourceLine {
  readonly tStates: number;
}

export interface Profile {
  /** The machine's own count. The nodes add up to it. */
  readonly total: number;
  readonly root: CallNode;
  /** The costliest first. A macro's time is on the line that calls it. The system's time is on no line. */
  readonly lines: readonly LineTime[];
}

export interface RoutineTime {
  readonly routine: Routine;
  calls: number;
  self: number;
  /** With all that it calls. A recursive call is not counted twice. */
  total: number;
}

/** The costliest first. */
export function routineTimes({ root }: Profile): RoutineTime[] {
  const times = new Map<Routine, RoutineTime>();
  const active = new Set<Routine>();
  function visit({ routine, calls, self, children }: CallNode): number {
    const time = times.get(routine) ?? { routine, calls: 0, self: 0, total: 0 };
    times.set(routine, time);
    const isOutermost = !active.has(routine);
    active.add(routine);
    const total = [...children.values()].reduce((sum, child) => sum + visit(child), self);
    time.calls += calls;
    time.self += self;
    if (isOutermost) {
      time.total += total;
      active.delete(routine);
    }
    return total;
  }
  root.children.forEach(visit);
  return [...times.values()].sort((one, other) => other.self - one.self);
}
