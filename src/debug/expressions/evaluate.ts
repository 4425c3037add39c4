import type { DebugSymbol } from '../../asm/debug-info';
import { Bank } from '../../machine/memory';
import { DebugError } from '../debug-error';
import { registerNamed } from '../inspect/registers';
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

/** The bytes that `[x]`, `word[x]` or `*x` stands for. */
export function locate(
  expression: Extract<Expression, { kind: 'memory' | 'contents' }>,
  target: Target,
): { address: number; size: Size; bank?: Bank } {
  const { value, bank } = evaluate(expression.address, target);
  const address = value & 0xffff;
  if (expression.kind === 'memory') {
    return {
      address,
      size: expression.size,
      bank: expression.bank === undefined ? bank : checkedBank(expression.bank),
    };
  }
  const label = target.programs.labelAt(address, bank)?.symbol;
  const isWord = label?.element === 'word' || (label?.kind === 'reserved' && label.size === 2);
  return { address, size: isWord ? 2 : 1, bank };
}

function symbolValue(name: string, { programs }: Target): Result {
  const found = programs.symbol(name);
  if (found) return found;
  const hint = /^[\da-f]+h?$/i.test(name) ? ` For a hexadecimal number, write 0${name.replace(/h$/i, '')}H.` : '';
  throw new DebugError(`${name} is not a register or a symbol of the program.${hint}`);
}

/** Never changes the machine. */
export function evaluate(expression: Expression, target: Target): Result {
  const { cpu, memory } = target.machine;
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
      return { value: size === 1 ? memory.peek(address, bank) : memory.peekWord(address, bank), size };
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
