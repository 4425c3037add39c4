// A program is known by its bytes and not by its name, so it is found however it got into memory.
import { ByteRole } from '../../asm/debug-info';
import { PAGE_SIZE, TPA_BASE } from '../../cpm/layout';
import { Prefix } from '../../cpm/loader/chain';
import { Bank, COMMON_BASE, type Memory } from '../../machine/memory';
import { ADDRESS_SPACE } from '../../z80/layout';
import type { Program } from './program';

/** The share of its code that a program may have changed since it was loaded, and still be recognised. */
const SELF_MODIFIED = 0.1;

export type ByteReader = (address: number) => number;

/** A range of memory and what is in it. */
export interface Placement {
  /** Absent for code that nothing is known about. */
  readonly program?: Program;
  readonly start: number;
  readonly end: number;
  /** An address in memory, less the address that it was linked for. */
  readonly shift: number;
  /** For the part below common memory. */
  readonly bank: Bank;
}

/** Whether every byte that the program defines, from `start` to `end`, is as it was built. */
export function isIntact({ info }: Pick<Program, 'info'>, read: ByteReader, start = 0, end = ADDRESS_SPACE): boolean {
  const { origin, bytes, roles } = info;
  for (let at = Math.max(start - origin, 0); at < Math.min(end - origin, bytes.length); at++) {
    const isDefined = roles[at] !== ByteRole.Unused && roles[at] !== ByteRole.Reserved;
    if (isDefined && bytes[at] !== read(origin + at)) return false;
  }
  return bytes.length > 0;
}

/** The addresses that tell a part of a program that has been running: its code, or its data if it has no code. */
function landmarks(program: Program, start: number, end: number): number[] {
  const addresses = Array.from({ length: Math.max(end - start, 0) }, (_, offset) => start + offset);
  const code = addresses.filter((at) => [ByteRole.Code, ByteRole.Unknown].includes(program.roleAt(at)));
  return code.length > 0 ? code : addresses.filter((at) => program.roleAt(at) === ByteRole.Data);
}

function mostly(addresses: readonly number[], agrees: (address: number) => boolean): boolean {
  let allowance = addresses.length * SELF_MODIFIED;
  return addresses.length > 0 && addresses.every((address) => agrees(address) || --allowance >= 0);
}

/** Whether a program that may have been running for a while is where it was linked for. */
export function isPresent(program: Program, read: ByteReader): boolean {
  const { origin, bytes } = program.info;
  return mostly(landmarks(program, origin, program.end), (address) => read(address) === bytes[address - origin]);
}

function findPart(program: Program, memory: Memory, start: number, end: number, bank: Bank): Placement | undefined {
  const { origin, bytes, relocation = [] } = program.info;
  const isRelocated = (address: number) => (relocation[(address - origin) >> 3] << ((address - origin) & 7)) & 0x80;
  // The loader fills in an RSX's link to the next.
  const isLink = (address: number) => (address - origin - Prefix.NextAddress) >> 1 === 0;
  const all = landmarks(program, start, end).filter((address) => !isLink(address));
  const fixed = all.filter((address) => !isRelocated(address));
  // The two parts of a BIOS move by different distances, so what is in its relocated bytes cannot be foretold.
  const moving = program.info.bankedFrom === undefined ? all.filter(isRelocated) : [];
  for (let base = (ADDRESS_SPACE - (end - start)) & -PAGE_SIZE; base > TPA_BASE; base -= PAGE_SIZE) {
    const shift = base - start;
    const change = (address: number) => (memory.peek(address + shift, bank) - bytes[address - origin]) & 0xff;
    if (!mostly(fixed, (address) => change(address) === 0)) continue;
    if (moving.length > 0 && !moving.some((address) => change(address) === ((shift >> 8) & 0xff))) continue;
    return { program, start: base, end: end + shift, shift, bank: base >= COMMON_BASE ? Bank.Transient : bank };
  }
  return undefined;
}

/** Looks on every page for a relocatable program: an RSX, a PRL, or the two parts of a BIOS. */
export function findRelocated(program: Program, memory: Memory): Placement[] {
  const { info, end } = program;
  const { bankedFrom } = info;
  const parts =
    bankedFrom === undefined
      ? [findPart(program, memory, info.origin, end, Bank.Transient)]
      : [
          findPart(program, memory, info.origin, Math.min(bankedFrom, end), Bank.System),
          findPart(program, memory, bankedFrom, end, Bank.System),
        ];
  return parts[0] ? parts.filter((part) => part !== undefined) : [];
}
