// Every Z80 instruction, for the CPU, the assembler, the disassembler and hovers.
//
//   instructions()             all that can be written in source, one entry for each opcode
//   decode(read, address)      the instruction that the CPU would run at an address

import { matchRow } from './rows';
import { AFTER_CB, AFTER_ED, FIELDS, UNPREFIXED, type Row } from './table';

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
  const words = text.split(' ');
  return { mnemonic: words[0], operands: words[1]?.split(',') ?? [] };
}

const VALUE_PARTS: Partial<Record<string, Part>> = {
  n: 'n',
  '(n)': 'n',
  nn: 'nn',
  '(nn)': 'nn',
  e: 'e',
  '(IX+d)': 'd',
  '(IY+d)': 'd',
};

/** The opcode's bytes, then the places of the operands' values. */
function encodingOf(opcode: Part[], { operands }: Spelling): Part[] {
  for (const operand of operands) {
    const part = VALUE_PARTS[operand];
    if (part) opcode.push(part);
  }
  return opcode;
}

const lengthOf = (encoding: readonly Part[]) => encoding.length + (encoding.includes('nn') ? 1 : 0);

function fromRows(rows: readonly Row[], prefix: Prefix[], opcode: number): Instruction {
  const { row, fill } = matchRow(rows, opcode);
  const { 1: zilogText, 2: intelText, 3: times, 4: flags, 5: meaning } = row;
  const zilog = spell(fill(zilogText, 0));
  const alternatives = times.split('|');
  const time = alternatives[zilog.operands.includes('(HL)') ? alternatives.length - 1 : 0].split('/');
  const encoding = encodingOf([...prefix, opcode], zilog);
  return {
    zilog,
    intel: intelText ? spell(fill(intelText, 1)) : undefined,
    encoding,
    length: lengthOf(encoding),
    tStates: Number(time[0]),
    tStatesTaken: time.length > 1 ? Number(time[1]) : undefined,
    flags,
    meaning: fill(meaning.replace('!', ''), 2),
    undocumented: meaning.startsWith('!'),
  };
}

/** Whether an index prefix makes another instruction of an unprefixed one. */
function takesIndex({ zilog: { mnemonic, operands } }: Instruction): boolean {
  return !(mnemonic === 'EX' && operands[0] === 'DE') && /\b(HL?|L)\b/.test(operands.join());
}

/** What an index prefix makes of an unprefixed instruction: HL becomes IX, H becomes IXH, (HL) becomes (IX+d). */
function indexed(base: Instruction, prefix: IndexPrefix): Instruction {
  const { mnemonic, operands } = base.zilog;
  const index = Prefix[prefix];
  const displaced = operands.includes('(HL)') && mnemonic !== 'JP';
  const changes = takesIndex(base);
  const rename = (text: string, memory: string) => {
    if (!changes) return text;
    return displaced ? text.replace('HL', memory) : text.replace(/\bHL\b/g, index).replace(/\b[HL]\b/g, `${index}$&`);
  };
  const zilog = { mnemonic, operands: operands.map((operand) => rename(operand, `${index}+d`)) };
  const encoding = encodingOf([prefix, base.encoding[0]], zilog);
  // Adding the displacement takes 8 T-states, 3 of which overlap with the fetch of a constant.
  const extra = PREFIX_T_STATES + (displaced ? (operands.includes('n') ? 5 : 8) : 0);
  return {
    zilog,
    intel: undefined,
    encoding,
    length: lengthOf(encoding),
    tStates: base.tStates + extra,
    tStatesTaken: base.tStatesTaken && base.tStatesTaken + extra,
    flags: base.flags,
    meaning: rename(base.meaning, `${index} plus an offset`),
    undocumented: !/\bI[XY]\b/.test(zilog.operands.join()),
  };
}

/** These always work on (IX+d). Where the opcode names a register, that gets a copy of the result. */
function indexedBits(prefix: IndexPrefix, opcode: number): Instruction {
  const onMemory = 6;
  const base = decodeBytes([Prefix.Bits, (opcode & ~7) | onMemory]);
  const { mnemonic } = base.zilog;
  const copy = (opcode & 7) === onMemory || mnemonic === 'BIT' ? '' : FIELDS.r[opcode & 7][0];
  const operands = base.zilog.operands.slice(0, -1).concat(`(${Prefix[prefix]}+d)`, copy || []);
  return {
    zilog: { mnemonic, operands },
    intel: undefined,
    encoding: [prefix, Prefix.Bits, 'd', opcode],
    length: 4,
    tStates: base.tStates + 8,
    tStatesTaken: undefined,
    flags: base.flags,
    meaning: base.meaning.replace('HL', `${Prefix[prefix]} plus an offset`) + (copy && `; copy the result to ${copy}`),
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
  return remember(key, () => indexed(decodeBytes([second]), first));
}

/** The instruction that starts with these bytes. */
export function decodeBytes(bytes: ArrayLike<number>): Instruction {
  return decode((offset) => bytes[offset] ?? 0, 0);
}

/** Spares `instructions()` the opcodes that are a prefix, or that ignore theirs: every build waits for it. */
function isNoInstruction(page: readonly number[], opcode: number): boolean {
  if (page.length === 0) return opcode in Prefix;
  if (page[0] === Prefix.Extended) return matchRow(AFTER_ED, opcode).row === AFTER_ED.at(-1);
  return page.length === 1 && isIndexPrefix(page[0]) && (opcode in Prefix || !takesIndex(decodeBytes([opcode])));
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
      if (isNoInstruction(page, opcode)) continue;
      const instruction = decodeBytes(page.concat(opcode));
      const spelling = `${instruction.zilog.mnemonic} ${instruction.zilog.operands.join()}`;
      const earlier = bySpelling.get(spelling);
      if (!earlier || (earlier.undocumented && !instruction.undocumented)) bySpelling.set(spelling, instruction);
    }
  }
  return (canonical = [...bySpelling.values()]);
}
