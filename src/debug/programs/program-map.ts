/**
 * What is at an address now: its program, statement and label. It needs no debug session.
 *
 *   const catalog = new Catalog();
 *   catalog.add(build.debug);
 *   const programs = new ProgramMap(machine, catalog, system.events); // before the machine first runs
 *   programs.statementAt(cpu.pc)?.line;
 */
import { ByteRole, type DebugSymbol, type Statement } from '../../asm/debug-info';
import type { SystemEvents } from '../../cpm/events';
import type { Machine } from '../../machine/machine';
import { type Bank, COMMON_BASE } from '../../machine/memory';
import { hex4 } from '../../z80/hex';
import type { Catalog } from './catalog';
import { describeLine } from './lines';
import { LoadTracker } from './load-tracker';
import { isLabel, type Program } from './program';
import type { Placement } from './recognise';
import { fieldAt } from './symbol-table';

/** A statement of a loaded program. `shift` turns the program's addresses into addresses in memory. */
export interface Located {
  readonly program: Program;
  readonly statement: Statement;
  readonly shift: number;
}

export interface PlacedSymbol {
  readonly symbol: DebugSymbol;
  /** As relocated. */
  readonly value: number;
  /** For a label of a loaded program. */
  readonly bank?: Bank;
}

/** Where `bank` is left out, it is the one that the CPU sees. */
export class ProgramMap {
  readonly tracker: LoadTracker;
  private chosenViewpoint?: number;

  constructor(
    private readonly machine: Machine,
    readonly catalog: Catalog,
    events?: SystemEvents,
  ) {
    this.tracker = new LoadTracker(machine, catalog, events);
  }

  get placements(): readonly Placement[] {
    return this.tracker.state.placements;
  }

  /** Whether any program in memory has source lines. */
  get hasSource(): boolean {
    return this.placements.some(({ program }) => program?.instructions.length);
  }

  placementAt(address: number, bank = this.machine.memory.bankAt(address)): Placement | undefined {
    const isCommon = address >= COMMON_BASE;
    return this.placements.find((one) => address >= one.start && address < one.end && (isCommon || one.bank === bank));
  }

  locate(address: number, bank?: Bank): Located | undefined {
    const { program, shift = 0 } = this.placementAt(address, bank) ?? {};
    const statement = program?.statementAt(address - shift);
    const inPlace = program && statement && { program, statement, shift };
    return this.phasedAt(address, inPlace, bank) ?? inPlace;
  }

  /** The instruction, data or DS statement that a byte belongs to. */
  statementAt(address: number, bank?: Bank): Statement | undefined {
    return this.locate(address, bank)?.statement;
  }

  /** Like `locate`, for code that is about to run: the line that reserved its bytes is not its source. */
  sourceAt(address: number, bank?: Bank): Located | undefined {
    const located = this.locate(address, bank);
    return located?.statement.role === ByteRole.Reserved ? undefined : located;
  }

  /** Where a statement is in memory; undefined if its program is not loaded. */
  addressOf(
    program: Program,
    { address, loadAddress }: Pick<Statement, 'address' | 'loadAddress'>,
  ): number | undefined {
    const placement = this.partOf(program, loadAddress);
    return placement && (address + placement.shift) & 0xffff;
  }

  /** The label whose bytes hold an address. */
  labelAt(address: number, bank?: Bank): { symbol: DebugSymbol; offset: number } | undefined {
    const { program, shift = 0 } = this.locate(address, bank) ?? this.placementAt(address, bank) ?? {};
    const symbol = program?.labelBefore(address - shift);
    if (!symbol) return undefined;
    const offset = address - shift - symbol.value;
    return offset < Math.max(symbol.size, 1) ? { symbol, offset } : undefined;
  }

  /** Like `labelAt`, but inside a record it gives the field. The start of a record is the record. */
  fieldAt(address: number, bank?: Bank): { symbol: DebugSymbol; offset: number } | undefined {
    const label = this.labelAt(address, bank);
    if (!label?.offset) return label;
    const linked = label.symbol.value + label.offset;
    const symbol = fieldAt(label.symbol, linked);
    return { symbol, offset: linked - symbol.value };
  }

  /** `buffer`, `buffer+3` or `first.next`. */
  nameOf(address: number, bank?: Bank): string | undefined {
    const label = this.fieldAt(address, bank);
    return label && label.symbol.name + (label.offset ? `+${label.offset}` : '');
  }

  /** For a sentence: `HELLO.ASM:12`, or failing that `print+3`, or `0103h`. */
  describe(address: number, bank?: Bank): string {
    const statement = this.statementAt(address, bank);
    return statement ? describeLine(statement) : (this.nameOf(address, bank) ?? `${hex4(address)}h`);
  }

  /** The running program's symbols come first, then those of other loaded programs, then the rest. */
  get inScope(): Program[] {
    const programs = [this.placementAt(this.viewpoint), ...this.placements].flatMap((one) => one?.program ?? []);
    return [...new Set([...programs, ...this.catalog.programs])];
  }

  /** What a name means on the current line. */
  symbol(name: string): PlacedSymbol | undefined {
    const { viewpoint } = this;
    const { program: running, shift = 0 } = this.locate(viewpoint) ?? this.placementAt(viewpoint) ?? {};
    const own = running?.symbols.find(name, this.statementAt(viewpoint)?.scope);
    if (running && own) return this.place(running, own);
    for (const program of this.inScope) {
      const symbol = program.symbols.find(name);
      if (symbol) return this.place(program, symbol);
    }
    // Another assembler's listing tells of no scopes.
    const isOwner = (label: DebugSymbol) => !label.isLocal && !label.name.startsWith('.');
    const owner = name.startsWith('.') && running?.labelBefore(viewpoint - shift, isOwner);
    return owner ? this.symbol(owner.name + name) : undefined;
  }

  /** Has names mean what they do at another instruction, such as a caller's, for the length of a call. */
  seenFrom<Result>(address: number | undefined, look: () => Result): Result {
    const { chosenViewpoint } = this;
    this.chosenViewpoint = address ?? chosenViewpoint;
    try {
      return look();
    } finally {
      this.chosenViewpoint = chosenViewpoint;
    }
  }

  place(program: Program, symbol: DebugSymbol): PlacedSymbol {
    const placement = this.partOf(program, symbol.value);
    const value = symbol.relocatable ? (symbol.value + (placement?.shift ?? 0)) & 0xffff : symbol.value;
    return { symbol, value, bank: isLabel(symbol) ? placement?.bank : undefined };
  }

  /** The instruction of the current line: outside any program, the call that led there. */
  private get viewpoint(): number {
    const { pc, calls } = this.machine.cpu;
    if (this.chosenViewpoint !== undefined || this.placementAt(pc)) return this.chosenViewpoint ?? pc;
    return calls.frames().findLast(({ callSite }) => this.placementAt(callSite))?.callSite ?? pc;
  }

  private partOf(program: Program, address: number): Placement | undefined {
    const parts = this.placements.filter((one) => one.program === program);
    return parts.findLast(({ start, shift }) => address + shift >= start) ?? parts[0];
  }

  /** Code in .PHASE is at an address once its bytes are there. */
  private phasedAt(address: number, inPlace: Located | undefined, bank?: Bank): Located | undefined {
    const { memory } = this.machine;
    const agreement = ({ program: { info }, statement, shift }: Located) => {
      const { loadAddress, size } = statement;
      const isSame = (at: number) =>
        memory.peek(statement.address + shift + at, bank) === info.bytes[loadAddress - info.origin + at];
      let same = 0;
      while (same < size && isSame(same)) same++;
      return same / size;
    };
    let best: Located | undefined;
    for (const { program, shift } of this.placements) {
      if (!program) continue;
      for (const statement of program.phasedAt(address - shift) ?? []) {
        const rival = best ?? (inPlace?.statement.role === ByteRole.Code ? inPlace : undefined);
        const candidate = { program, statement, shift };
        if (agreement(candidate) > (rival ? agreement(rival) : 0)) best = candidate;
      }
    }
    return best;
  }
}
