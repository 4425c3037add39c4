import type { Journal } from './journal';
import type { Outside } from './outside';
import type { SpinDetector } from './spin-detector';

/** The printer and the serial line. Both are always ready. */
export class Devices {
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
    return this.journal.ask(() => this.outside.auxIn?.());
  }
}
