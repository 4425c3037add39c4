// Intel's mnemonics, in which a register is a number and so may be any expression.

import type { Part } from '../../z80/instructions';
import { evaluate, evaluateNumber } from '../expression/evaluate';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { emitInstruction, warnOfHiddenRegister, ZERO, type Field } from './emit';
import type { IntelMnemonic } from './intel-forms';
import { INTEL_REGISTERS as REGISTERS } from './registers';

function describe({ name, selectors, forms }: IntelMnemonic): string {
  const [{ encoding }] = forms.values();
  const values = (['n', 'nn', 'e', 'd'] as const).filter((part) => encoding.includes(part));
  const words = { n: 'a byte', nn: 'a 16-bit value', e: 'an address', d: 'an offset' };
  const operands = [...selectors.map((set) => `one of ${[...set].join(' ')}`), ...values.map((part) => words[part])];
  return `${name} takes ${operands.join(', then ') || 'no operand'}`;
}

/** Z80.LIB stores an operand with DB or DW, and there `$` has already moved past the opcode. */
function libraryField(asm: Assembly, line: Line, start: number, offset: number): Field {
  const { segment } = asm.output;
  segment.location += offset;
  try {
    const field = readField(asm, line, start);
    if (/(?<![\w?@$'])\$(?![\w'])/.test(line.text.slice(field.start, field.end))) {
      asm.log.warn(
        line.placeFrom(field.start),
        `in this Z80.LIB mnemonic, $ is the instruction's address plus ${offset}`,
      );
    }
    return field;
  } finally {
    segment.location -= offset;
  }
}

/** Moves to the next operand. `first` is where the operands start. */
function nextOperand(line: Line, mnemonic: IntelMnemonic, first: number): number {
  if ((line.position > first && !line.accept(',')) || line.atEnd()) line.fail(describe(mnemonic));
  return line.position;
}

function readField(asm: Assembly, line: Line, start: number): Field {
  return { value: evaluate(asm, line), start, end: line.position };
}

/** Takes the next operand if it is just a register's name, and gives that in upper case. */
function takeRegister(line: Line): string | undefined {
  const start = line.position;
  const name = line.name().toUpperCase();
  if (name in REGISTERS && line.atOperandEnd()) return name;
  line.position = start;
  return undefined;
}

/** A symbol may have a register's name. Where a register belongs it hides the register only as far as M80 lets it. */
function readSelector(asm: Assembly, line: Line, spellings: ReadonlySet<string>): number {
  const start = line.position;
  const name = takeRegister(line);
  if (name && spellings.has(name)) {
    const value = asm.symbols.find(name, line)?.value;
    const hides =
      line.dialect.instructions.symbolsHideRegisters &&
      typeof value === 'number' &&
      value < 8 &&
      value !== REGISTERS[name];
    if (!hides) return REGISTERS[name];
    warnOfHiddenRegister(asm, line, name, start);
  }
  line.position = start;
  return evaluateNumber(asm, line);
}

/** MVI A,B for MOV A,B is a common slip, which the period assemblers let pass. */
function noteRegisterAsValue(asm: Assembly, line: Line, { value, start, end }: Field): void {
  if (typeof value !== 'number' || value > REGISTERS.A || line.expansion?.kind === 'macro') return;
  const name = line.text.slice(start, end).trim().toUpperCase();
  if (name in REGISTERS && !asm.symbols.find(name, line))
    asm.log.warn(line.place(start), `a value belongs here, so the register ${name} counts as the number ${value}`);
}

const isImmediate = (part: Part) => typeof part === 'string' && part !== 'd';

export function assembleIntel(asm: Assembly, line: Line, mnemonic: IntelMnemonic): void {
  const first = line.skip();
  let key = 0;
  for (let index = 0; index < mnemonic.selectors.length; index++) {
    nextOperand(line, mnemonic, first);
    const value = readSelector(asm, line, mnemonic.selectors[index]);
    key = value >= 0 && value < 8 ? key * 8 + value : NaN;
  }
  // MAC takes PUSH A for PUSH PSW, and Digital Research's own sources rely on it.
  if (key === REGISTERS.A && mnemonic.selectors[0]?.has('PSW')) key = REGISTERS.PSW;
  let instruction = mnemonic.forms.get(key);
  if (!instruction) {
    const isHalt = mnemonic.name === 'MOV' && !Number.isNaN(key);
    asm.log.error(line.placeFrom(first), isHalt ? 'there is no MOV M,M: its opcode is HLT' : describe(mnemonic));
    [instruction] = mnemonic.forms.values();
  }
  const { encoding } = instruction;
  const offset = encoding.findIndex(isImmediate);
  let immediate = ZERO;
  if (offset >= 0) {
    const start = nextOperand(line, mnemonic, first);
    const isMacro = !instruction.intel && line.dialect.instructions.sets !== 'both';
    immediate = isMacro ? libraryField(asm, line, start, offset) : readField(asm, line, start);
    noteRegisterAsValue(asm, line, immediate);
  }
  const displacement = encoding.includes('d') ? readField(asm, line, nextOperand(line, mnemonic, first)) : ZERO;
  emitInstruction(asm, line, instruction, immediate, displacement);
  if (!line.atEnd() && (line.position === first || line.peek() === ',')) line.fail(describe(mnemonic));
}
