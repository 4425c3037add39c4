import type { Expansion, MnemonicSet } from '../debug-info';
import { Mistake, type Place } from '../diagnostics/errors';
import type { Dialect } from '../dialects/dialect';
import type { Value } from '../expression/value';
import { isBlankCode, isDigit, isNameCode, stringEnd, wordEnd } from './characters';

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

  constructor(
    readonly text: string,
    readonly file: string,
    readonly line: number,
    readonly expansion: Expansion | undefined,
    readonly dialect: Dialect,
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
    if (char === this.dialect.separator) return char !== ':' || this.text[at + 1] !== '=';
    return char === '/' && this.dialect.name === 'zilog' && this.text[at + 1] === '/';
  }

  /** Takes a name if one is next; otherwise gives an empty string. */
  name(): string {
    const start = this.skip();
    const first = this.text.charAt(start);
    if (isDigit(first) || (first === '$' && this.dialect.name !== 'm80')) return '';
    this.position = wordEnd(this.text, start);
    return this.text.slice(start, this.position);
  }

  /** Takes a name, or one of the operations that are spelled with a sign: `=`, `:=`, `#IF`, `$INCLUDE`, `*INCLUDE`. */
  operationName(): string {
    const name = this.name();
    if (name !== '') return name;
    const signed =
      /^(:?=|#[a-z]+|[$*](include|maclib)\b)/i.exec(this.text.slice(this.position, this.position + 10))?.[0] ?? '';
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
      if (text[end] === ':' && (start === 0 || this.dialect.separator !== ':' || !isWanted(word, start))) {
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
    // In the zilog dialect a colon after a question mark belongs to the conditional operator.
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

  /** Passes a comment that starts with `*`, which in the dri dialect a `!` ends. */
  skipComment(): void {
    this.inComment = true;
    if (this.dialect.separator === '!') this.skipToSeparator();
    else this.restOfLine();
  }

  /** Passes prose, in which quotes mean nothing. */
  skipToSeparator(): void {
    const next = this.text.indexOf('!', this.position);
    this.position = next < 0 ? this.text.length : next;
  }

  /** The same line, to be read only from `start` to `end`. */
  part(start: number, end: number): Line {
    const part = new Line(this.text.slice(0, end), this.file, this.line, this.expansion, this.dialect, this.caller);
    part.position = start;
    return part;
  }

  /** From the end of one statement, moves to the start of the next on this line, if there is one. */
  nextStatement(): boolean {
    const { separator } = this.dialect;
    if (this.peek() === ';' && separator === '!') {
      const bang = this.text.indexOf(separator, this.position);
      if (bang < 0) return false;
      this.position = bang;
      this.inComment = true;
    }
    return separator !== undefined && this.accept(separator);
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
    const { file, line, text, expansion } = this;
    while (end > start + 1 && isBlankCode(text.charCodeAt(end - 1))) end--;
    return { file, line, column: start + 1, endColumn: Math.max(end, start + 1) + 1, text, expansion };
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
