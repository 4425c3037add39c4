import { fcbFileName } from '../../cpm/bdos/fcb';
import type { Bank, Memory } from '../../machine/memory';
import type { Size } from '../expressions/parser';

/** A preview of text shows at most this many characters. */
const PREVIEW_LENGTH = 48;
/** Fewer printable bytes than this are more likely to be code or numbers. */
const SHORTEST_TEXT = 3;
export const DOLLAR = 0x24;
const ESCAPES: Record<number, string> = { 0: '\\0', 9: '\\t', 10: '\\n', 13: '\\r', 27: '\\e', 34: '\\"', 92: '\\\\' };

export const isPrintable = (byte: number) => byte >= 0x20 && byte < 0x7f;

/** `0x0100`. A negative number is shown as the word, or the byte, that holds it. */
export function hex(value: number, size: Size = 2): string {
  const modulus = size === 1 ? 0x100 : value < -0x8000 ? 2 ** 32 : 0x10000;
  const held = value < 0 ? ((value % modulus) + modulus) % modulus : value;
  return `0x${held
    .toString(16)
    .toUpperCase()
    .padStart(2 * size, '0')}`;
}

/** `0x41 (65 'A')`. */
export function showNumber(value: number, size: Size = 2): string {
  const character = size === 1 && isPrintable(value) ? ` '${String.fromCharCode(value)}'` : '';
  return value >= 0 && value < 10 ? hex(value, size) : `${hex(value, size)} (${value}${character})`;
}

/** In double quotes, with nothing in it but printable ASCII. `unquote` is its inverse. */
export function quote(bytes: Iterable<number>): string {
  const show = (byte: number) =>
    ESCAPES[byte] ?? (isPrintable(byte) ? String.fromCharCode(byte) : `\\x${hex(byte, 1).slice(2)}`);
  return `"${Array.from(bytes, show).join('')}"`;
}

/** The bytes of a quoted string; undefined if it is not one. */
export function unquote(text: string): number[] | undefined {
  const [, double, single] = /^\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^']|'')*)')\s*$/.exec(text) ?? [];
  const unescape = (escape: string, digits?: string) => {
    const named = Object.entries(ESCAPES).find(([, spelling]) => spelling === escape);
    return digits || named ? String.fromCharCode(digits ? parseInt(digits, 16) : Number(named?.[0])) : escape[1];
  };
  const characters = double?.replace(/\\(?:x([\da-f]{2})|.)/gi, unescape) ?? single?.replaceAll("''", "'");
  return characters === undefined ? undefined : Array.from(characters, (character) => character.charCodeAt(0));
}

export function preview(bytes: Uint8Array, limit = PREVIEW_LENGTH): string {
  return quote(bytes.subarray(0, limit)) + (bytes.length > limit ? '…' : '');
}

/** The bytes from an address up to a delimiter, which is included, or up to one that no text would hold. */
export function textAt(memory: Memory, address: number, bank?: Bank, limit = PREVIEW_LENGTH + 1): Uint8Array {
  const bytes = memory.peekBytes(address, limit, bank);
  const end = bytes.findIndex((byte) => byte === DOLLAR || byte === 0 || !(isPrintable(byte) || byte in ESCAPES));
  return end < 0 ? bytes : bytes.subarray(0, bytes[end] === DOLLAR ? end + 1 : end);
}

export function looksLikeText(bytes: Uint8Array): boolean {
  return bytes.filter(isPrintable).length >= SHORTEST_TEXT;
}

/** `A:` for 0. */
export function driveName(drive: number): string {
  return drive < 16 ? `${String.fromCharCode('A'.charCodeAt(0) + drive)}:` : `drive ${drive} `;
}

export function showFileName(fcb: Uint8Array): string {
  const name = fcbFileName(fcb);
  if (/^(.:)?[\0.]*$/.test(name)) return `${name.includes(':') ? name.slice(0, 2) + ' ' : ''}(no name)`;
  return quote(Array.from(name, (character) => character.charCodeAt(0))).slice(1, -1);
}
