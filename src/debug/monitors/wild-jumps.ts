import type { Watch } from '../../machine/watches';
import { Mark } from '../../z80/cpu';
import { hex4 } from '../../z80/hex';
import { ADDRESS_SPACE } from '../../z80/layout';
import type { Monitor, MonitorContext, MonitorKind } from './monitor';

const UNTOUCHED = Mark.Execute | Mark.Write;
/** The system fills memory without the watches hearing, so it takes a few zeros in a row, and not one NOP. */
const EMPTY_RUN = 4;

/**
 * Marks the bytes that nothing has loaded or written. Each loses its marks when it is first written, so a program pays
 * once for each byte that it uses. The banks share one map: that can miss a wild jump, and cannot invent one.
 */
class WildJumps implements Monitor<Uint8Array> {
  private readonly watch: Watch;
  private readonly stopListening?: () => void;
  /** A copy of the marks, until they next change. */
  private saved?: Uint8Array;

  constructor(private readonly context: MonitorContext) {
    const { watches } = context.machine;
    this.watch = watches.add({ execute: (pc) => this.execute(pc), write: (address) => void this.edited(address, 1) });
    this.watch.replace(new Uint8Array(ADDRESS_SPACE).fill(UNTOUCHED));
    this.stopListening = context.events?.listen({ loaded: ({ address, size }) => this.edited(address, size) });
  }

  save(): Uint8Array {
    return (this.saved ??= this.watch.marks.slice());
  }

  restore(marks: Uint8Array): void {
    if (marks !== this.saved) this.watch.replace(marks);
    this.saved = marks;
  }

  edited(address: number, length: number): void {
    this.watch.unmark(address, length, UNTOUCHED);
    this.saved = undefined;
  }

  dispose(): void {
    this.watch.dispose();
    this.stopListening?.();
  }

  private execute(pc: number): boolean {
    const { machine, programs } = this.context;
    const address = machine.cpu.previousInstruction;
    const isSliding = address === pc - 1 && this.watch.marks[address] !== 0;
    if (isSliding && machine.memory.peek(pc) === 0) return false;
    if (!this.isEmpty(pc)) {
      this.edited(pc, 1);
      return false;
    }
    const text = `The program went from ${programs.describe(address)} to ${hex4(pc)}h, where nothing was ever loaded or written.`;
    return this.context.report({ filter: 'crash', text, address, isFatal: true });
  }

  private isEmpty(pc: number): boolean {
    const { memory } = this.context.machine;
    for (let at = pc; at < pc + EMPTY_RUN; at++) if (!this.watch.marks[at] || memory.peek(at) !== 0) return false;
    return true;
  }
}

export const wildJumps: MonitorKind = { filters: ['crash'], create: (context) => new WildJumps(context) };
