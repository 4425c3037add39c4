import type { Journal } from './journal';
import type { KeyQueue } from './key-queue';
import { type Routine, waitUntil } from './routines';
import { Spin, type SpinDetector } from './spin-detector';

/** The keyboard as a BIOS sees it: a status and one key. */
export class Keyboard {
  /** The key that status has reported and nobody has read yet. */
  latch?: number;

  constructor(
    private readonly keys: KeyQueue,
    private readonly journal: Journal,
    private readonly spin: SpinDetector,
    private readonly onIdle: () => void,
  ) {}

  hasKey(): boolean {
    this.latch ??= this.journal.ask(this.poll);
    return this.latch !== undefined;
  }

  /** The key that `hasKey` has reported, without waiting. */
  take(): number | undefined {
    const key = this.latch;
    this.latch = undefined;
    if (key !== undefined) this.spin.reset();
    return key;
  }

  *read(): Routine<number> {
    for (;;) {
      const key = this.take();
      if (key !== undefined) return key;
      yield* waitUntil(() => this.journal.replaying || this.keys.length > 0);
      this.latch = this.journal.ask(this.next);
    }
  }

  private readonly poll = (): number | undefined => {
    if (this.keys.isShowing) return this.next();
    const verdict = this.spin.poll();
    if (verdict === Spin.Waiting && this.keys.length === 0) this.onIdle();
    return verdict === Spin.Working ? undefined : this.next();
  };

  /** A script is typed again in a new future. A person's keys answered the old one, and are not. */
  private readonly next = (): number | undefined => {
    const { isScriptNext } = this.keys;
    const key = this.keys.take();
    if (isScriptNext && key !== undefined) this.journal.ifForgotten(() => this.keys.putBack(key));
    return key;
  };
}
