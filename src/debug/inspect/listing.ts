// Memory as rows for the Disassembly view.
import { ByteRole, type SourceLine } from '../../asm/debug-info';
import type { Bank } from '../../machine/memory';
import { disassemble } from '../../z80/disassembler';
import { hex2 } from '../../z80/hex';
import { ADDRESS_SPACE } from '../../z80/layout';
import type { Target } from '../target';

export interface Row {
  readonly address: number;
  readonly bytes: readonly number[];
  readonly text: string;
  readonly label?: string;
  readonly source?: SourceLine;
}

const DATA_PER_ROW = 4;
/** Decoding that starts this far back has all but certainly fallen into step by the time it arrives. */
const RUN_UP = 24;

export class Listing {
  constructor(
    private readonly target: Target,
    private readonly bank?: Bank,
  ) {}

  /** `count` rows, the first of which is `skip` rows on from `address`. There are none beyond the ends of memory. */
  rows(address: number, skip: number, count: number): (Row | undefined)[] {
    const before: (Row | undefined)[] = [];
    for (let end = Math.min(address, ADDRESS_SPACE); before.length < -skip;) {
      const row = end > 0 ? this.rowEndingAt(end) : undefined;
      before.push(row);
      end = row?.address ?? 0;
    }
    const after: (Row | undefined)[] = [];
    for (let start = address; after.length < skip + count;) {
      const row = start >= 0 && start < ADDRESS_SPACE ? this.rowAt(start) : undefined;
      after.push(row);
      start += row?.bytes.length ?? 1;
    }
    return [...before.reverse(), ...after.slice(Math.max(skip, 0))].slice(0, count);
  }

  private rowEndingAt(end: number): Row {
    for (let start = Math.max(end - RUN_UP, 0); start < end; start++) {
      let row = this.rowAt(start);
      while (row.address + row.bytes.length < end) row = this.rowAt(row.address + row.bytes.length);
      if (row.address + row.bytes.length === end) return row;
    }
    return this.data(end - 1, 1);
  }

  private rowAt(address: number): Row {
    const { programs, machine } = this.target;
    const { bank } = this;
    const { statement, shift = 0 } = programs.locate(address, bank) ?? {};
    if (
      statement &&
      statement.role !== ByteRole.Code &&
      statement.role !== ByteRole.Unknown &&
      address !== machine.cpu.pc
    ) {
      const offset = address - shift - statement.address;
      return this.data(address, Math.min(DATA_PER_ROW - (offset % DATA_PER_ROW), statement.size - offset));
    }
    const { info } = programs.placementAt(address, bank)?.program ?? programs.inScope.at(0) ?? {};
    const nameOf = (at: number) => programs.nameOf(at, bank) ?? this.constantFor(address, at);
    const { bytes, text } = disassemble((at) => machine.memory.peek(at, bank), address, {
      mnemonics: info?.mnemonics,
      nameOf,
    });
    // What is known to begin an instruction is never swallowed by a guess.
    const cut = statement ? -1 : bytes.findIndex((_, offset) => offset > 0 && this.isStart(address + offset));
    return cut > 0 ? this.data(address, cut) : this.row(address, bytes, text);
  }

  private isStart(address: number): boolean {
    const { programs, machine } = this.target;
    const { statement, shift = 0 } = programs.locate(address, this.bank) ?? {};
    const isProgramStart = programs.placementAt(address, this.bank)?.start === address;
    return (
      address === machine.cpu.pc ||
      address === ADDRESS_SPACE ||
      isProgramStart ||
      statement?.address === address - shift
    );
  }

  /** An equate such as BDOS, for the target of a jump or a call. */
  private constantFor(address: number, value: number): string | undefined {
    const { programs, machine } = this.target;
    if (disassemble((at) => machine.memory.peek(at, this.bank), address).target !== value) return undefined;
    const symbols = programs.placementAt(address, this.bank)?.program?.info.symbols ?? [];
    const named = symbols.filter((symbol) => symbol.kind === 'constant' && symbol.value === value);
    return (named.length === 1 ? named[0] : named.find(({ name }) => /bdos|boot/i.test(name)))?.name;
  }

  private data(address: number, length: number): Row {
    const bytes = [...this.target.machine.memory.peekBytes(address, length, this.bank)];
    return this.row(address, bytes, `DB ${bytes.map((byte) => `${byte >= 0xa0 ? '0' : ''}${hex2(byte)}H`).join(',')}`);
  }

  private row(address: number, bytes: readonly number[], text: string): Row {
    const { programs } = this.target;
    const label = programs.labelAt(address, this.bank);
    return {
      address,
      bytes,
      text,
      label: label?.offset === 0 ? label.symbol.name : undefined,
      source: programs.statementAt(address, this.bank),
    };
  }
}
