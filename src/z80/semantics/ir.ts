// The intermediate form in which each instruction's effect is written once. The generator compiles it to
// WebAssembly, and data-flow.ts works out from it what depends on what.

import { Slot, type Transfer } from '../layout';
import type { FlagTable } from './flag-tables';

export type Operator = 'add' | 'sub' | 'and' | 'or' | 'xor' | 'shl' | 'shr' | 'equal' | 'less';

/** A 32-bit value. A register is read where the expression is used, not where it is built. */
export type Value =
  | number
  | { kind: 'register'; slot: Slot }
  | { kind: 'temporary'; id: number }
  | { kind: 'operand'; offset: number; type: 'byte' | 'signed' | 'word' }
  | { kind: 'computedFlags' }
  | { kind: 'binary'; operator: Operator; left: Value; right: Value }
  | { kind: 'select'; condition: Value; then: Value; otherwise: Value }
  | { kind: 'lookup'; table: FlagTable; index: Value }
  /** From the CPU's own memory, unseen by any watcher. No instruction's effect has one. */
  | { kind: 'load'; address: Value; offset: number; size: 1 | 4 };

/** In bytes. */
export type Size = 1 | 2;

export type Statement =
  | { kind: 'let'; id: number; value: Value }
  | { kind: 'set'; slot: Slot; value: Value }
  | { kind: 'read'; id: number; address: Value; size: Size }
  | { kind: 'write'; address: Value; value: Value; size: Size; isPush: boolean }
  | { kind: 'input'; id: number; port: Value }
  | { kind: 'output'; port: Value; value: Value }
  /** Announces a transfer, before anything has changed. `target` is the new PC, or the new SP. */
  | { kind: 'track'; transfer: Transfer; target: Value }
  /** The body ends with a jump. */
  | { kind: 'when'; condition: Value; body: Statement[] }
  /** Ends the instruction. */
  | { kind: 'jump'; target: Value };

export type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

export interface Effect {
  readonly statements: Statement[];
  /** The `Latch` bits that it leaves. */
  readonly latches: number;
}

export const register = (slot: Slot): Value => ({ kind: 'register', slot });

export const A = register(Slot.A);
export const F = register(Slot.F);
export const BC = register(Slot.BC);
export const DE = register(Slot.DE);
export const HL = register(Slot.HL);
export const SP = register(Slot.SP);
/** The address of the instruction's first byte. */
export const PC = register(Slot.PC);
export const WZ = register(Slot.WZ);

const EVALUATE: Record<Operator, (left: number, right: number) => number> = {
  add: (left, right) => (left + right) | 0,
  sub: (left, right) => (left - right) | 0,
  and: (left, right) => left & right,
  or: (left, right) => left | right,
  xor: (left, right) => left ^ right,
  shl: (left, right) => left << right,
  shr: (left, right) => (left >>> right) | 0,
  equal: (left, right) => Number(left === right),
  less: (left, right) => Number(left >>> 0 < right >>> 0),
};

/** Works out at once whatever constants decide. */
export function binary(operator: Operator, left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number') return EVALUATE[operator](left, right);
  if (operator === 'and' && (left === 0 || right === 0)) return 0;
  if (right === 0 && operator !== 'equal' && operator !== 'less') return left;
  if (left === 0 && ['add', 'or', 'xor'].includes(operator)) return right;
  return { kind: 'binary', operator, left, right };
}

function chain(operator: Operator) {
  return (first: Value, ...rest: Value[]): Value => rest.reduce((left, right) => binary(operator, left, right), first);
}

export const add = chain('add');
export const sub = chain('sub');
export const or = chain('or');
export const xor = chain('xor');
export const shl = chain('shl');
export const shr = chain('shr');
export const and = chain('and');
export const equal = chain('equal');
/** Unsigned. */
export const less = chain('less');

export function select(condition: Value, then: Value, otherwise: Value): Value {
  if (typeof condition === 'number') return condition ? then : otherwise;
  return then === otherwise ? then : { kind: 'select', condition, then, otherwise };
}

export const peek = (address: Value, offset: number, size: 1 | 4): Value => ({ kind: 'load', address, offset, size });
export const lookup = (table: FlagTable, index: Value): Value => ({ kind: 'lookup', table, index });

export const not = (value: Value) => equal(value, 0);
export const invert = (value: Value) => xor(value, -1);
export const byte = (value: Value) => and(value, 0xff);
export const word = (value: Value) => and(value, 0xffff);
export const high = (pair: Value) => shr(pair, 8);
export const join = (highByte: Value, lowByte: Value) => or(shl(highByte, 8), lowByte);
