// Page-relocatable files (PRL, SPR and RSX): a header, the image, and a bit for each of its bytes.

import { FormatError } from '../diagnostics/errors';
import { PAGE } from '../limits';
import { joined, wordAt, wordBytes } from './records';

export interface Relocatable {
  readonly bytes: Uint8Array;
  readonly relocation: Uint8Array;
}

const LENGTH = 1;
const EXTRA_MEMORY = 4;
const CODE_LENGTH = 10;

export function bitMap(length: number, offsets: Iterable<number>): Uint8Array {
  const bits = new Uint8Array(Math.ceil(length / 8));
  for (const offset of offsets) bits[offset >> 3] |= 0x80 >> (offset & 7);
  return bits;
}

export function writePrl({ bytes, relocation }: Relocatable, { extraMemory = 0, codeLength = 0 } = {}): Uint8Array {
  const header = new Uint8Array(PAGE);
  header.set(wordBytes(bytes.length), LENGTH);
  header.set(wordBytes(extraMemory), EXTRA_MEMORY);
  header.set(wordBytes(codeLength), CODE_LENGTH);
  return joined([header, bytes, relocation]);
}

export function readPrl(file: Uint8Array): Relocatable {
  const length = wordAt(file, LENGTH);
  const end = PAGE + length + Math.ceil(length / 8);
  if (length === 0 || end > file.length) throw new FormatError('it is not a page-relocatable file, or it is cut short');
  return { bytes: file.slice(PAGE, PAGE + length), relocation: file.slice(PAGE + length, end) };
}
