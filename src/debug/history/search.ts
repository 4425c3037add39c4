import type { Task, Timeline } from './timeline';

const FIRST_SPAN = 256;
const SPAN_GROWTH = 16;

/** Starts looking out for moments, and returns the function that ends it. */
export type Lookout = (found: (cycles: number) => void) => () => void;

/**
 * Goes back to the last moment, from `floor` on, that a lookout reports; false if there is none, and then the machine is
 * at `floor`. It replays ever longer spans of the past, nearest first.
 */
export function* goBackTo(timeline: Timeline, lookout: Lookout, floor = timeline.floor): Task<boolean> {
  const origin = timeline.now;
  for (let end = origin, span = FIRST_SPAN; end > floor; span *= SPAN_GROWTH) {
    const start = Math.max(floor, end - span, timeline.checkpointBefore(end));
    yield* timeline.seek(start);
    let last: number | undefined;
    const stopLooking = lookout((cycles) => (last = cycles < end ? cycles : last));
    try {
      yield* timeline.replay(end);
    } finally {
      stopLooking();
    }
    if (last !== undefined) {
      yield* timeline.seek(Math.max(last, floor));
      if (timeline.now < origin) return true;
    }
    end = last === undefined ? start : Math.min(last, end - 1);
  }
  yield* timeline.seek(floor);
  return false;
}
