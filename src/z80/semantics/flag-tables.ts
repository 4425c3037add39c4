import { Flag } from '../flags';
import { and, byte, equal, high, or, select, shr, xor, type Value } from './ir';

/** Each table has this many entries: it is indexed by a byte, with a carry above it. */
export const TABLE_SIZE = 0x200;

export enum FlagTable {
  /** S, Z, Y and X of a result. */
  Result,
  /** The same with parity, and C from bit 8. */
  Logic,
  /** H, overflow and C, from the exclusive-OR of a sum or difference with its two operands. */
  Carries,
  /** All but C, from the result of INC. */
  Increment,
  /** All but C, from the result of DEC. */
  Decrement,
  Count,
}

const ifEqual = (value: Value, wanted: number, flag: Flag) => select(equal(value, wanted), flag, 0);

function parity(value: Value): Value {
  for (const shift of [4, 2, 1]) value = xor(value, shr(value, shift));
  return and(value, 1);
}

/** What a table holds at an index. For a constant index, that is a constant. */
export function flagEntry(table: FlagTable, index: Value): Value {
  const value = byte(index);
  const carry = high(index);
  const lowDigit = and(value, 0xf);
  const result = or(and(value, Flag.S | Flag.Y | Flag.X), ifEqual(value, 0, Flag.Z));
  switch (table) {
    case FlagTable.Logic:
      return or(result, select(parity(value), 0, Flag.PV), carry);
    case FlagTable.Carries:
      return or(and(value, Flag.H), select(xor(shr(value, 7), carry), Flag.PV, 0), carry);
    case FlagTable.Increment:
      return or(result, ifEqual(lowDigit, 0, Flag.H), ifEqual(value, 0x80, Flag.PV));
    case FlagTable.Decrement:
      return or(result, ifEqual(lowDigit, 0xf, Flag.H), ifEqual(value, 0x7f, Flag.PV), Flag.N);
    default:
      return result;
  }
}
