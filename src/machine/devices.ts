import type { Journal } from './journal';
import type { Outside } from './outside';
import type { SpinDetector } from './spin-detector';

/** The printer and the serial line. Both are always ready. */
export class Devices {
  /** Input that a forgotten future had read, the next byte last. */
  private readonly unread: number[] = [];

  constructor(
    private readonly outside: Outside,
    private readonly journal: Journal,
    private readonly spin: SpinDetector,
  ) {}

  /** Whether anything is connected to the serial line's input. */
  get hasAuxIn(): boolean {
    return this.outside.auxIn !== undefined;
  }

  print(byte: number): void {
    this.spin.reset();
    if (this.journal.isNews()) this.outside.print?.(byte);
  }

  auxOut(byte: number): void {
    this.spin.reset();
    if (this.journal.isNews()) this.outside.auxOut?.(byte);
  }

  /** Undefined once the input has run out. */
  auxIn(): number | undefined {
    this.spin.reset();
    return this.journal.ask(() => {
      const byte = this.unread.pop() ?? this.outside.auxIn?.();
      if (byte !== undefined) this.journal.ifForgotten(() => this.unread.push(byte));
      return byte;
    });
  }
}
