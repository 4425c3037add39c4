import type { Journal } from './journal';
import type { KeyQueue } from './key-queue';
import { type Routine, waitUntil } from './routines';
import type { SpinDetector } from './spin-detector';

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
      this.latch = this.journal.ask(() => this.keys.take());
    }
  }

  private readonly poll = (): number | undefined => {
    if (this.keys.isShowing) return this.keys.take();
    if (!this.spin.poll()) return undefined;
    if (this.keys.length === 0) this.onIdle();
    return this.keys.take();
  };
}
