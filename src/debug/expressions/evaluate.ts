import type { DebugSymbol } from '../../asm/debug-info';
import { Bank } from '../../machine/memory';
import { DebugError } from '../debug-error';
import { MEMORY_REGISTER, registerNamed } from '../inspect/registers';
import { isLabel } from '../programs/program';
import { fieldAt } from '../programs/symbol-table';
import type { Target } from '../target';
import type { BinaryOperator, Expression, Size, UnaryOperator } from './parser';

export interface Result {
  readonly value: number;
  /** How many bytes it takes, where that is known. */
  readonly size?: Size;
  /** The symbol that it is the value of. */
  readonly symbol?: DebugSymbol;
  /** The bank that it points into, where that is known. */
  readonly bank?: Bank;
}

function divisor(value: number): number {
  if (value === 0) throw new DebugError('Division by zero.');
  return value;
}

const BINARY: Record<Exclude<BinaryOperator, '&&' | '||'>, (a: number, b: number) => number | boolean> = {
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '<<': (a, b) => a * 2 ** Math.max(b, 0),
  '>>': (a, b) => Math.floor(a / 2 ** Math.max(b, 0)),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(a / divisor(b)),
  '%': (a, b) => a % divisor(b),
};

const UNARY: Record<UnaryOperator, (operand: Result) => Result> = {
  '-': ({ value }) => ({ value: 0 - value }),
  '+': ({ value, size }) => ({ value, size }),
  '~': ({ value, size }) => ({ value: ~value & (size === 1 ? 0xff : 0xffff), size }),
  '!': ({ value }) => ({ value: Number(value === 0), size: 1 }),
  HIGH: ({ value }) => ({ value: (value >> 8) & 0xff, size: 1 }),
  LOW: ({ value }) => ({ value: value & 0xff, size: 1 }),
};

export function checkedBank(bank: number): Bank {
  if (bank in Bank) return bank;
  throw new DebugError(`There is no bank ${bank}. The banks are 0, 1, 7 (video) and 8 (ROM).`);
}

type MemoryExpression = Extract<Expression, { kind: 'memory' | 'contents' }>;

export function isMemory(expression: Expression): expression is MemoryExpression {
  return expression.kind === 'memory' || expression.kind === 'contents';
}

/** `M` is (HL), unless the program has a symbol of that name. */
export function resolve(expression: Expression, { programs }: Target): Expression {
  const isM = expression.kind === 'name' && expression.name.toUpperCase() === MEMORY_REGISTER;
  if (!isM || programs.symbol(expression.name)) return expression;
  return { kind: 'memory', address: { kind: 'name', name: 'HL' }, size: 1 };
}

export function peekValue({ machine: { memory } }: Target, address: number, size: Size, bank?: Bank): number {
  let value = 0;
  for (let offset = size - 1; offset >= 0; offset--) value = value * 0x100 + memory.peek(address + offset, bank);
  return value;
}

/** Of one element of what is at a label. */
export function elementSize({ element, kind, size }: DebugSymbol): Size {
  return element === 'dword' ? 4 : element === 'word' || (kind === 'reserved' && size === 2) ? 2 : 1;
}

/** The bytes that `[x]`, `word[x]` or `*x` stands for. For `*x`, also the label or the field that begins there. */
export function locate(
  expression: MemoryExpression,
  target: Target,
): { address: number; size: Size; bank?: Bank; label?: DebugSymbol } {
  const { value, bank, symbol } = evaluate(expression.address, target);
  const address = value & 0xffff;
  if (expression.kind === 'memory') {
    return {
      address,
      size: expression.size,
      bank: expression.bank === undefined ? bank : checkedBank(expression.bank),
    };
  }
  const isNamed = symbol && isLabel(symbol) && symbol.size > 0;
  const { symbol: label, offset } = (isNamed ? { symbol, offset: 0 } : target.programs.fieldAt(address, bank)) ?? {};
  if (!label) return { address, size: 1, bank };
  return { address, size: elementSize(fieldAt(label, label.value)), bank, label: offset === 0 ? label : undefined };
}

function symbolValue(name: string, { programs }: Target): Result {
  const found = programs.symbol(name);
  if (found) return found;
  const elsewhere = programs.inScope.flatMap(({ symbols }) => symbols.endingIn(name)).at(0);
  if (elsewhere) throw new DebugError(`${name} means nothing on this line. There is ${elsewhere.name}.`);
  const hint = /^[\da-f]+h?$/i.test(name) ? ` For a hexadecimal number, write 0${name.replace(/h$/i, '')}H.` : '';
  throw new DebugError(`${name} is not a register or a symbol of the program.${hint}`);
}

/** Never changes the machine. */
export function evaluate(written: Expression, target: Target): Result {
  const { cpu } = target.machine;
  const expression = resolve(written, target);
  const valueOf = (part: Expression) => evaluate(part, target).value;
  switch (expression.kind) {
    case 'number':
      return expression;
    case 'name': {
      const register = registerNamed(expression.name, target);
      return register ? { value: register.get(cpu), size: register.size } : symbolValue(expression.name, target);
    }
    case 'symbol':
      return symbolValue(expression.name, target);
    case 'memory':
    case 'contents': {
      const { address, size, bank } = locate(expression, target);
      return { value: peekValue(target, address, size, bank), size };
    }
    case 'unary':
      return UNARY[expression.operator](evaluate(expression.operand, target));
    case 'choice':
      return evaluate(valueOf(expression.condition) ? expression.then : expression.otherwise, target);
    case 'binary': {
      const { operator, right } = expression;
      const left = evaluate(expression.left, target);
      if (operator === '&&') return { value: Number(left.value !== 0 && valueOf(right) !== 0), size: 1 };
      if (operator === '||') return { value: Number(left.value !== 0 || valueOf(right) !== 0), size: 1 };
      const value = BINARY[operator](left.value, valueOf(right));
      if (typeof value === 'boolean') return { value: Number(value), size: 1 };
      if (!Number.isSafeInteger(value)) throw new DebugError('The result is too large.');
      return { value, bank: left.bank };
    }
  }
}
