import { DebugError } from '../debug-error';

/** Going back past this many hits leaves the older ones counted. */
export const REMEMBERED_HITS = 1 << 16;

const TESTS: Record<string, (count: number, n: number) => boolean> = {
  '==': (count, n) => count === n,
  '>': (count, n) => count > n,
  '>=': (count, n) => count >= n,
  '<': (count, n) => count < n,
  '<=': (count, n) => count <= n,
  '%': (count, n) => count % n === 0,
};

/** A hit condition. It keeps the moments of the hits, so that going back in time takes the count back too. */
export class HitCounter {
  private readonly passes: (count: number) => boolean;
  private moments: number[] = [];
  private older = 0;

  constructor(condition: string) {
    const [, operator = '==', digits] = /^(?:=|(==|[<>]=?|%))?\s*(\d{1,15})$/.exec(condition.trim()) ?? [];
    const n = Number(digits);
    if (!digits || (operator === '%' && n === 0)) {
      throw new DebugError('A hit condition is N, >N, >=N, <N, <=N or %N, where N is a decimal number.');
    }
    this.passes = (count) => TESTS[operator](count, n);
  }

  /** Counts a hit, and says whether it is one to stop at. */
  count(cycles: number): boolean {
    this.forgetFrom(cycles);
    if (this.moments.push(cycles) > 2 * REMEMBERED_HITS) {
      this.moments = this.moments.slice(REMEMBERED_HITS);
      this.older += REMEMBERED_HITS;
    }
    return this.passes(this.older + this.moments.length);
  }

  /** Whether the hit at a past moment was one to stop at. */
  passed(cycles: number): boolean {
    const { moments } = this;
    let [low, high] = [0, moments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (moments[middle] < cycles) low = middle + 1;
      else high = middle;
    }
    return moments[low] === cycles && this.passes(this.older + low + 1);
  }

  forgetFrom(cycles: number): void {
    while ((this.moments.at(-1) ?? -Infinity) >= cycles) this.moments.pop();
    if (cycles < 0) this.older = 0;
  }
}
