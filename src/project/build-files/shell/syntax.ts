// The text of a POSIX shell script to a tree. Any text gives one: what makes no sense is passed over.

import type { Reading } from '../reading';
import { closingBracket } from '../text';

/** Words are as written, with their quotes. */
export type Statement =
  | { kind: 'command'; words: string[] }
  | { kind: '&&' | '||'; then: Statement }
  | { kind: 'group'; body: Statement[]; isSubshell: boolean }
  | { kind: 'if'; condition: Statement[]; then: Statement[]; otherwise: Statement[] }
  | { kind: 'for'; name: string; items: string[]; body: Statement[] }
  | { kind: 'case'; subject: string; arms: { patterns: string[]; body: Statement[] }[] }
  | { kind: 'function'; name: string; body: Statement };

const OPERATOR = /&&|\|\||;;|[;&|()\n]/y;
const REDIRECTION = /(?:\d?(?:<<<|<<-?|>>|[<>]&?)|&>)[ \t]*/y;
const isOperator = (token: string) => /^[;&|()\n]/.test(token);

/** The index after the quotation, substitution or single character at `at`. */
export function endOfPart(text: string, at: number): number {
  const char = text[at];
  if (char === '\\') return at + 2;
  if (char === '$' && (text[at + 1] === '(' || text[at + 1] === '{')) return closingBracket(text, at + 1) + 1;
  if (char === "'" || char === '`') return text.indexOf(char, at + 1) + 1 || text.length + 1;
  if (char !== '"') return at + 1;
  let end = at + 1;
  while (end < text.length && text[end] !== '"') end = text[end] === "'" ? end + 1 : endOfPart(text, end);
  return end + 1;
}

function endOfWord(text: string, start: number): number {
  let at = start;
  while (at < text.length && !/[\s;&|()<>]/.test(text[at])) at = endOfPart(text, at);
  // An array: NAME=(a b c).
  return text[at] === '(' && text[at - 1] === '=' ? closingBracket(text, at) + 1 : at;
}

/** Words and operators, without comments and here-documents. Of redirections only `>FILE` stays, as a word. */
export function tokensOf(text: string): string[] {
  const tokens: string[] = [];
  const matchAt = (pattern: RegExp, at: number) => ((pattern.lastIndex = at), pattern.exec(text)?.[0]);
  const endOfLine = (at: number) => (text.includes('\n', at) ? text.indexOf('\n', at) : text.length);
  let hereEnd: string | undefined;
  for (let at = 0; at < text.length;) {
    const redirection = matchAt(REDIRECTION, at);
    const operator = matchAt(OPERATOR, at);
    if (redirection) {
      const start = at + redirection.length;
      at = endOfWord(text, start);
      if (/^1?>[ \t]*$/.test(redirection)) tokens.push(`>${text.slice(start, at)}`);
      else if (/^<<(?!<)/.test(redirection)) hereEnd = text.slice(start, at).replace(/['"\\]/g, '');
    } else if (operator) {
      tokens.push(operator);
      for (
        at += operator.length;
        operator === '\n' && hereEnd !== undefined && at < text.length;
        at = endOfLine(at) + 1
      )
        if (text.slice(at, endOfLine(at)).trim() === hereEnd) hereEnd = undefined;
    } else if (text[at] === '#') at = endOfLine(at);
    else if (/\s/.test(text[at])) at++;
    else if (text.startsWith('\\\n', at)) at += 2;
    else tokens.push(text.slice(at, (at = endOfWord(text, at))));
  }
  return tokens;
}

class Parser {
  private at = 0;

  constructor(
    private readonly tokens: readonly string[],
    private readonly reading: Reading,
  ) {}

  private get next(): string | undefined {
    return this.tokens[this.at];
  }

  private take(...tokens: string[]): boolean {
    const isThere = this.next !== undefined && tokens.includes(this.next);
    if (isThere) this.at++;
    return isThere;
  }

  private skip(...tokens: string[]): void {
    while (this.take(...tokens));
  }

  private words(): string[] {
    const start = this.at;
    // Inside [[ ]], && and || are part of the test.
    for (
      let inTest = false;
      this.next !== undefined && (!isOperator(this.next) || (inTest && this.next !== '\n'));
      this.at++
    )
      inTest = this.next === '[[' || (inTest && this.next !== ']]');
    return this.tokens.slice(start, this.at);
  }

  /** Up to one of `ends`, which is left to be taken. */
  list(...ends: string[]): Statement[] {
    const statements: Statement[] = [];
    while (this.next !== undefined && !ends.includes(this.next)) {
      const kind = this.next;
      if (kind === '&&' || kind === '||') {
        this.skip(kind, '\n');
        statements.push({ kind, then: this.statement() });
      } else if (kind !== '(' && isOperator(kind)) this.at++;
      else statements.push(this.statement());
    }
    return statements;
  }

  private upTo(end: string): Statement[] {
    const statements = this.list(end);
    this.take(end);
    return statements;
  }

  private statement(): Statement {
    return this.reading.nested('blocks', (): Statement => {
      if (this.take('(')) return { kind: 'group', body: this.upTo(')'), isSubshell: true };
      if (this.take('{')) return { kind: 'group', body: this.upTo('}'), isSubshell: false };
      if (this.take('while', 'until'))
        return { kind: 'group', body: [...this.upTo('do'), ...this.upTo('done')], isSubshell: true };
      if (this.take('if')) return this.conditional();
      if (this.take('case')) return this.selection();
      if (this.take('for')) {
        const [name = '', keyword, ...items] = this.words();
        this.upTo('do');
        return { kind: 'for', name, items: keyword ? items : ['$@'], body: this.upTo('done') };
      }
      if (this.take('function') || (this.tokens[this.at + 1] === '(' && this.tokens[this.at + 2] === ')')) {
        const name = this.tokens[this.at++] ?? '';
        if (this.take('(')) this.take(')');
        this.skip('\n');
        return { kind: 'function', name, body: this.statement() };
      }
      return { kind: 'command', words: this.words() };
    });
  }

  private conditional(): Statement {
    const condition = this.upTo('then');
    const then = this.list('elif', 'else', 'fi');
    if (this.take('elif'))
      return { kind: 'if', condition, then, otherwise: [this.reading.nested('blocks', () => this.conditional())] };
    this.take('else');
    return { kind: 'if', condition, then, otherwise: this.upTo('fi') };
  }

  private selection(): Statement {
    const subject = this.tokens[this.at++] ?? '';
    const arms = [];
    for (this.skip('in', '\n'); this.next !== undefined && !this.take('esac'); this.skip(';;', '\n')) {
      const patterns = [];
      for (; this.next !== undefined && !this.take(')'); this.at++)
        if (!isOperator(this.next)) patterns.push(this.next);
      arms.push({ patterns, body: this.list(';;', 'esac') });
    }
    return { kind: 'case', subject, arms };
  }
}

export function parseShell(text: string, reading: Reading): Statement[] {
  return new Parser(tokensOf(reading.counted(text)), reading).list();
}
