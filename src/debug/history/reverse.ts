import type { BreakpointWatch, Hit } from '../breakpoints/breakpoint-watch';
import { AT_THE_START, type Stop, stopFor } from '../stop';
import { goBackTo, type Lookout } from './search';
import type { Task, Timeline } from './timeline';

const wouldStop = ({ breakpoint: { message, hits }, cycles }: Hit) => !message && (hits?.passed(cycles) ?? true);

/** Brings each hit count to the present moment, by a replay if the machine has jumped out of what it remembers. */
export function* recount(timeline: Timeline, breakpoints: BreakpointWatch): Task {
  const { now } = timeline;
  for (const counter of breakpoints.counters) {
    const start = counter.recountFrom(now);
    if (start === undefined) continue;
    yield* timeline.seek(start);
    const stopListening = breakpoints.listen((hits) => {
      for (const { breakpoint, cycles } of hits) if (breakpoint.hits === counter) counter.count(cycles);
      return false;
    });
    try {
      yield* timeline.replay(now);
    } finally {
      stopListening();
      counter.countedUntil = timeline.now;
    }
  }
}

/** Goes back to the last hit of a breakpoint. For data, that is to just before the access. */
export function* runBack(timeline: Timeline, breakpoints: BreakpointWatch): Task<Stop> {
  let last: Hit[] = [];
  const lookout: Lookout = (found) =>
    breakpoints.listen((hits) => {
      const stopping = hits.filter(wouldStop);
      if (stopping.length > 0) found((last = stopping)[0].cycles);
      return false;
    });
  while (breakpoints.hasAny && timeline.now > timeline.floor) {
    yield* recount(timeline, breakpoints);
    const floor = Math.max(timeline.floor, ...breakpoints.counters.map(({ knownFrom }) => knownFrom));
    if (yield* goBackTo(timeline, lookout, floor)) return stopFor(last);
  }
  yield* timeline.seek(timeline.floor);
  return AT_THE_START;
}
