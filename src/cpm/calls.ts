// The one table of system calls. A BDOS call takes its number in C, and returns a byte in both A and L or a word in
// both HL and BA. It may change any register but SP.
import { BIOS_ENTRIES } from './calls/bios';
import { CHARACTER_CALLS } from './calls/character';
import { DRIVE_CALLS } from './calls/drive';
import { FILE_CALLS } from './calls/file';
import { PROGRAM_CALLS } from './calls/program';
import type { SystemCall } from './calls/types';

export { EXTENDED_ERRORS } from './calls/errors';
export type { CallCode, CallRegister, CallValue, SystemCall, ValueKind } from './calls/types';

const bdosCalls = [...CHARACTER_CALLS, ...DRIVE_CALLS, ...FILE_CALLS, ...PROGRAM_CALLS];

export type BdosName = (typeof bdosCalls)[number]['name'];
export type BiosName = (typeof BIOS_ENTRIES)[number]['name'];

/** In order of number, with gaps. */
export const BDOS_CALLS: readonly SystemCall<BdosName>[] = bdosCalls.sort((a, b) => a.number - b.number);
/** Indexed by number. */
export const BIOS_CALLS: readonly SystemCall<BiosName>[] = BIOS_ENTRIES;

function numbersByName<Name extends string>(calls: readonly SystemCall<Name>[]): Readonly<Record<Name, number>> {
  return Object.fromEntries(calls.map(({ name, number }) => [name, number])) as Record<Name, number>;
}

export const Bdos = numbersByName(BDOS_CALLS);
export const Bios = numbersByName(BIOS_CALLS);

export function bdosCall(number: number): SystemCall<BdosName> | undefined {
  return BDOS_CALLS.find((call) => call.number === number);
}
