import type { BreakpointWatch, Hit } from '../breakpoints/breakpoint-watch';
import { AT_THE_START, type Stop, stopFor } from '../stop';
import { goBackTo, type Lookout } from './search';
import type { Task, Timeline } from './timeline';

const wouldStop = ({ breakpoint: { message, hits }, cycles }: Hit) => !message && (hits?.passed(cycles) ?? true);

/** Goes back to the last hit of a breakpoint. For data, that is to just before the access. */
export function* runBack(timeline: Timeline, breakpoints: BreakpointWatch): Task<Stop> {
  let last: Hit[] = [];
  const lookout: Lookout = (found) =>
    breakpoints.listen((hits) => {
      const stopping = hits.filter(wouldStop);
      if (stopping.length > 0) found((last = stopping)[0].cycles);
      return false;
    });
  if (breakpoints.hasAny && (yield* goBackTo(timeline, lookout))) return stopFor(last);
  yield* timeline.seek(timeline.floor);
  return AT_THE_START;
}
