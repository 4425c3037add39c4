import { ByteRole } from '../debug-info';
import { asSigned, combine, offsetBy, type Value } from '../expression/value';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import type { Step } from './zilog-forms';

/** An operand's value, and where its expression stands on the line. */
export interface Field {
  readonly value: Value;
  readonly start: number;
  readonly end: number;
}

export const ZERO: Field = { value: 0, start: 0, end: 0 };

/** `immediate` fills the instruction's `n`, `nn` or `e`, and `displacement` its `d`. */
export function emitInstruction(
  asm: Assembly,
  line: Line,
  instruction: Step,
  immediate: Field,
  displacement: Field,
): void {
  const { output } = asm;
  const piece = output.open(line, ByteRole.Code);
  if (asm.pass > 1) piece.scope = asm.symbols.scopes.current;
  const { value, start, end } = immediate;
  if (instruction.takesNextByte) displacement = { ...displacement, value: combine('+', displacement.value, 1, 'wide') };
  if (instruction.processor)
    asm.log.warnOnce(
      line.whole(),
      `this is an instruction of the ${instruction.processor}, which the Executive's Z80 cannot run`,
    );
  for (const part of instruction.encoding) {
    if (typeof part === 'string' && part !== 'd' && line.dialect.lines.hasMarks) asm.operandAddress = output.here();
    if (typeof part === 'number') output.byte(part);
    else if (part === 'd') emitDisplacement(asm, line, displacement);
    else if (part !== 'e') output.value(value, part === 'n' ? 'byte' : 'word', line, start, end);
    else if (asm.symbols.unresolved) output.byte(0);
    else
      output.value(
        combine('-', value, offsetBy(piece.address, instruction.length), 'unsigned'),
        'distance',
        line,
        start,
        end,
      );
  }
  output.close();
}

function emitDisplacement(asm: Assembly, line: Line, { value, start, end }: Field): void {
  const offset = typeof value === 'number' ? asSigned(value) : 0;
  if (offset < -128 || offset > 0xff) {
    asm.log.error(line.place(start, end), `an index offset is from -128 to 127, and this is ${offset}`);
    return asm.output.byte(0);
  }
  if (offset > 127) asm.log.warn(line.place(start, end), `an index offset of ${offset} acts as ${offset - 0x100}`);
  asm.output.value(value, 'byte', line, start, end);
}

export function warnOfHiddenRegister(asm: Assembly, line: Line, name: string, start: number): void {
  asm.log.warn(line.place(start), `${name} here is the symbol of that name, as in M80, and not the register`);
}
