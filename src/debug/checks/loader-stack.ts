import { BDOS_BASE } from '../../cpm/layout';
import type { MonitorContext } from '../monitors/monitor';

/** With the return address that is on it. */
export const LOADER_STACK_SIZE = 32;
/** Where that address is. */
export const LOADER_SLOT = BDOS_BASE - 2;
const GUARDED_FROM = BDOS_BASE - LOADER_STACK_SIZE - 2;

/**
 * Follows the stack that a program starts on. A program's own may be in the same place, just below the BDOS, but that
 * shows: it does not grow a word at a time from the loader's return address.
 */
export class LoaderStack {
  /** The most bytes that have been on it. Absent once the program is seen to have a stack of its own there. */
  depth?: number;

  constructor(
    private readonly context: MonitorContext,
    private readonly guards: Uint8Array,
  ) {}

  restore(depth: number | undefined): void {
    this.depth = depth;
    this.guards.fill(Number(depth !== undefined), GUARDED_FROM, BDOS_BASE);
    if (depth !== undefined) this.guards.fill(0, BDOS_BASE - depth, LOADER_SLOT);
  }

  /** Hears of a push onto a guard. True stops it. */
  pushes(slot: number): boolean {
    if (slot + 1 < GUARDED_FROM || slot >= BDOS_BASE) return false;
    const depth = BDOS_BASE - slot;
    const isNext = depth - 2 === this.depth;
    this.restore(isNext && depth <= LOADER_STACK_SIZE ? depth : undefined);
    if (!isNext || depth <= LOADER_STACK_SIZE) return false;
    return this.context.report({
      filter: 'stack',
      text: `The stack grows past the ${LOADER_STACK_SIZE} bytes that the loader gives a program. Set SP to a stack of the program's own.`,
      address: this.context.machine.cpu.pc,
    });
  }
}
