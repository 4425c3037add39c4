// Every Z80 instruction, for the CPU, the assembler, the disassembler and hovers.
//
//   instructions()             all that can be written in source, one entry for each opcode
//   decode(read, address)      the instruction that the CPU would run at an address

import { AFTER_CB, AFTER_ED, FIELDS, UNPREFIXED, type FieldValue, type Row } from './table';

export enum Prefix {
  Bits = 0xcb,
  IX = 0xdd,
  Extended = 0xed,
  IY = 0xfd,
}

/**
 * An operand is one of:
 * - a name in upper case: `A`, `IXH`, `HL`, `AF'`, `(HL)`, `(IX)`, `(C)`, `NZ`, and Intel's `M` and `PSW`;
 * - a decimal number that is part of the opcode: the `3` of `BIT 3,A`, Zilog's `RST 56`, Intel's `RST 7`;
 * - a pattern with a value in the bytes: `n`, `(n)`, `nn`, `(nn)`, `e` (a jump's target), `(IX+d)`, `(IY+d)`.
 */
export interface Spelling {
  readonly mnemonic: string;
  readonly operands: readonly string[];
}

/** A fixed byte, or the place of an operand's value. `nn` takes two bytes, low first; `e` counts from the next instruction. */
export type Part = number | 'n' | 'nn' | 'd' | 'e';

export interface Instruction {
  readonly zilog: Spelling;
  /** Absent if the 8080 lacks the instruction. */
  readonly intel?: Spelling;
  readonly encoding: readonly Part[];
  /** In bytes. */
  readonly length: number;
  /** For a conditional or repeating instruction, the time when it goes on to the next one. */
  readonly tStates: number;
  /** Only for a conditional or repeating instruction: the time when it branches or repeats. */
  readonly tStatesTaken?: number;
  /**
   * One character for each of `FLAG_ORDER`: `-` unchanged, `0` cleared, `1` set, `*` follows the result, `P` parity,
   * `V` overflow, `?` changed in a way that Zilog leaves undefined.
   */
  readonly flags: string;
  /** One line, with no full stop. */
  readonly meaning: string;
  readonly undocumented: boolean;
}

export const FLAG_ORDER = ['S', 'Z', 'H', 'P/V', 'N', 'C'] as const;

/** The time that one more opcode fetch takes. */
export const PREFIX_T_STATES = 4;

type IndexPrefix = Prefix.IX | Prefix.IY;

function spell(text: string): Spelling {
  const [mnemonic, operands] = text.split(' ');
  return { mnemonic, operands: operands?.split(',') ?? [] };
}

function valueParts({ operands }: Spelling): Part[] {
  return operands.flatMap((operand) => (operand.match(/nn|[nde]/g) ?? []) as Part[]);
}

function withEncoding(encoding: Part[]) {
  return { encoding, length: encoding.length + (encoding.includes('nn') ? 1 : 0) };
}

/** The value of each field of a bit pattern, if the opcode matches it. */
function matchFields(pattern: string, opcode: number): Record<string, number> | undefined {
  const fields: Record<string, number> = {};
  let position = 8;
  for (const symbol of pattern) {
    if (symbol === ' ') continue;
    const bit = (opcode >> --position) & 1;
    if (symbol > '1') fields[symbol] = (fields[symbol] ?? 0) * 2 + bit;
    else if (symbol !== (bit ? '1' : '0')) return undefined;
  }
  return fields;
}

function fromRows(rows: readonly Row[], prefix: Prefix[], opcode: number): Instruction {
  for (const row of rows) {
    const fields = matchFields(row[0], opcode);
    if (!fields) continue;
    const [, zilogText, intelText, times, flags, meaning] = row;
    const fill = (text: string, column: 0 | 1 | 2) =>
      text.replace(/\{(.)\}/g, (_, letter: string) => {
        const value: FieldValue = FIELDS[letter][fields[letter]];
        return value[column] ?? value[0];
      });
    const zilog = spell(fill(zilogText, 0));
    const [onRegister, onMemory = onRegister] = times.split('|');
    const [tStates, tStatesTaken] = (zilog.operands.includes('(HL)') ? onMemory : onRegister).split('/').map(Number);
    return {
      zilog,
      intel: intelText ? spell(fill(intelText, 1)) : undefined,
      ...withEncoding([...prefix, opcode, ...valueParts(zilog)]),
      tStates,
      tStatesTaken,
      flags,
      meaning: fill(meaning.replace('!', ''), 2),
      undocumented: meaning.startsWith('!'),
    };
  }
  throw new Error(`The instruction table has no row for opcode ${opcode}.`);
}

/** What an index prefix makes of an unprefixed instruction: HL becomes IX, H becomes IXH, (HL) becomes (IX+d). */
function indexed(base: Instruction, prefix: IndexPrefix): Instruction {
  const { mnemonic, operands } = base.zilog;
  const index = Prefix[prefix];
  const displaced = operands.includes('(HL)') && mnemonic !== 'JP';
  const ignoresPrefix = mnemonic === 'EXX' || (mnemonic === 'EX' && operands[0] === 'DE');
  const rename = (text: string, memory: string) => {
    if (ignoresPrefix) return text;
    return displaced ? text.replace('HL', memory) : text.replace(/\bHL\b/g, index).replace(/\b[HL]\b/g, `${index}$&`);
  };
  const zilog = { mnemonic, operands: operands.map((operand) => rename(operand, `${index}+d`)) };
  // Adding the displacement takes 8 T-states, 3 of which overlap with the fetch of a constant.
  const extra = PREFIX_T_STATES + (displaced ? (operands.includes('n') ? 5 : 8) : 0);
  return {
    ...base,
    zilog,
    intel: undefined,
    ...withEncoding([prefix, base.encoding[0], ...valueParts(zilog)]),
    tStates: base.tStates + extra,
    tStatesTaken: base.tStatesTaken && base.tStatesTaken + extra,
    meaning: rename(base.meaning, `${index} plus an offset`),
    undocumented: !zilog.operands.some((operand) => /\bI[XY]\b/.test(operand)),
  };
}

/** These always work on (IX+d). Where the opcode names a register, that gets a copy of the result. */
function indexedBits(prefix: IndexPrefix, opcode: number): Instruction {
  const onMemory = 6;
  const base = fromRows(AFTER_CB, [], (opcode & ~7) | onMemory);
  const { mnemonic, operands } = base.zilog;
  const copy = (opcode & 7) === onMemory || mnemonic === 'BIT' ? [] : [FIELDS.r[opcode & 7][0]];
  return {
    ...base,
    zilog: { mnemonic, operands: [...operands.slice(0, -1), `(${Prefix[prefix]}+d)`, ...copy] },
    ...withEncoding([prefix, Prefix.Bits, 'd', opcode]),
    tStates: base.tStates + 8,
    meaning:
      base.meaning.replace('HL', `${Prefix[prefix]} plus an offset`) +
      (copy.length ? `; copy the result to ${copy}` : ''),
    undocumented: base.undocumented || (opcode & 7) !== onMemory,
  };
}

/** An index prefix that another prefix overrides. It runs as an instruction of its own. */
function strayPrefix(prefix: IndexPrefix): Instruction {
  return { ...fromRows(UNPREFIXED, [], 0), intel: undefined, encoding: [prefix], undocumented: true };
}

function isIndexPrefix(byte: number): byte is IndexPrefix {
  return byte === Prefix.IX || byte === Prefix.IY;
}

const decoded = new Map<number, Instruction>();

function remember(key: number, make: () => Instruction): Instruction {
  let instruction = decoded.get(key);
  if (!instruction) decoded.set(key, (instruction = make()));
  return instruction;
}

/** The instruction at an address. Any bytes are some instruction, and the same opcode always gives the same object. */
export function decode(read: (address: number) => number, address: number): Instruction {
  const first = read(address);
  if (!(first in Prefix)) return remember(first, () => fromRows(UNPREFIXED, [], first));
  const second = read((address + 1) & 0xffff);
  const key = (first << 8) | second;
  if (!isIndexPrefix(first))
    return remember(key, () => fromRows(first === Prefix.Bits ? AFTER_CB : AFTER_ED, [first], second));
  if (second === Prefix.Bits) {
    const opcode = read((address + 3) & 0xffff);
    return remember((key << 8) | opcode, () => indexedBits(first, opcode));
  }
  if (second in Prefix) return remember(first, () => strayPrefix(first));
  return remember(key, () => indexed(fromRows(UNPREFIXED, [], second), first));
}

/** The instruction that starts with these bytes. */
export function decodeBytes(bytes: ArrayLike<number>): Instruction {
  return decode((offset) => bytes[offset] ?? 0, 0);
}

let canonical: readonly Instruction[] | undefined;

/**
 * Every instruction that source can name, with the encoding that assemblers give it. Opcodes that only repeat
 * another (ED 4C is a second NEG) are left out, so no two entries are spelled alike.
 */
export function instructions(): readonly Instruction[] {
  if (canonical) return canonical;
  const pages: number[][] = [[], [Prefix.Bits], [Prefix.Extended], [Prefix.IX], [Prefix.IY]];
  pages.push([Prefix.IX, Prefix.Bits, 0], [Prefix.IY, Prefix.Bits, 0]);
  const bySpelling = new Map<string, Instruction>();
  for (const page of pages) {
    for (let opcode = 0; opcode < 256; opcode++) {
      if (page.length === 0 && opcode in Prefix) continue;
      const instruction = decodeBytes([...page, opcode]);
      const spelling = `${instruction.zilog.mnemonic} ${instruction.zilog.operands}`;
      const earlier = bySpelling.get(spelling);
      if (!earlier || (earlier.undocumented && !instruction.undocumented)) bySpelling.set(spelling, instruction);
    }
  }
  return (canonical = [...bySpelling.values()]);
}
