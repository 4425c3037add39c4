import { END_OF_TEXT, RECORD } from '../limits';

function wholeRecords(length: number): number {
  return Math.ceil(length / RECORD) * RECORD;
}

export function padded(bytes: Uint8Array, filler = 0): Uint8Array {
  const records = new Uint8Array(wholeRecords(bytes.length)).fill(filler);
  records.set(bytes);
  return records;
}

export function joined(parts: readonly ArrayLike<number>[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

export function ascii(text: string): Uint8Array {
  return Uint8Array.from(text, (char) => char.charCodeAt(0));
}

/** A CP/M text file: CR LF after each line, then Ctrl-Z to the end of the record. */
export function textFile(lines: readonly string[]): Uint8Array {
  return padded(joined([ascii(lines.map((line) => `${line}\r\n`).join('')), [END_OF_TEXT]]), END_OF_TEXT);
}

export function wordAt(bytes: Uint8Array, offset: number): number {
  return bytes[offset] | (bytes[offset + 1] << 8);
}

export function wordBytes(value: number): number[] {
  return [value & 0xff, (value >> 8) & 0xff];
}
