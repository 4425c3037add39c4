import { DebugError } from '../debug-error';

/** The moments of the latest hits are kept, a block or two of them, and of the others only the first of each block. */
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
  /** The moment up to which it has heard of every hit. Absent until the program has run with it. */
  countedUntil?: number;
  private readonly passes: (count: number) => boolean;
  private moments: number[] = [];
  /** How many whole blocks of hits came before `moments`. */
  private olderBlocks = 0;
  private readonly blockStarts: number[] = [];

  constructor(condition: string) {
    const [, operator = '==', digits] = /^(?:=|(==|[<>]=?|%))?\s*(\d{1,15})$/.exec(condition.trim()) ?? [];
    const n = Number(digits);
    if (!digits || (operator === '%' && n === 0)) {
      throw new DebugError('A hit condition is N, >N, >=N, <N, <=N or %N, where N is a decimal number.');
    }
    this.passes = (count) => TESTS[operator](count, n);
  }

  /** The earliest moment that `passed` can answer for. */
  get knownFrom(): number {
    return this.olderBlocks === 0 ? 0 : (this.moments[0] ?? Infinity);
  }

  /** Counts a hit, and says whether it is one to stop at. */
  count(cycles: number): boolean {
    this.forgetFrom(cycles);
    if (this.moments.length % REMEMBERED_HITS === 0) this.blockStarts.push(cycles);
    if (this.moments.push(cycles) > 2 * REMEMBERED_HITS) {
      this.moments = this.moments.slice(REMEMBERED_HITS);
      this.olderBlocks++;
    }
    return this.passes(this.olderBlocks * REMEMBERED_HITS + this.moments.length);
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
    return moments[low] === cycles && this.passes(this.olderBlocks * REMEMBERED_HITS + low + 1);
  }

  /** After a jump in time: the moment from which it must count the hits up to `now` again, if it must. */
  recountFrom(now: number): number | undefined {
    if (this.olderBlocks > 0 && this.knownFrom >= now) {
      const block = this.blockStarts.findLastIndex((start) => start < now);
      this.countedUntil = this.blockStarts[block];
      this.blockStarts.length = this.olderBlocks = Math.max(block, 0);
      this.moments = [];
    }
    return this.countedUntil !== undefined && this.countedUntil < now ? this.countedUntil : undefined;
  }

  forgetFrom(cycles: number): void {
    while ((this.moments.at(-1) ?? -Infinity) >= cycles) this.moments.pop();
    while ((this.blockStarts.at(-1) ?? -Infinity) >= cycles) this.blockStarts.pop();
    if (this.blockStarts.length === 0) this.olderBlocks = 0;
    if (this.countedUntil !== undefined && this.countedUntil > cycles)
      this.countedUntil = cycles < 0 ? undefined : cycles;
  }
}
