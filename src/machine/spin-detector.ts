import type { Z80 } from '../z80/cpu';
import { COMMON_BASE } from './memory';
import { KEY_STATUS_CYCLES } from './timing';

/** Status calls, with no output or disk work between them, from one verdict to the next. */
const WINDOW = 256;
/** A loop that spends fewer T-states than this on each call does nothing else. */
const TIGHT_LOOP_CYCLES = KEY_STATUS_CYCLES + 400;
/** A slower loop is waiting if it leaves memory as it was at the end of one of this many windows before. */
const REMEMBERED_WINDOWS = 32;
/** Or if, for this many windows, it changes no more than a counter or two. */
const COUNTING_WINDOWS = 256;
const COUNTER_BYTES = 4;
/** A loop that changes more, such as one that stirs a random number, is offered a key after this many windows. */
const BUSY_WINDOWS = 16384;
/** A loop that has waited this many windows has no time-out that is about to end it. */
const ENDLESS_WINDOWS = 8192;
const HASH_MULTIPLIER = 0x01000193;

export enum Spin {
  Working,
  /** It may be either: it can have a key, but must not be slowed down. */
  Unclear,
  Waiting,
}

/** Tells a program that spins on console status from one that looks for Ctrl-C while it works. */
export class SpinDetector {
  private polls = 0;
  private windowStart = 0;
  private spinningWindows = 0;
  private countingWindows = 0;
  private busyWindows = 0;
  private hashes: number[] = [];
  private readonly snapshot: Int32Array;
  private readonly memory: Int32Array;

  constructor(private readonly cpu: Z80) {
    // Common memory is left out, since the system's clock runs there.
    this.memory = new Int32Array(cpu.memory.buffer, cpu.memory.byteOffset, COMMON_BASE / 4);
    this.snapshot = new Int32Array(this.memory.length);
  }

  /** Whether the program has done nothing since it was last found waiting. */
  get isSpinning(): boolean {
    return this.spinningWindows > 0;
  }

  /** Whether the program has been waiting for so long that only a key can end it. */
  get isEndless(): boolean {
    return this.spinningWindows >= ENDLESS_WINDOWS;
  }

  /** The program has done something. */
  reset(): void {
    this.polls = this.spinningWindows = this.countingWindows = this.busyWindows = 0;
    if (this.hashes.length > 0) this.hashes = [];
  }

  /** Counts a status call that found no key. The verdict comes once a window. */
  poll(): Spin {
    const { cycles } = this.cpu;
    if (this.polls++ === 0) this.windowStart = cycles;
    if (this.polls < WINDOW) return Spin.Working;
    this.polls = 0;
    if (cycles - this.windowStart >= WINDOW * TIGHT_LOOP_CYCLES && !this.getsNowhere()) {
      return ++this.busyWindows < BUSY_WINDOWS ? Spin.Working : Spin.Unclear;
    }
    this.spinningWindows++;
    return Spin.Waiting;
  }

  private getsNowhere(): boolean {
    const { memory, snapshot, hashes } = this;
    let hash = 0;
    let changed = 0;
    for (let i = 0; i < memory.length; i++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ memory[i], HASH_MULTIPLIER);
      for (let bits = memory[i] ^ snapshot[i]; bits !== 0; bits >>>= 8) if (bits & 0xff) changed++;
    }
    snapshot.set(memory);
    const repeats = hashes.includes(hash);
    if (hashes.push(hash) > REMEMBERED_WINDOWS) hashes.shift();
    this.countingWindows = changed <= COUNTER_BYTES ? this.countingWindows + 1 : 0;
    return repeats || this.countingWindows >= COUNTING_WINDOWS;
  }
}
