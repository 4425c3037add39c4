// The value of an expression: a number, or something that only the linker can turn into one.

import type { Segment } from '../object/segment';

/**
 * 16 bits with unsigned or signed division, or 32 bits. `wide` shifts and compares a negative word as 16 bits would.
 * True is -1, except in `c`, where it is 1.
 */
export type Arithmetic = 'unsigned' | 'signed' | 'wide' | 'c' | 'c-mask';

type Comparison = 'EQ' | 'NE' | 'LT' | 'LE' | 'GT' | 'GE';
type UnaryOperator = 'NEG' | 'NOT' | 'HIGH' | 'LOW' | '!' | 'ABS';
type BitOperator = 'SHL' | 'SHR' | '>>>' | 'AND' | 'OR' | 'XOR';
export type Operator =
  Comparison | UnaryOperator | BitOperator | ('+' | '-' | '*' | '/' | 'MOD' | '**' | '<?' | '>?' | '&&' | '||');

/** An offset from the start of a segment, or from the public symbol of that name. */
export interface Relative {
  readonly base: Segment | string;
  readonly offset: number;
}

export interface Deferred {
  readonly operator: Operator;
  readonly left: Value;
  /** 0 for a unary operator. */
  readonly right: Value;
  readonly arithmetic: Arithmetic;
  readonly operators: number;
}

export type Value = number | Relative | Deferred;

export function isRelative(value: Value): value is Relative {
  return typeof value === 'object' && 'base' in value;
}

export function isDeferred(value: Value): value is Deferred {
  return typeof value === 'object' && 'operator' in value;
}

function signed16(value: number): number {
  return (value << 16) >> 16;
}

/** Reads FFFFh as -1, but leaves alone what does not fit in a word. */
export function asSigned(value: number): number {
  return value >= 0x8000 && value <= 0xffff ? value - 0x10000 : value;
}

export function truth(condition: boolean, arithmetic: Arithmetic): number {
  return condition ? (arithmetic === 'c' ? 1 : -1) : 0;
}

export function bitsOf(arithmetic: Arithmetic): 16 | 32 {
  return arithmetic === 'unsigned' || arithmetic === 'signed' ? 16 : 32;
}

const isC = (arithmetic: Arithmetic) => arithmetic === 'c' || arithmetic === 'c-mask';

const COMPARISONS: ReadonlySet<Operator> = new Set(['EQ', 'NE', 'LT', 'LE', 'GT', 'GE']);

function divide(a: number, b: number, arithmetic: Arithmetic, remainder: boolean): number {
  if (b === 0) return remainder ? a : -1;
  if (arithmetic === 'signed') [a, b] = [signed16(a), signed16(b)];
  return remainder ? a % b : a / b;
}

function shiftRight(a: number, b: number, arithmetic: Arithmetic): number {
  if (isC(arithmetic)) return a >> Math.min(b >>> 0, 31);
  return b >>> 0 > 31 ? 0 : (a < 0 && a >= -0x10000 ? a & 0xffff : a) >>> b;
}

function power(base: number, exponent: number): number {
  let result = exponent < 0 ? 0 : 1;
  for (; exponent > 0; exponent >>= 1, base = Math.imul(base, base)) if (exponent & 1) result = Math.imul(result, base);
  return result;
}

function unbounded(operator: Operator, a: number, b: number, arithmetic: Arithmetic): number | boolean {
  // prettier-ignore
  switch (operator) {
    case '+': return a + b;
    case '-': return a - b;
    case '*': return Math.imul(a, b);
    case '/': return divide(a, b, arithmetic, false);
    case 'MOD': return divide(a, b, arithmetic, true);
    case '**': return power(a, b);
    case 'SHL': return b >>> 0 > 31 ? 0 : a << b;
    case 'SHR': return shiftRight(a, b, arithmetic);
    case '>>>': return b >>> 0 > 31 ? 0 : a >>> b;
    case 'AND': return a & b;
    case 'OR': return a | b;
    case 'XOR': return a ^ b;
    case '<?': return Math.min(a, b);
    case '>?': return Math.max(a, b);
    case '&&': return a !== 0 && b !== 0;
    case '||': return a !== 0 || b !== 0;
    case 'EQ': return isC(arithmetic) ? a === b : asSigned(a) === asSigned(b);
    case 'NE': return !unbounded('EQ', a, b, arithmetic);
    case 'LT': return a < b;
    case 'LE': return a <= b;
    case 'GT': return a > b;
    case 'GE': return a >= b;
    case 'NEG': return -a;
    case 'ABS': return Math.abs(a);
    case 'NOT': return ~a;
    case '!': return a === 0;
    case 'HIGH': return (a >> 8) & 0xff;
    case 'LOW': return a & 0xff;
  }
}

export function calculate(operator: Operator, a: number, b: number, arithmetic: Arithmetic): number {
  const result = unbounded(operator, a, b, arithmetic);
  const number = typeof result === 'boolean' ? truth(result, arithmetic) : result;
  return bitsOf(arithmetic) === 32 ? number | 0 : number & 0xffff;
}

export function offsetBy(value: Value, distance: number): Value {
  return combine('+', value, distance, 'unsigned');
}

/** Applies an operator now if it can be, and otherwise leaves it to the linker. */
export function combine(operator: Operator, left: Value, right: Value, arithmetic: Arithmetic): Value {
  if (typeof right === 'number') {
    if (typeof left === 'number') return calculate(operator, left, right, arithmetic);
    if (isRelative(left) && (operator === '+' || operator === '-')) {
      return { base: left.base, offset: calculate(operator, left.offset, right, 'unsigned') };
    }
  } else if (isRelative(right)) {
    if (typeof left === 'number' && operator === '+') return combine(operator, right, left, arithmetic);
    if (isRelative(left) && left.base === right.base && (operator === '-' || COMPARISONS.has(operator))) {
      return calculate(operator, left.offset, right.offset, arithmetic);
    }
  }
  const count = (value: Value) => (isDeferred(value) ? value.operators : 0);
  return { operator, left, right, arithmetic, operators: 1 + count(left) + count(right) };
}

/** The number that a value comes to, once each segment and public symbol has an address. */
export function resolve(value: Value, addressOf: (base: Segment | string) => number): number {
  if (typeof value === 'number') return value;
  if (isRelative(value)) return (addressOf(value.base) + value.offset) & 0xffff;
  return calculate(value.operator, resolve(value.left, addressOf), resolve(value.right, addressOf), value.arithmetic);
}

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  if (isRelative(a)) return isRelative(b) && a.base === b.base && a.offset === b.offset;
  return isDeferred(b) && a.operator === b.operator && sameValue(a.left, b.left) && sameValue(a.right, b.right);
}
