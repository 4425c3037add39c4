import type { Dialect } from '../dialects/dialect';

export function isDigit(char: string): boolean {
  return char >= '0' && char <= '9';
}

function isLetter(code: number): boolean {
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a && code < 0x80;
}

/** Letters, digits and `$ . ? @ _`. */
export function isNameCode(code: number): boolean {
  return (
    isLetter(code) ||
    (code >= 0x30 && code <= 0x39) ||
    code === 0x24 ||
    code === 0x2e ||
    code === 0x3f ||
    code === 0x40 ||
    code === 0x5f
  );
}

/** Control characters (form feeds, NUL padding) and no-break spaces count as spaces. */
export function isBlankCode(code: number): boolean {
  return code <= 0x20 || code === 0x7f || code === 0xa0;
}

/** The index after the run of name characters that starts at `from`. */
export function wordEnd(text: string, from: number): number {
  let end = from;
  while (end < text.length && isNameCode(text.charCodeAt(end))) end++;
  return end;
}

/** The index after the string that opens at `from`, or -1 if none does: the quote of `AF'`, or one never closed. */
export function stringEnd(text: string, from: number, { literals }: Dialect): number {
  const quote = text[from];
  if (quote !== "'" && quote !== '"') return -1;
  if (quote === "'") {
    const follows = isNameCode(text.charCodeAt(from - 1));
    if (follows && /(^|[^\w&])af$/i.test(text.slice(Math.max(0, from - 3), from))) return -1;
    if (literals.singleQuotes === 'character' && text.startsWith("'''", from) && text[from + 3] !== "'")
      return from + 3;
    if (
      literals.hasQuoteMarks &&
      !isBlankCode(text.charCodeAt(from - 1)) &&
      DIGIT_SEPARATOR.test(text.slice(Math.max(0, from - 40), from + 2))
    )
      return -1;
  } else if (text[from - 1] === '\\') return -1;
  const escapes = literals.escapes !== 'none' && (quote === '"' || literals.singleQuotes === 'escapes');
  for (let at = from + 1; at < text.length; at++) {
    if (text[at] === '\\' && escapes) at++;
    else if (text[at] === quote && text[++at] !== quote) return at;
  }
  return -1;
}

const DIGIT_SEPARATOR = /(?<![\w.])[\d$#%][\w']*'[\da-f]$/i;

/** Longer names are taken whole. */
const LONGEST_COMPOUND = 80;

/** The parts of a name that underscores bound, or that follow an `@` in front, as starts and ends: the leftmost first, and then the longest. */
export function subWords(name: string): [start: number, end: number][] {
  if (name.length > LONGEST_COMPOUND) return [[0, name.length]];
  const parts = [...name.matchAll(/[^_@][^_]*/g)];
  const starts = new Set([0, ...parts.map(({ index }) => index)]);
  const ends = new Set([name.length, ...parts.map(({ 0: part, index }) => index + part.length).reverse()]);
  return [...starts].flatMap((start) =>
    [...ends].filter((end) => end > start).map((end): [number, number] => [start, end]),
  );
}
