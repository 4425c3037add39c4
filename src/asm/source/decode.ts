// A source file's bytes, however they were saved, to lines of text.

import { END_OF_TEXT, HIGH_BIT } from '../limits';

/** Each byte as the character of that number. */
export function latin1(bytes: Uint8Array): string {
  const chunk = 8192;
  let text = '';
  for (let at = 0; at < bytes.length; at += chunk) text += String.fromCharCode(...bytes.subarray(at, at + chunk));
  return text;
}

function utf16Order(bytes: Uint8Array): 'little' | 'big' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
  const start = bytes.subarray(0, 64);
  const zeroAtEvery = (parity: number) => start.every((byte, at) => (byte === 0) === (at % 2 === parity));
  if (start.length < 4) return undefined;
  return zeroAtEvery(1) ? 'little' : zeroAtEvery(0) ? 'big' : undefined;
}

function utf16(bytes: Uint8Array, order: 'little' | 'big'): string {
  const little = order === 'little' ? bytes : bytes.map((_, at) => bytes[at ^ 1]);
  return new TextDecoder('utf-16le').decode(little);
}

/** WordStar marks soft line ends, and the last letter of a word. Outside comments and strings nothing else does. */
function isWordStar(text: string): boolean {
  if (/\x8d\n|\r\x8a/.test(text) || (text.includes('\x8d\x8a') && !text.includes('\n'))) return true;
  const code = text.replace(/^\*.*|;.*|'[^'\r\n]*'|"[^"\r\n]*"/gm, ' ');
  return /[\x80-\x9f\xa1-\xff]/.test(code) && !/[\xc1-\xda\xe1-\xfa][a-z]/i.test(code);
}

function utf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function eightBit(bytes: Uint8Array): string {
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const text = latin1(hasMark ? bytes.subarray(3) : bytes);
  return isWordStar(text) ? latin1(bytes.map((byte) => byte & ~HIGH_BIT)) : text;
}

function beforeEndOfText(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(END_OF_TEXT);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

function decodeBytes(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return utf16(bytes, order);
  const text = beforeEndOfText(bytes);
  return utf8(text) ?? eightBit(text);
}

/** Text from an editor counts as Unicode. */
export function isUnicode(contents: Uint8Array | string): boolean {
  return typeof contents === 'string' || !!utf16Order(contents) || utf8(beforeEndOfText(contents)) !== undefined;
}

/** The lines of a file, up to its first Ctrl-Z. */
export function sourceLines(contents: Uint8Array | string): string[] {
  const text = typeof contents === 'string' ? contents : decodeBytes(contents);
  const end = text.indexOf(String.fromCharCode(END_OF_TEXT));
  const lines = text.slice(text.startsWith('\ufeff') ? 1 : 0, end < 0 ? undefined : end).split(/\r\n|[\r\n]/);
  if (/^\0*$/.test(lines[lines.length - 1])) lines.pop();
  return lines;
}

/** The lines with spaces in place of C's block comments. */
export function withoutBlockComments(lines: readonly string[]): readonly string[] {
  if (!lines.some((line) => line.includes('/*'))) return lines;
  let open = false;
  return lines.map((line) => {
    const text = open ? `/*${line}` : line;
    const added = text.length - line.length;
    open = false;
    const blanked = text.replace(/"(?:\\.|[^"\\])*"|'[^']*'|;.*|\/\/.*|\/\*.*?(\*\/|$)/g, (found, close?: string) => {
      if (close === undefined) return found;
      open = close === '';
      return ' '.repeat(found.length);
    });
    return blanked.slice(added);
  });
}
