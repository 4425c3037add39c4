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
  | { kind: 'lookup'; table: FlagTable; index: Value };

/** In bytes. */
export type Size = 1 | 2;

export type Statement =
  | { kind: 'let'; id: number; value: Value }
  | { kind: 'set'; slot: Slot; value: Value }
  | { kind: 'read'; id: number; address: Value; size: Size }
  | { kind: 'write'; address: Value; value: Value; size: Size }
  | { kind: 'input'; id: number; port: Value }
  | { kind: 'output'; port: Value; value: Value }
  /** Announces a transfer, before anything has changed. `target` is the new PC, or the new SP. */
  | { kind: 'track'; transfer: Transfer; target: Value }
  /** The body ends with a jump. */
  | { kind: 'when'; condition: Value; body: Statement[] }
  /** Ends the instruction. */
  | { kind: 'jump'; target: Value };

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

function operator(name: Operator, zeroChangesNothing = true) {
  return (first: Value, ...rest: Value[]): Value =>
    rest.reduce(
      (left, right) => (right === 0 && zeroChangesNothing ? left : { kind: 'binary', operator: name, left, right }),
      first,
    );
}

export const add = operator('add');
export const sub = operator('sub');
export const or = operator('or');
export const xor = operator('xor');
export const shl = operator('shl');
export const shr = operator('shr');
export const and = operator('and', false);
export const equal = operator('equal', false);
/** Unsigned. */
export const less = operator('less', false);

export const select = (condition: Value, then: Value, otherwise: Value): Value => ({
  kind: 'select',
  condition,
  then,
  otherwise,
});
export const lookup = (table: FlagTable, index: Value): Value => ({ kind: 'lookup', table, index });

export const not = (value: Value) => equal(value, 0);
export const byte = (value: Value) => and(value, 0xff);
export const word = (value: Value) => and(value, 0xffff);
export const high = (pair: Value) => shr(pair, 8);
export const join = (highByte: Value, lowByte: Value) => or(shl(highByte, 8), lowByte);
