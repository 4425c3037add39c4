/** What a program file holds: PRL relocation, and the header with which GENCOM attaches RSXs. */
import { textOf } from '../ascii';
import { JP, PAGE_SIZE, RET } from '../layout';

/** A file that cannot be loaded. The message says why, and follows the file's name. */
export class LoadError extends Error {
  readonly forUser = true;
}

/** Code linked for 0100h, with a bit for each byte that is the high byte of an address. */
export interface Relocatable {
  readonly code: Uint8Array;
  readonly bitMap: Uint8Array;
}

export interface AttachedProgram {
  readonly code: Uint8Array;
  /** In the order in which they are installed. */
  readonly rsxs: readonly Relocatable[];
  /** Whether the header jumps to code that sets fields of the SCB. */
  readonly setsScb: boolean;
}

export enum Header {
  ProgramLength = 0x01,
  ScbJump = 0x03,
  Descriptors = 0x10,
}

enum Descriptor {
  Offset = 0,
  Length = 2,
  NonBankedOnly = 4,
  Name = 6,
  Size = 16,
}

const PRL_LENGTH = 1;
export const RSX_NAME_LENGTH = 8;
export const RSX_PREFIX_SIZE = 27;

/** A program that merely starts with RET is no header, though a real loader would take it for one. */
export function hasHeader(file: Uint8Array): boolean {
  return file.length > PAGE_SIZE && file[0] === RET && [RET, JP].includes(file[Header.ScbJump]);
}

export function readAttachedProgram(file: Uint8Array): AttachedProgram {
  const length = wordAt(file, Header.ProgramLength);
  if (PAGE_SIZE + length > file.length) throw new LoadError('its GENCOM header claims more code than the file holds');
  const rsxs = [];
  for (let at = Header.Descriptors; at < PAGE_SIZE && wordAt(file, at + Descriptor.Offset); at += Descriptor.Size) {
    if (file[at + Descriptor.NonBankedOnly]) continue;
    const what = `its RSX ${rsxName(file, at + Descriptor.Name)}`;
    const size = wordAt(file, at + Descriptor.Length);
    if (size < RSX_PREFIX_SIZE) throw new LoadError(`${what} is too short to have a prefix`);
    rsxs.push(relocatableAt(file, wordAt(file, at + Descriptor.Offset), size, what));
  }
  return { code: file.subarray(PAGE_SIZE, PAGE_SIZE + length), rsxs, setsScb: file[Header.ScbJump] === JP };
}

export function readPrl(file: Uint8Array): Relocatable {
  return relocatableAt(file, PAGE_SIZE, wordAt(file, PRL_LENGTH), 'its relocatable code');
}

/** The code as it runs at an address, which is on a page boundary. */
export function relocate({ code, bitMap }: Relocatable, address: number): Uint8Array {
  const pages = address / PAGE_SIZE - 1;
  return code.map((byte, index) => (bitMap[index >> 3] & (0x80 >> (index & 7)) ? byte + pages : byte));
}

/** The name at `at`, without its padding or anything unprintable. */
export function rsxName(bytes: Uint8Array, at: number): string {
  return textOf(bytes.subarray(at, at + RSX_NAME_LENGTH)).replace(/[^!-~]/g, '');
}

function relocatableAt(file: Uint8Array, offset: number, length: number, what: string): Relocatable {
  const end = offset + length + Math.ceil(length / 8);
  if (end > file.length) throw new LoadError(`${what} runs past the end of the file`);
  return { code: file.subarray(offset, offset + length), bitMap: file.subarray(offset + length, end) };
}

function wordAt(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8);
}
