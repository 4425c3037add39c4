// Numbers and strings.

import type { Assembly } from '../passes/assembly';
import { stringEnd, wordEnd } from '../source/characters';
import type { Line } from '../source/line';

const SUFFIXES: Readonly<Record<string, number>> = { H: 16, D: 10, O: 8, Q: 8, B: 2 };
const PREFIXES: Readonly<Record<string, number>> = {
  '0X': 16,
  '0B': 2,
  '0O': 8,
  '0Q': 8,
  '&H': 16,
  '&O': 8,
  '&B': 2,
  '&X': 2,
  $: 16,
  '#': 16,
  '&': 16,
  '%': 2,
};

function digitsValue(digits: string, radix: number | undefined): number | undefined {
  if (digits === '' || radix === undefined) return undefined;
  let value = 0;
  for (let at = 0; at < digits.length; at++) {
    const code = digits.charCodeAt(at);
    const digit = code >= 0x41 ? code - 0x37 : code <= 0x39 ? code - 0x30 : radix;
    if (digit < 0 || digit >= radix) return undefined;
    value = value * radix + digit;
  }
  return value;
}

/** The value of a number in any dialect's form (`0FFH`, `0xFF`, `$FF`, `#FF`, `%101`, `17Q`...), or undefined. */
export function parseNumber(text: string, radix = 10): number | undefined {
  const plain = radix === 10 ? digitsValue(text, radix) : undefined;
  if (plain !== undefined) return plain;
  let upper = text.toUpperCase();
  if (upper.includes('$', 1) || upper.includes('_')) upper = upper[0] + upper.slice(1).replace(/[$_]/g, '');
  if (upper[0] >= '0' && upper[0] <= '9') {
    // In a radix above 11, B and D are digits before they are suffixes.
    const value = digitsValue(upper, radix) ?? digitsValue(upper.slice(0, -1), SUFFIXES[upper[upper.length - 1]]);
    if (value !== undefined) return value;
  }
  return (
    digitsValue(upper.slice(2), PREFIXES[upper.slice(0, 2)]) ??
    digitsValue(upper.slice(1), PREFIXES[upper.slice(0, 1)]) ??
    digitsValue(/^X'(.*)'$/.exec(upper)?.[1] ?? '', 16)
  );
}

/** Whether a number starts here with a sign that could also start a name or be an operator. */
export function startsPrefixedNumber(asm: Assembly, line: Line): boolean {
  const { text, position, dialect } = line;
  const [sign, next] = [text[position], text.charAt(position + 1)];
  if (next === '"' && (sign === '@' || sign === '%')) return dialect.literals.hasPictures;
  if (sign === '@') return dialect.literals.atSignRadix !== undefined && next >= '0' && next <= '9';
  if (sign !== '$' || !dialect.names.mayStartWithDollar || !dialect.literals.dollarMayBeHex) return false;
  const word = text.slice(position, wordEnd(text, position));
  return /^\$[\da-f]+$/i.test(word) && !asm.symbols.find(word, line);
}

/** Takes what is written as a number, and gives its value if it is one. */
export function readNumber(line: Line, radix: number): number | undefined {
  const { text, position: start } = line;
  const { atSignRadix, leadingZeroIsOctal, hasQuoteMarks } = line.dialect.literals;
  const next = text[start + 1];
  const isQuoted = next === '"' ? '@%'.includes(text[start]) : next === "'" && text[start].toUpperCase() === 'X';
  let end = isQuoted ? text.indexOf(next, start + 2) + 1 || text.length : wordEnd(text, start + 1);
  while (hasQuoteMarks && text[end] === "'" && /[\da-f]/i.test(text.charAt(end + 1))) end = wordEnd(text, end + 1);
  line.position = end;
  const spelling = text.slice(start, end);
  if (isQuoted && next === '"')
    return /^."[-#]+"$/.test(spelling)
      ? parseInt(spelling.slice(2).replaceAll('-', '0').replaceAll('#', '1'), 2)
      : undefined;
  if (spelling[0] === '@') return digitsValue(spelling.slice(1), atSignRadix);
  if (leadingZeroIsOctal && /^0\d+$/.test(spelling)) return digitsValue(spelling, 8);
  return parseNumber(
    hasQuoteMarks && !isQuoted && spelling.includes("'") ? spelling.replaceAll("'", '') : spelling,
    radix,
  );
}

const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const LETTER_ESCAPES: Readonly<Record<string, string>> = { ...ESCAPES, d: '\x7f', 0: '\0' };

function withCEscapes(body: string): string {
  return body.replace(/""|\\(?:x([\da-f]{1,2})|([0-7]{1,3})|(.))/gi, (_, hex?: string, octal?: string, char = '"') => {
    if (hex) return String.fromCharCode(parseInt(hex, 16));
    if (octal) return String.fromCharCode(parseInt(octal, 8) & 0xff);
    return ESCAPES[char] ?? char;
  });
}

/** A backslash before any other character stays. */
function withLetterEscapes(body: string): string {
  return body.replace(/\\([abdefnrtv0\\?'"])/gi, (_, char: string) => LETTER_ESCAPES[char.toLowerCase()] ?? char);
}

export function isQuote(char: string): boolean {
  return char === "'" || char === '"';
}

/** Takes the string that is next on the line, and gives its characters. `encode` sees them before the escapes do. */
export function readString(line: Line, encode?: (written: string) => string): string {
  const start = line.skip();
  const quote = line.text[start];
  if (!isQuote(quote)) line.fail(`expected a string in quotes ${line.describeNext()}`);
  const end = stringEnd(line.text, start, line.dialect);
  if (end < 0) line.fail(`this string has no closing ${quote}`, line.place(start, line.text.length));
  line.position = end;
  const written = line.text.slice(start + 1, end - 1);
  const body = encode?.(written) ?? written;
  const { escapes, singleQuotes } = line.dialect.literals;
  if (escapes === 'none' || (quote === "'" && singleQuotes !== 'escapes')) return body.replaceAll(quote + quote, quote);
  return escapes === 'c' ? withCEscapes(body) : withLetterEscapes(body);
}
