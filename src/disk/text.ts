import { END_OF_TEXT, RECORD_SIZE } from './directory';

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const DELETE = 0x7f;

/** The text with a CR before each LF that has none. */
export function toCrLf(text: Uint8Array): Uint8Array {
  const converted = new Uint8Array(2 * text.length);
  let length = 0;
  text.forEach((byte, i) => {
    if (byte === LF && text[i - 1] !== CR) converted[length++] = CR;
    converted[length++] = byte;
  });
  return converted.slice(0, length);
}

export function toLf(text: Uint8Array): Uint8Array {
  return text.filter((byte, i) => byte !== CR || text[i + 1] !== LF);
}

/** Whether the text has line ends, and all of them are CR LF. */
export function usesCrLf(text: Uint8Array): boolean {
  return text.includes(LF) && text.every((byte, i) => byte !== LF || text[i - 1] === CR);
}

/** The text in a file's records, up to its Ctrl-Z. Undefined if whole records of data follow that: it is not text. */
export function textOf(records: Uint8Array): Uint8Array | undefined {
  const end = records.indexOf(END_OF_TEXT);
  if (end < 0) return records;
  const later = records.subarray(end - (end % RECORD_SIZE) + RECORD_SIZE);
  return later.every((byte) => byte === END_OF_TEXT || byte === 0) ? records.subarray(0, end) : undefined;
}

/** Plain text less the Ctrl-Zs that fill its last record, which storing it puts back. Any other file, as it is. */
export function withoutTextPadding(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(END_OF_TEXT);
  if (end < 0 || bytes.length % RECORD_SIZE !== 0 || bytes.length - end >= RECORD_SIZE) return bytes;
  const plain = (byte: number) => (byte >= SPACE && byte < DELETE) || (byte >= TAB && byte <= CR);
  return bytes.every((byte, i) => (i < end ? plain(byte) : byte === END_OF_TEXT)) ? bytes.subarray(0, end) : bytes;
}
