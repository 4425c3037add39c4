import { Flag } from '../flags';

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

const when = (condition: boolean | number, flag: Flag) => (condition ? flag : 0);

function evenParity(value: number): boolean {
  for (const shift of [4, 2, 1]) value ^= value >> shift;
  return (value & 1) === 0;
}

export function flagEntry(table: FlagTable, index: number): number {
  const value = index & 0xff;
  const carry = index >> 8;
  const result = (value & (Flag.S | Flag.Y | Flag.X)) | when(value === 0, Flag.Z);
  switch (table) {
    case FlagTable.Logic:
      return result | when(evenParity(value), Flag.PV) | carry;
    case FlagTable.Carries:
      return (value & Flag.H) | when((value >> 7) ^ carry, Flag.PV) | carry;
    case FlagTable.Increment:
      return result | when((value & 0xf) === 0, Flag.H) | when(value === 0x80, Flag.PV);
    case FlagTable.Decrement:
      return result | when((value & 0xf) === 0xf, Flag.H) | when(value === 0x7f, Flag.PV) | Flag.N;
    default:
      return result;
  }
}
