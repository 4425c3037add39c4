// Why a value cannot be relied on, packed into the number that the CPU's analysis carries along with it.
import type { CallRegister } from '../../cpm/calls';

/** Every register but SP, by the shadow's names. */
// prettier-ignore
export const REGISTERS = [
  'a', 'f', 'b', 'c', 'd', 'e', 'h', 'l', 'ixh', 'ixl', 'iyh', 'iyl', 'a2', 'f2', 'b2', 'c2', 'd2', 'e2', 'h2', 'l2',
] as const;
export type Register = (typeof REGISTERS)[number];

export interface Origin {
  /** The byte that nothing wrote, or the call that lost a register. */
  readonly address: number;
  /** Absent for a byte of memory. */
  readonly register?: Register;
  /** The register holds a part of the call's result, so that only using it as an address is a fault. */
  readonly isResult?: boolean;
  /** The call gave the register another value, and was not only free to. */
  readonly isChanged?: boolean;
  /** The register is as the program found it, and `address` means nothing. */
  readonly isUnset?: boolean;
}

const REGISTER_SHIFT = 16;
const REGISTER_MASK = 0x1f;
const IS_RESULT = 1 << 21;
const IS_CHANGED = 1 << 22;
const IS_UNSET = 1 << 23;

export function packOrigin({ address, register, isResult, isChanged, isUnset }: Origin): number {
  const flags = (isResult ? IS_RESULT : 0) | (isChanged ? IS_CHANGED : 0) | (isUnset ? IS_UNSET : 0);
  return address | (register ? (REGISTERS.indexOf(register) + 1) << REGISTER_SHIFT : 0) | flags;
}

export function unpackOrigin(origin: number): Origin {
  const register = REGISTERS[((origin >> REGISTER_SHIFT) & REGISTER_MASK) - 1];
  const [isResult, isChanged, isUnset] = [IS_RESULT, IS_CHANGED, IS_UNSET].map((flag) => (origin & flag) !== 0);
  return { address: origin & 0xffff, register, isResult, isChanged, isUnset };
}

export function halvesOf(register: CallRegister): Register[] {
  return [...register.toLowerCase()] as Register[];
}

/** `B`, `IX`, `HL'` or `the flags`. */
export function registerName(register: Register): string {
  if (register === 'f') return 'the flags';
  return register.startsWith('i') ? register.slice(0, 2).toUpperCase() : register.toUpperCase().replace('2', "'");
}
