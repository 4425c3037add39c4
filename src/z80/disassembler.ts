// Bytes to text that assembles back to the same instruction.
//
//   disassemble(read, 0x100, { mnemonics: 'intel', nameOf: (address) => labels.get(address) }).text

import { hex2, hex4 } from './hex';
import { decode, type Instruction } from './instructions';

export type Mnemonics = 'intel' | 'zilog';

export interface DisassemblyOptions {
  /** Zilog's by default. An instruction that the 8080 lacks is always in Zilog's. */
  readonly mnemonics?: Mnemonics;
  /** What to show in place of a 16-bit operand or the target of a relative jump. */
  readonly nameOf?: (address: number) => string | undefined;
}

export interface Disassembled {
  readonly instruction: Instruction;
  readonly bytes: readonly number[];
  /** Such as `LD A,(IX+05H)`. */
  readonly text: string;
  /** Where it jumps or calls to, if the bytes say. */
  readonly target?: number;
}

/** The values in an instruction's bytes. `nn` is also the target of a relative jump. */
interface Values {
  n: number;
  d: number;
  nn: number;
}

const BRANCHES = ['JP', 'JR', 'DJNZ', 'CALL'];

const signedByte = (byte: number) => (byte << 24) >> 24;
const literal = (digits: string) => `${digits[0] > '9' ? '0' : ''}${digits}H`;

function valuesOf({ encoding }: Instruction, bytes: readonly number[], address: number): Values {
  const values = { n: 0, d: 0, nn: 0 };
  encoding.forEach((part, at) => {
    if (part === 'n') values.n = bytes[at];
    else if (part === 'd') values.d = signedByte(bytes[at]);
    else if (part === 'nn') values.nn = bytes[at] | (bytes[at + 1] << 8);
    else if (part === 'e') values.nn = (address + bytes.length + signedByte(bytes[at])) & 0xffff;
  });
  return values;
}

function targetOf({ zilog }: Instruction, values: Values): number | undefined {
  const last = zilog.operands.at(-1);
  if (zilog.mnemonic === 'RST') return Number(last);
  return BRANCHES.includes(zilog.mnemonic) && (last === 'nn' || last === 'e') ? values.nn : undefined;
}

function fill(operand: string, { n, d, nn }: Values, { nameOf }: DisassemblyOptions): string {
  return operand.replace(/nn|\+d|[ne]/, (pattern) => {
    if (pattern === 'n') return literal(hex2(n));
    if (pattern === '+d') return (d < 0 ? '-' : '+') + literal(hex2(Math.abs(d)));
    return nameOf?.(nn) ?? literal(hex4(nn));
  });
}

export function disassemble(
  read: (address: number) => number,
  address: number,
  options: DisassemblyOptions = {},
): Disassembled {
  const instruction = decode(read, address);
  const bytes = Array.from({ length: instruction.length }, (_, at) => read((address + at) & 0xffff));
  const values = valuesOf(instruction, bytes, address);
  const spelling = (options.mnemonics === 'intel' && instruction.intel) || instruction.zilog;
  const isZilogRestart = spelling === instruction.zilog && spelling.mnemonic === 'RST';
  const operands = spelling.operands.map((operand) =>
    isZilogRestart ? literal(hex2(Number(operand))) : fill(operand, values, options),
  );
  const text = operands.length > 0 ? `${spelling.mnemonic} ${operands.join(',')}` : spelling.mnemonic;
  return { instruction, bytes, text, target: targetOf(instruction, values) };
}
