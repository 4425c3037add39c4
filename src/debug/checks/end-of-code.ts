import { ByteRole } from '../../asm/debug-info';
import { Mark } from '../../z80/cpu';
import { disassemble } from '../../z80/disassembler';
import { ADDRESS_SPACE } from '../../z80/layout';
import { looksLikeText, textAt } from '../inspect/format';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { byteName, placeOf } from './places';

/** So many NOPs in a row are empty memory, and not a slot for an instruction. */
const EMPTY_RUN = 4;
/** The same, where the program has stored them. */
const STORED_RUN = 16;
/** Labelled bytes that are as they were assembled, and more than one instruction could be, are a table. */
const LONGEST_INSTRUCTION = 4;
const TRANSFERS = ['JP', 'JR', 'RET', 'RETI', 'RETN'];

/**
 * Watches the first byte after each stretch of code. What is there may be instructions after all: spelled with DB,
 * stored by the program, or an opcode that skips what follows.
 */
export class EndOfCode extends BaseMonitor {
  private readonly ends = this.watch({
    execute: (pc) => this.arrives(pc),
    write: (address) => void this.stores(address),
  });
  /** The ends that the program has ever written to. */
  private readonly stored = new Set<number>();

  constructor(context: MonitorContext) {
    super(context);
    this.followPrograms(() => this.markEnds());
  }

  private markEnds(): void {
    const marks = new Uint8Array(ADDRESS_SPACE);
    for (const { program, shift } of this.programs.placements) {
      const inPlace = program?.instructions.filter(({ address, loadAddress }) => address === loadAddress) ?? [];
      // A listing may tell of only some of a program's code.
      const isEnd = (address: number) => program?.roleAt(address) !== ByteRole.Unknown;
      for (const { address, size } of inPlace)
        if (isEnd(address + size)) marks[address + size + shift] = Mark.Execute | Mark.Write;
      for (const { address } of inPlace) marks[address + shift] = 0;
    }
    this.ends.replace(marks);
  }

  private stores(address: number): void {
    this.stored.add(address);
    this.ends.unmark(address, 1, Mark.Write);
  }

  private arrives(pc: number): boolean {
    const { context } = this;
    const last = this.programs.locate(pc - 1);
    if (!last) return false;
    const address = last.statement.address + last.shift;
    const { mnemonic } = this.decode(address).instruction.zilog;
    const hasFallen = this.machine.cpu.previousInstruction === address || mnemonic === 'CALL' || mnemonic === 'RST';
    if (!hasFallen || this.decode(address).target === pc || this.holdsInstructions(pc)) {
      this.ends.unmark(pc, 1, Mark.Execute);
      return false;
    }
    const what = this.programs.statementAt(pc)
      ? `the data at ${placeOf(context, pc)},`
      : 'what follows the program, at';
    const text = `The program runs off the end of its code into ${what} ${byteName(context, pc)}. A jump or a return is missing.`;
    return context.report({ filter: 'crash', text, address, cause: pc, isFatal: true });
  }

  /** Whether the bytes read as instructions that jump, return or lead back into the code. */
  private holdsInstructions(start: number): boolean {
    const { memory } = this.machine;
    const isStored = this.stored.has(start);
    if (this.isText(start) || (!isStored && this.isTable(start))) return false;
    for (let address = start, nops = 0; nops < (isStored ? STORED_RUN : EMPTY_RUN) && address < ADDRESS_SPACE;) {
      const { statement, shift = 0 } = this.programs.locate(address) ?? {};
      if (statement?.role === ByteRole.Code)
        return statement.address + shift === address || address - start < LONGEST_INSTRUCTION;
      const { zilog, length, tStatesTaken } = this.decode(address).instruction;
      if (TRANSFERS.includes(zilog.mnemonic) && tStatesTaken === undefined) return true;
      nops = memory.peek(address) === 0 ? nops + 1 : 0;
      if (nops > 0 && !isStored && statement?.role !== ByteRole.Data) return false;
      address += length;
    }
    return false;
  }

  /** The code after a short DB may have printable bytes too. */
  private isText(start: number): boolean {
    const text = textAt(this.machine.memory, start);
    const code = text.findIndex((_, offset) => this.programs.statementAt(start + offset)?.role === ByteRole.Code);
    return looksLikeText(code < 0 ? text : text.subarray(0, code));
  }

  private isTable(address: number): boolean {
    const { symbol, offset } = this.programs.labelAt(address) ?? {};
    return offset === 0 && symbol !== undefined && (symbol.size > LONGEST_INSTRUCTION || symbol.element === 'word');
  }

  private decode(address: number) {
    return disassemble((at) => this.machine.memory.peek(at), address);
  }
}
