import type { Z80 } from '../z80/cpu';
import { KEY_STATUS_CYCLES } from './timing';

/** Status calls, with no output or disk work between them, from one verdict to the next. */
const WINDOW = 256;
/** A loop that spends fewer T-states than this on each call does nothing else. */
const TIGHT_LOOP_CYCLES = KEY_STATUS_CYCLES + 400;
/** A slower loop is waiting if it changes no more bytes than a counter or two would. */
const COUNTER_BYTES = 4;
/** A loop that has waited this many windows has no time-out that is about to end it. */
const ENDLESS_WINDOWS = 8192;

/** Tells a program that spins on console status from one that looks for Ctrl-C while it works. */
export class SpinDetector {
  private polls = 0;
  private windowStart = 0;
  private spinningWindows = 0;
  private hasSnapshot = false;
  private readonly snapshot: Int32Array;
  private readonly memory: Int32Array;

  constructor(private readonly cpu: Z80) {
    const { buffer, byteOffset, length } = cpu.memory;
    this.memory = new Int32Array(buffer, byteOffset, length / 4);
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
    this.polls = this.spinningWindows = 0;
    this.hasSnapshot = false;
  }

  /** Counts a status call that found no key. True, once a window, if the program is waiting for one. */
  poll(): boolean {
    const { cycles } = this.cpu;
    if (this.polls++ === 0) this.windowStart = cycles;
    if (this.polls < WINDOW) return false;
    this.polls = 0;
    const isSpinning = cycles - this.windowStart < WINDOW * TIGHT_LOOP_CYCLES || this.changedLittle();
    if (isSpinning) this.spinningWindows++;
    return isSpinning;
  }

  private changedLittle(): boolean {
    const { memory, snapshot } = this;
    let changed = this.hasSnapshot ? 0 : Infinity;
    for (let i = 0; i < memory.length && changed <= COUNTER_BYTES; i++) {
      for (let bits = memory[i] ^ snapshot[i]; bits !== 0; bits >>>= 8) if (bits & 0xff) changed++;
    }
    snapshot.set(memory);
    this.hasSnapshot = true;
    return changed <= COUNTER_BYTES;
  }
}
