import { ByteRole, type DebugInfo, type DebugSymbol, type Expansion, type Statement } from '../../asm/debug-info';
import { linesOf, macroCalls, sharedLevels } from './lines';
import { recordSize } from './records';
import { rank, SymbolTable } from './symbol-table';

const LONGEST_INSTRUCTION = 4;

export const isLabel = ({ kind }: DebugSymbol) => kind !== 'constant' && kind !== 'variable';

/** Where a line's code begins. */
export interface LineStart {
  readonly line: number;
  readonly statement: Statement;
  readonly level: number;
}

/** Look-ups in one image's debug information. Addresses are those that it was linked for. */
export class Program {
  /** The statements that can run, in the order of assembly. */
  readonly instructions: readonly Statement[];
  /** In order of address. */
  readonly labels: readonly DebugSymbol[];
  readonly symbols: SymbolTable;
  /** The address after the last byte, reserved ones included. */
  readonly end: number;
  private readonly owners: (Statement | undefined)[] = [];
  private readonly phased = new Map<number, Statement[]>();
  private readonly order = new Map<Statement, number>();
  private readonly startsByFile = new Map<string, LineStart[]>();

  constructor(readonly info: DebugInfo) {
    const { statements, origin, bytes } = info;
    this.end = statements.reduce((end, one) => Math.max(end, one.loadAddress + one.size), origin + bytes.length);
    this.owners.length = this.end;
    for (const statement of statements) {
      const { address, loadAddress, size } = statement;
      if (address === loadAddress) this.owners.fill(statement, address, address + size);
      else if (size > 0) append(this.phased, address, statement);
    }
    this.instructions = runnable(statements);
    this.instructions.forEach((statement, index) => {
      this.order.set(statement, index);
      const first = this.firstLevel(statement);
      linesOf(statement).forEach(({ file, line }, level) => {
        if (level >= first) append(this.startsByFile, file, { line, statement, level });
      });
    });
    const symbols = this.withRecordSizes(info.symbols);
    this.labels = symbols.filter(isLabel).sort((a, b) => a.value - b.value || rank(a) - rank(b));
    this.symbols = new SymbolTable(symbols);
  }

  get name(): string {
    return this.info.name;
  }

  /** The statement that a byte belongs to. */
  statementAt(address: number): Statement | undefined {
    return this.owners[address];
  }

  /** The statements inside .PHASE that are meant to be moved to an address. */
  phasedAt(address: number): readonly Statement[] | undefined {
    return this.phased.get(address);
  }

  roleAt(address: number): ByteRole {
    return this.info.roles[address - this.info.origin] ?? this.owners[address]?.role ?? ByteRole.Unused;
  }

  /** The nearest label at or below an address that `accept` agrees to. */
  labelBefore(address: number, accept: (label: DebugSymbol) => boolean = () => true): DebugSymbol | undefined {
    let [low, high] = [0, this.labels.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.labels[middle].value <= address) low = middle + 1;
      else high = middle;
    }
    while (--low >= 0) if (accept(this.labels[low])) return this.labels[low];
    return undefined;
  }

  /** `file` is spelled as in `info.files`. */
  lineStarts(file: string): readonly LineStart[] {
    return this.startsByFile.get(file) ?? [];
  }

  /** The outermost level at which a statement begins its line; Infinity if it is in the middle of it at all of them. */
  firstLevel(statement: Statement): number {
    const index = this.order.get(statement);
    if (index === undefined) return macroCalls(statement).length;
    return index === 0 ? 0 : sharedLevels(this.instructions[index - 1], statement);
  }

  /** The first instruction of the line that a statement is on at a level. */
  startOfLine(statement: Statement, level: number): Statement {
    let index = this.order.get(statement);
    if (index === undefined) return statement;
    while (this.firstLevel(this.instructions[index]) > level) index--;
    return this.instructions[index];
  }

  private withRecordSizes(symbols: readonly DebugSymbol[]): DebugSymbol[] {
    const starts = [...new Set(symbols.filter(isLabel).map(({ value }) => value))].sort((a, b) => a - b);
    const ends = new Map(starts.map((start, index) => [start, starts[index + 1]]));
    return symbols.map((symbol) => {
      const size = recordSize(this, symbol, (ends.get(symbol.value) ?? this.end) - symbol.value);
      return size === symbol.size ? symbol : { ...symbol, size };
    });
  }
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Instructions, and what may be one spelled in DB by a macro, as libraries of Z80 opcodes for MAC do. */
function runnable(statements: readonly Statement[]): Statement[] {
  const dataSizes = new Map<Expansion | undefined, number>();
  for (const { expansion, role, size } of statements) {
    if (expansion?.kind !== 'macro') continue;
    dataSizes.set(expansion, (dataSizes.get(expansion) ?? 0) + (role === ByteRole.Data ? size : Infinity));
  }
  const isSpelledOut = ({ expansion }: Statement) => (dataSizes.get(expansion) ?? Infinity) <= LONGEST_INSTRUCTION;
  return statements.filter((statement) => statement.role === ByteRole.Code || isSpelledOut(statement));
}
