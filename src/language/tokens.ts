// A line's words and signs. The assembler reads only what it assembles; an editor must read every line.

import type { Dialect } from '../asm';
import { isBlankCode, isDigit, stringEnd, wordEnd } from '../asm/source/characters';

/** Columns count from 1, and the end is exclusive, as in the assembler's ranges. */
export interface Span {
  readonly column: number;
  readonly endColumn: number;
}

export interface Token extends Span {
  readonly kind: 'name' | 'number' | 'string' | 'sign' | 'comment';
  readonly text: string;
}

const PREFIXED_NUMBER = /[$#][\da-f][\da-f_]*(?![\w$])|%[01][01_]*(?![\w$])|&[\da-fhox][\da-f]*(?![\w$])|x'[\da-f]+'/iy;
const SIGNED_DIRECTIVE = /#[a-z]+|[$*](include|maclib)\b/iy;
const ASSIGNMENT = /([-+*/%&|^:]|<<|>>|&&|\|\|)=|\+\+|--/y;

function matchEnd(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** After a value, `%` and `&` are operators. So is an `&` before a word, where macros join with it. */
function prefixedNumberEnd(text: string, at: number, dialect: Dialect, before: readonly Token[]) {
  const previous = before.at(-1);
  const followsValue = previous && previous.kind !== 'sign' && (before.length > 2 || previous.endColumn === at + 1);
  if ('%&#'.includes(text[at]) && (followsValue || previous?.text === ')')) return undefined;
  const { macros, names, literals } = dialect;
  if (text[at] === '&' && macros.joiner === '&') return undefined;
  if (text[at] === '$' && names.mayStartWithDollar && !literals.dollarMayBeHex) return undefined;
  if (text[at] === '@' && literals.atSignRadix && isDigit(text.charAt(at + 1))) return wordEnd(text, at);
  return matchEnd(PREFIXED_NUMBER, text, at);
}

function scan(text: string, at: number, dialect: Dialect, before: readonly Token[]): [Token['kind'], number] {
  const char = text[at];
  const directiveEnd = before.length === 0 && matchEnd(SIGNED_DIRECTIVE, text, at);
  if (directiveEnd) return ['name', directiveEnd];
  if (
    char === ';' ||
    (char === '*' && before.length === 0 && text[at + 1] !== '=') ||
    (dialect.lines.hasSlashComments && text.startsWith('//', at))
  )
    return ['comment', text.length];
  if (char === '"' || (char === "'" && before.at(-1)?.text.toUpperCase() !== 'AF')) {
    const end = stringEnd(text, at, dialect);
    return ['string', end < 0 ? text.length : end];
  }
  const numberEnd = isDigit(char) ? wordEnd(text, at) : prefixedNumberEnd(text, at, dialect, before);
  if (numberEnd) return ['number', numberEnd];
  const end = wordEnd(text, at);
  if (end > at && text.slice(at, end) !== '$') return ['name', end];
  const signEnd = matchEnd(ASSIGNMENT, text, at);
  return ['sign', signEnd && dialect.directives.table.find(text.slice(at, signEnd)) ? signEnd : at + 1];
}

export function tokenize(text: string, dialect: Dialect): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    if (isBlankCode(text.charCodeAt(at))) at++;
    else {
      const [kind, end] = scan(text, at, dialect, tokens);
      tokens.push({ kind, text: text.slice(at, end), column: at + 1, endColumn: end + 1 });
      at = end;
    }
  }
  return tokens;
}

/** The span that a cursor is in, or else just after. */
export function spanAt<Item extends Span>(spans: readonly Item[], cursor: number): Item | undefined {
  return (
    spans.find(({ column, endColumn }) => column <= cursor && cursor < endColumn) ??
    spans.find(({ endColumn }) => endColumn === cursor)
  );
}
