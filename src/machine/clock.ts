import type { Journal } from './journal';
import { CLOCK_HZ } from './timing';

/**
 * Times are whole seconds of wall-clock time since 1970-01-01 00:00, with no time zone: `Date`'s UTC methods take them
 * apart. A number is a start from which the clock follows T-states; a function reads the host's clock.
 */
export type ClockSource = number | (() => number);

export class Clock {
  /** The host's time when it was last read. */
  lastReading = 0;

  constructor(
    private readonly source: ClockSource,
    private readonly time: { readonly cycles: number },
    private readonly journal: Journal,
  ) {}

  now(): number {
    const { source, lastReading } = this;
    if (typeof source === 'number') return source + Math.floor(this.time.cycles / CLOCK_HZ);
    const news = this.journal.ask(() => {
      const reading = source();
      return reading === lastReading ? undefined : reading;
    });
    return (this.lastReading = news ?? lastReading);
  }
}
