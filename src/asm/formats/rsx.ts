// A COM file with RSXs attached, as GENCOM lays it out.

import { FormatError } from '../diagnostics/errors';
import { ADDRESS_SPACE, PAGE } from '../limits';
import { latin1 } from '../source/decode';
import type { Relocatable } from './prl';
import { ascii, joined, padded, wordAt, wordBytes } from './records';

export interface Rsx extends Relocatable {
  /** Its file's name, in upper case and with no extension. */
  readonly name: string;
}

const RET = 0xc9;
const JUMP = 0xc3;
const NAME_LENGTH = 8;
export const MAX_RSXS = 15;

const Header = { marker: 0, length: 1, initializer: 3, count: 15, entries: 16, entrySize: 16 } as const;
const Entry = { offset: 0, length: 2, name: 6 } as const;
const Prefix = { start: 6, next: 10, previous: 12, nonBanked: 15, loader: 24, size: 27 } as const;

function withPrefixSet({ name, bytes }: Rsx): Uint8Array {
  if (bytes.length < Prefix.size || bytes[Prefix.start] !== JUMP) {
    throw new FormatError(
      `${name} does not start with an RSX prefix: ${Prefix.size} bytes, with a JMP at offset ${Prefix.start}`,
    );
  }
  const image = bytes.slice();
  image[Prefix.next] = 6;
  image[Prefix.previous] = 7;
  image[Prefix.loader] = 0;
  return image;
}

export function attachRsxs(program: Uint8Array, rsxs: readonly Rsx[]): Uint8Array {
  if (rsxs.length > MAX_RSXS) throw new FormatError(`a program can have ${MAX_RSXS} RSXs at most`);
  const header = new Uint8Array(PAGE);
  const parts = [header, padded(program)];
  header[Header.marker] = header[Header.initializer] = RET;
  header.set(wordBytes(parts[1].length), Header.length);
  header[Header.count] = rsxs.length;
  let offset = PAGE + parts[1].length;
  rsxs.forEach((rsx, index) => {
    const name = ascii(rsx.name.slice(0, NAME_LENGTH).padEnd(NAME_LENGTH));
    const entry = [...wordBytes(offset), ...wordBytes(rsx.bytes.length), rsx.bytes[Prefix.nonBanked], 0, ...name];
    header.set(entry, Header.entries + index * Header.entrySize);
    const part = padded(joined([withPrefixSet(rsx), rsx.relocation]));
    parts.push(part);
    offset += part.length;
  });
  if (offset > ADDRESS_SPACE) throw new FormatError('the program and its RSXs come to more than 64K');
  return joined(parts);
}

/** Takes a COM file apart. One with no header is all program. */
export function detachRsxs(file: Uint8Array): { program: Uint8Array; rsxs: Rsx[] } {
  if (file[Header.marker] !== RET || file.length <= PAGE) return { program: file, rsxs: [] };
  const part = (start: number, length: number) => {
    if (start < PAGE || start + length > file.length)
      throw new FormatError('its header names bytes that it does not have');
    return file.slice(start, start + length);
  };
  if (file[Header.count] > MAX_RSXS) throw new FormatError(`its header counts more than ${MAX_RSXS} RSXs`);
  const rsxs = Array.from({ length: file[Header.count] }, (_, index) => {
    const entry = file.subarray(Header.entries + index * Header.entrySize);
    const [start, length] = [wordAt(entry, Entry.offset), wordAt(entry, Entry.length)];
    const name = latin1(entry.subarray(Entry.name, Entry.name + NAME_LENGTH)).trimEnd();
    return { name, bytes: part(start, length), relocation: part(start + length, Math.ceil(length / 8)) };
  });
  return { program: part(PAGE, wordAt(file, Header.length)), rsxs };
}
