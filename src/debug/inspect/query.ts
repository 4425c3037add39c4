// Watches, hovers and the Debug Console.
import { disassemble } from '../../z80/disassembler';
import { DebugError } from '../debug-error';
import type { Debugger } from '../debugger';
import { evaluate, isMemory, locate, resolve, type Result } from '../expressions/evaluate';
import type { Expression, Query } from '../expressions/parser';
import { registerVariable, setRegister } from './cpu';
import { isData, labelled } from './data';
import { fcbVariable } from './fcb';
import { hex, preview, quote, showNumber, textAt } from './format';
import { registerNamed } from './registers';
import { array, scalar, showPointer, text } from './shapes';
import { bytesOf, typedValue, type Variable } from './variable';

const MAX_TEXT = 1024;

type Shown = Omit<Variable, 'name'>;
type Formatter = (result: Result, session: Debugger) => Shown | string;

const pointedAt = ({ value, bank }: Result) => ({ address: value & 0xffff, bank });
const bits = ({ size }: Result) => 8 * (size ?? 2);
const unsigned = (result: Result) => (result.value < 0 ? result.value & (2 ** bits(result) - 1) : result.value);

/** What may follow a comma. */
export const FORMATS: Record<string, { readonly meaning: string; readonly show: Formatter }> = {
  x: { meaning: 'hexadecimal', show: ({ value, size }) => hex(value, size) },
  d: { meaning: 'decimal', show: ({ value }) => `${value}` },
  i: {
    meaning: 'signed decimal',
    show: (result) => `${(result.value << (32 - bits(result))) >> (32 - bits(result))}`,
  },
  b: { meaning: 'binary', show: (result) => `0b${unsigned(result).toString(2).padStart(bits(result), '0')}` },
  o: { meaning: 'octal', show: (result) => `0o${unsigned(result).toString(8)}` },
  c: { meaning: 'a character', show: ({ value }) => `'${quote([value & 0xff]).slice(1, -1)}'` },
  s: {
    meaning: 'the text at the address, up to a $ or a zero',
    show(result, session) {
      const memory = pointedAt(result);
      return {
        value: preview(textAt(session.machine.memory, memory.address, memory.bank, MAX_TEXT + 1), MAX_TEXT),
        memory,
      };
    },
  },
  fcb: { meaning: 'the FCB at the address', show: (result, session) => fcbVariable(session, '', pointedAt(result)) },
  asm: {
    meaning: 'the instruction at the address',
    show(result, { machine, programs }) {
      const { address, bank } = pointedAt(result);
      const mnemonics = programs.placementAt(address, bank)?.program?.info.mnemonics;
      return disassemble((at) => machine.memory.peek(at, bank), address, {
        mnemonics,
        nameOf: (at) => programs.nameOf(at, bank),
      }).text;
    },
  },
};

function formatted(result: Result, format: string, session: Debugger): Shown {
  const [, digits, unit] = /^(\d{1,5})([ws]?)$/.exec(format) ?? [];
  const count = Number(digits);
  if (count > 0 && count <= 0x10000) {
    if (unit === 's') return text(session, 'The text', pointedAt(result), count, MAX_TEXT);
    return array(session, 'The array', pointedAt(result), count, unit === 'w' ? 2 : 1);
  }
  if (!Object.hasOwn(FORMATS, format)) {
    throw new DebugError(
      `"${format}" is not a format. They are ${Object.keys(FORMATS).join(', ')}, and a count such as 16, 16w or 16s.`,
    );
  }
  const shown = FORMATS[format].show(result, session);
  return typeof shown === 'string' ? { value: shown } : shown;
}

/** A data label's value is its address, followed by what is there. */
function symbolShown(result: Result, session: Debugger): Shown | undefined {
  const { symbol, value, bank } = result;
  if (!symbol) return undefined;
  const memory = pointedAt(result);
  if (symbol.kind === 'code' || (isData(symbol) && symbol.size === 0))
    return { value: showPointer(session, value, bank, false), memory };
  if (!isData(symbol)) return { value: showNumber(value), memory };
  const contents = labelled(session, symbol, memory);
  return { ...contents, value: `${hex(value)} → ${contents.value}`, set: undefined };
}

function plain(expression: Expression, session: Debugger): Shown {
  const register = expression.kind === 'name' && registerNamed(expression.name, session);
  if (register) return registerVariable(session, register);
  if (isMemory(expression)) {
    const { size, label, ...memory } = locate(expression, session);
    return label && isData(label) && label.size > 0
      ? labelled(session, label, memory)
      : scalar(session, '', memory, size);
  }
  const result = evaluate(expression, session);
  const { value, size, bank } = result;
  const isAddress = size !== 1 && value >= 0 && value <= 0xffff;
  if (!isAddress) return { value: showNumber(value, size) };
  const isNumeral = expression.kind === 'number';
  return (
    symbolShown(result, session) ?? {
      value: isNumeral ? showNumber(value) : showPointer(session, value, bank),
      memory: pointedAt(result),
    }
  );
}

export function assign(expression: Expression, value: number, session: Debugger): void {
  const register = expression.kind === 'name' && registerNamed(expression.name, session);
  if (register) return setRegister(session, register, value);
  if (!isMemory(expression)) {
    const hint =
      expression.kind === 'name' ? ` A label is its address: for what is there, write [${expression.name}].` : '';
    throw new DebugError(`Only a register, a flag or memory can be changed.${hint}`);
  }
  const { address, size, bank } = locate(expression, session);
  session.writeMemory(address, bytesOf(value, size), bank);
}

/** Makes the query's assignment, if it has one, and shows its value. */
export function answer({ expression: written, assigned, format }: Query, session: Debugger): Shown {
  const expression = resolve(written, session);
  if (assigned) assign(expression, evaluate(assigned, session).value, session);
  const shown = format ? formatted(evaluate(expression, session), format, session) : plain(expression, session);
  return { ...shown, set: shown.set ?? ((typed) => assign(expression, typedValue(typed, session), session)) };
}

/** A value by itself, for the middle of a log line. */
export function briefly(query: Query, session: Debugger): string {
  if (query.format || query.expression.kind === 'contents') return answer(query, session).value;
  const { value, size } = evaluate(query.expression, session);
  return hex(value, size);
}
