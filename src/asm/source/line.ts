import type { Expansion, MnemonicSet } from '../debug-info';
import { Mistake, type Place } from '../diagnostics/errors';
import type { Dialect } from '../dialects/dialect';
import type { Value } from '../expression/value';
import { isBlankCode, isDigit, isNameCode, stringEnd, wordEnd } from './characters';

const SIGNED_OPERATION = /^(([-+*/%&|^$:]|<<|>>|&&|\|\|)?=|\+\+|--|#[a-z]+|[$*](include|maclib|mod|get)\b)/i;

/** A line before text was substituted in it. */
export interface Written {
  readonly text: string;
  /** For each character of the new text, its index here; or, as a complement, that of the name which made it. */
  readonly sources: readonly number[];
}

/** One line on its way through the assembler: where it came from, and how far it has been read. */
export class Line {
  position = 0;
  /** The statement being read follows a `!` inside a comment. */
  inComment = false;
  /** A false conditional hid all of it. */
  skipped = false;
  /** It is being stored as part of a macro or repeat block. */
  stored = false;
  /** What .8080 or .Z80 had chosen when it was read. */
  mnemonics: MnemonicSet | undefined = undefined;
  /** What .RADIX had chosen. */
  radix = 10;
  /** What an EQU or SET on it gave, for the listing. */
  value: Value | undefined = undefined;
  written: Written | undefined = undefined;
  /** A statement that starts before here has had its text substituted. */
  substitutedTo = 0;

  constructor(
    public text: string,
    readonly file: string,
    readonly line: number,
    readonly expansion: Expansion | undefined,
    public dialect: Dialect,
    /** For a line of a built-in library, the user's line that stands for it in messages and debug information. */
    readonly caller?: Line,
  ) {}

  /** Passes any blanks, and gives the new position. */
  skip(): number {
    const { text } = this;
    let at = this.position;
    while (at < text.length && isBlankCode(text.charCodeAt(at))) at++;
    return (this.position = at);
  }

  /** The next character that is not blank; empty at the end of the line. */
  peek(): string {
    return this.text.charAt(this.skip());
  }

  accept(char: string): boolean {
    if (this.peek() !== char) return false;
    this.position++;
    return true;
  }

  expect(char: string): void {
    if (!this.accept(char)) this.fail(`expected "${char}" ${this.describeNext()}`);
  }

  expectEnd(): void {
    if (!this.atEnd()) this.fail(`unexpected ${this.quoteNext()} after the end of the statement`);
  }

  /** Whether the statement ends here. */
  atEnd(): boolean {
    this.skip();
    return this.endsAt(this.position);
  }

  atOperandEnd(): boolean {
    return this.peek() === ',' || this.atEnd();
  }

  private endsAt(at: number): boolean {
    const char = this.text.charAt(at);
    if (char === '' || char === ';') return true;
    const { separator, hasSlashComments } = this.dialect.lines;
    if (char === separator) return char !== ':' || this.text[at + 1] !== '=';
    return char === '/' && hasSlashComments && this.text[at + 1] === '/';
  }

  /** Takes a name if one is next; otherwise gives an empty string. */
  name(): string {
    const start = this.skip();
    const first = this.text.charAt(start);
    if (isDigit(first) || (first === '$' && !this.dialect.names.mayStartWithDollar)) return '';
    this.position = wordEnd(this.text, start);
    return this.text.slice(start, this.position);
  }

  /** Takes a name, or one of the operations that are spelled with a sign: `=`, `+=`, `#IF`, `$INCLUDE`. */
  operationName(): string {
    const name = this.name();
    if (name !== '' && (name !== '$' || this.text[this.position] !== '=')) return name;
    this.position -= name.length;
    const signed = SIGNED_OPERATION.exec(this.text.slice(this.position, this.position + 12))?.[0] ?? '';
    if (signed.length > 1 && !/[a-z:]/i.test(signed) && !this.dialect.directives.table.find(signed)) return '';
    this.position += signed.length;
    return signed;
  }

  /**
   * Without assembling the statement, takes its first or second word if that is a wanted operation, and gives it in
   * upper case with no dot. Otherwise gives an empty string.
   */
  seekOperation(isWanted: (word: string, start: number) => boolean): string {
    const { text } = this;
    if (this.position === 0 && text[0] === '*') this.restOfLine();
    for (let words = 0; words < 2 && !this.atEnd(); words++) {
      const start = this.position;
      let end = start;
      // A label in a stored block may be joined from pieces.
      while (text[end] === '&' || text[end] === '#' || isNameCode(text.charCodeAt(end))) end++;
      if (end === start) break;
      this.position = end;
      const word = text.slice(text[start] === '.' || text[start] === '#' ? start + 1 : start, end).toUpperCase();
      if (text[end] === ':' && (start === 0 || this.dialect.lines.separator !== ':' || !isWanted(word, start))) {
        this.position += text[end + 1] === ':' ? 2 : 1;
        words--;
      } else if (isWanted(word, start)) return word;
      else if (isDigit(word[0])) words--;
    }
    return '';
  }

  peekName(): string {
    const start = this.position;
    const name = this.name();
    this.position = start;
    return name;
  }

  expectName(what = 'a name'): string {
    return this.name() || this.fail(`expected ${what} ${this.describeNext()}`);
  }

  /** Takes the rest of the statement, without the blanks around it. */
  rest(): string {
    const start = this.skip();
    let at = start;
    // A colon after a question mark belongs to the conditional operator.
    let choices = 0;
    for (;;) {
      const char = this.text.charAt(at);
      if (char === '?') choices++;
      if (char === ':' && choices > 0) choices--;
      else if (this.endsAt(at)) break;
      at = Math.max(at + 1, stringEnd(this.text, at, this.dialect));
    }
    this.position = at;
    return this.text.slice(start, at).trimEnd();
  }

  /** Takes everything that is left, a comment too. */
  restOfLine(): string {
    const text = this.text.slice(this.skip());
    this.position = this.text.length;
    return text;
  }

  /** Passes a comment that starts with `*`, which in some dialects a separator ends. */
  skipComment(): void {
    this.inComment = true;
    if (this.dialect.lines.separatorEndsComment) this.skipToSeparator();
    else this.restOfLine();
  }

  /** Passes prose, in which quotes mean nothing. */
  skipToSeparator(): void {
    const next = this.text.indexOf(this.dialect.lines.separator, this.position);
    this.position = next < 0 ? this.text.length : next;
  }

  /** The same line, to be read only from `start` to `end`. */
  part(start: number, end: number): Line {
    const part = new Line(this.text.slice(0, end), this.file, this.line, this.expansion, this.dialect, this.caller);
    part.position = start;
    part.written = this.written;
    return part;
  }

  /** From the end of one statement, moves to the start of the next on this line, if there is one. */
  nextStatement(): boolean {
    const { separator, separatorEndsComment } = this.dialect.lines;
    if (this.peek() === ';' && separatorEndsComment) {
      const next = this.text.indexOf(separator, this.position);
      if (next < 0) return false;
      this.position = next;
      this.inComment = true;
    }
    return separator !== '' && this.accept(separator);
  }

  /** Completes "expected so-and-so". */
  describeNext(): string {
    return this.atEnd() ? 'before the end of the statement' : `in place of ${this.quoteNext()}`;
  }

  quoteNext(): string {
    const start = this.skip();
    return `"${this.text.slice(start, Math.min(start + 40, this.tokenEnd(start)))}"`;
  }

  private tokenEnd(start: number): number {
    return Math.max(start + 1, wordEnd(this.text, start));
  }

  /** The place from `start` to `end`: by default, the next word or character. */
  place(start = this.skip(), end = this.tokenEnd(start)): Place {
    if (this.caller) return this.caller.whole();
    const { file, line, expansion, written } = this;
    while (end > start + 1 && isBlankCode(this.text.charCodeAt(end - 1))) end--;
    if (written) [start, end] = [writtenSpan(written, start)[0], writtenSpan(written, end - 1)[1]];
    const { text } = written ?? this;
    return { file, line, column: start + 1, endColumn: Math.max(end, start + 1) + 1, text, expansion };
  }

  /** Whether the characters from `start` to `end` stand together in the source, and did not come from a definition. */
  isAsWritten(start: number, end: number): boolean {
    const sources = this.written?.sources;
    return !sources || (sources[start] >= 0 && sources[end - 1] - sources[start] === end - 1 - start);
  }

  /** The place from `start` to what has been read. */
  placeFrom(start: number): Place {
    return this.place(start, this.position);
  }

  whole(): Place {
    return this.place(Math.max(0, this.text.search(/\S/)), this.text.length);
  }

  fail(message: string | (() => string), place = this.place()): never {
    throw new Mistake(place, message);
  }
}

/** What was written for the character at an index of the substituted text: itself, or the name that made it. */
function writtenSpan({ text, sources }: Written, index: number): [start: number, end: number] {
  const source = sources[index] ?? text.length;
  return source >= 0 ? [source, source + 1] : [~source, wordEnd(text, ~source)];
}
