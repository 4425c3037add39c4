// The bytes that a data breakpoint on an expression or a variable watches.
import { ADDRESS_SPACE } from '../../z80/layout';
import { Bank } from '../../machine/memory';
import { DebugError } from '../debug-error';
import type { Debugger } from '../debugger';
import { evaluate, isMemory, locate, resolve } from '../expressions/evaluate';
import { type Expression, parseQuery, partsOf } from '../expressions/parser';
import { answer } from '../inspect/query';
import type { Variable } from '../inspect/variable';
import { isLabel } from '../programs/program';
import type { DataRange } from './breakpoint';

const notInMemory = (name: string) =>
  new DebugError(`${name} is not in memory. Use a breakpoint's condition to watch a register.`);

/** `bytes` is in place of its own size. */
export function rangeOfVariable(session: Debugger, variable: Variable, bytes?: number): DataRange {
  const { name, label, memory, size = 1 } = variable;
  if (!memory) throw notInMemory(name);
  const length = bytes ?? Math.max(size, 1);
  const { programs, machine } = session;
  const namesakes = label
    ? programs.catalog.programs.flatMap(({ symbols }) => symbols.named(label).filter(isLabel))
    : [];
  // A name alone would stand for every module's label.
  if (label && namesakes.length === 1) return { label, length: Math.min(length, ADDRESS_SPACE) };
  const { address, bank = machine.memory.bankAt(address) ?? Bank.Transient } = memory;
  if (address < 0 || address + length > ADDRESS_SPACE)
    throw new DebugError(`${name} is not all inside the 64K of memory.`);
  return { address, bank, length };
}

/** Memory, an address, or a test of memory such as `[count] > 3`. */
export function rangeOfExpression(session: Debugger, text: string, bytes?: number): DataRange {
  const query = parseQuery(text);
  const expression = resolve(query.expression, session);
  const range = (variable: Omit<Variable, 'name' | 'value'>) =>
    rangeOfVariable(session, { ...variable, name: text, value: '' }, bytes);
  const formattedSize = () => query.format && answer(query, session).size;
  if (isMemory(expression)) {
    const { label, memory, size } = answer({ expression }, session);
    return range({ label, memory, size: formattedSize() || size });
  }
  const { value, size, symbol, bank } = evaluate(expression, session);
  if (size === 1) return { ...range(operandOf(session, expression, text)), test: text };
  const label = symbol && isLabel(symbol) ? symbol : undefined;
  return range({ label: label?.name, memory: { address: value, bank }, size: formattedSize() || label?.size });
}

function operandOf(session: Debugger, test: Expression, text: string): Pick<Variable, 'memory' | 'size'> {
  const reads = (expression: Expression): ReturnType<typeof locate>[] => {
    const resolved = resolve(expression, session);
    return isMemory(resolved) ? [locate(resolved, session)] : partsOf(resolved).flatMap(reads);
  };
  const [first, ...others] = reads(test);
  if (!first) throw notInMemory(text);
  if (others.some(({ address, size }) => address !== first.address || size !== first.size))
    throw new DebugError(`${text} reads more than one place. Set a breakpoint on each, with that as its condition.`);
  return { memory: first, size: first.size };
}
