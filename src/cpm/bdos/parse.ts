/** F_PARSE's reading of `d:name.typ;password`, for the call itself, the CCP and the utilities. */
import { Ascii, upperCase } from '../ascii';
import { FCB, FCB_LENGTH, WILDCARD } from './fcb';

export interface ParsedName {
  /** 36 bytes. After an error, as much as was understood. */
  readonly fcb: Uint8Array;
  readonly isValid: boolean;
  /** Just past the name, or where the error is. */
  readonly end: number;
  /** The delimiter after the name; or the first blank after it, if a word follows. Absent at the end of the text. */
  readonly next?: number;
  /** Where the password starts, if it has one. */
  readonly passwordAt?: number;
}

const END = '\0\r';
const BLANKS = ' \t';
const DELIMITERS = `${END}${BLANKS};=<>.:,|[]`;
const DRIVES = 'ABCDEFGHIJKLMNOP';
const SEVEN_BITS = 0x7f;

export function parseFileName(text: string, start = 0): ParsedName {
  return parseFileNameFrom((index) => text.charCodeAt(index) || Ascii.Nul, start);
}

/** `byteAt` is asked for no more than the parse needs, and must give a 0 sooner or later. */
export function parseFileNameFrom(byteAt: (index: number) => number, start: number): ParsedName {
  const fcb = new Uint8Array(FCB_LENGTH.random);
  fcb.fill(Ascii.Space, FCB.name, FCB.ex).fill(Ascii.Space, FCB.password, FCB.password + FCB_LENGTH.password);
  let at = start;
  const peek = (ahead = 0) => upperCase(String.fromCharCode(byteAt(at + ahead)));
  const isDelimiter = () => DELIMITERS.includes(peek());
  const skipBlanks = () => {
    while (BLANKS.includes(peek())) at++;
  };
  const skip = (character: string) => peek() === character && ++at > 0;

  function field(offset: number, length: number, expandsStar = true): boolean {
    for (let count = 0; !isDelimiter(); count++, at++) {
      if (count === length || peek() < ' ') return false;
      if (expandsStar && skip('*')) {
        fcb.fill(WILDCARD, offset + count, offset + length);
        return isDelimiter();
      }
      fcb[offset + count] = peek().charCodeAt(0) & SEVEN_BITS;
    }
    return true;
  }

  const invalid = () => ({ fcb, isValid: false, end: at });
  let passwordAt: number | undefined;
  skipBlanks();
  if (!isDelimiter() && peek(1) === ':') {
    fcb[FCB.drive] = DRIVES.indexOf(peek()) + 1;
    if (fcb[FCB.drive] === 0) return invalid();
    at += 2;
  }
  if (!isDelimiter()) {
    if (!field(FCB.name, FCB_LENGTH.name)) return invalid();
    if (skip('.') && !field(FCB.type, FCB_LENGTH.type)) return invalid();
    if (skip(';') && !isDelimiter()) {
      passwordAt = at;
      if (!field(FCB.password, FCB_LENGTH.password, false)) return invalid();
      fcb[FCB.passwordLength] = at - passwordAt;
    }
  }
  const end = at;
  skipBlanks();
  const next = END.includes(peek()) ? undefined : isDelimiter() ? at : end;
  return { fcb, isValid: true, end, next, passwordAt };
}
