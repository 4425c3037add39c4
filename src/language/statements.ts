// A line's tokens as labels, operations and operands.

import type { Dialect } from '../asm';
import { isReserved, type Directive } from '../asm/directives/types';
import { tokenize, type Token } from './tokens';

export interface Statement {
  readonly labels: readonly Token[];
  readonly operation?: Token;
  /** The operation in upper case, with no sign in front; empty if there is none. */
  readonly word: string;
  /** Everything after the operation, commas too. Empty where that is prose or a file's name. */
  readonly operands: readonly Token[];
  /** Where the separator or the comment after it stands. */
  readonly endColumn: number;
}

export interface Syntax {
  readonly dialect: Dialect;
  /** Whether a word is a mnemonic or a macro's name. */
  makesCode(word: string): boolean;
}

export const INCLUDERS = new Set(['INCLUDE', 'MACLIB', 'IMPORT', 'INCBIN', 'BINARY', 'INSERT', 'REQUEST']);

const touches = (token: Token, next: Token | undefined) => token.endColumn === next?.column;

class Parser {
  private at = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly syntax: Syntax,
  ) {}

  private directiveOf(token: Token | undefined): Directive | undefined {
    return token && this.syntax.dialect.directives.table.find(token.text.toUpperCase());
  }

  private isOperation(token: Token | undefined): boolean {
    return token !== undefined && (this.directiveOf(token) !== undefined || this.syntax.makesCode(token.text));
  }

  /** A macro may join a label from pieces. */
  private afterName(): number {
    const { tokens } = this;
    let end = this.at + 1;
    while (touches(tokens[end - 1], tokens[end]) && (tokens[end].text === '&' || tokens[end - 1].text === '&')) end++;
    return end;
  }

  private isLabel(token: Token, next: Token | undefined, isFirst: boolean): boolean {
    const { lines, directives } = this.syntax.dialect;
    if (next?.text === ':') return lines.separator !== ':' || token.column === 1 || !this.syntax.makesCode(token.text);
    if (!isFirst || token.text[0] === '#') return false;
    const directive = this.directiveOf(token);
    const isDotted = token.text[0] === '.';
    if (!this.isOperation(token))
      return token.column === 1 || this.isOperation(next) || (isDotted && lines.dottedWord === 'label');
    if (token.column > 1) return !directive && this.directiveOf(next)?.namesLabel === true;
    const givesWay = isDotted
      ? lines.dottedWord !== 'directive'
      : lines.labelsInFirstColumn || (directive !== undefined && !isReserved(directive, directives.reserved));
    const standsAlone = next === undefined && lines.labelsInFirstColumn && !lines.directivesInFirstColumn;
    return this.directiveOf(next)?.namesLabel === true || (givesWay && (standsAlone || this.isOperation(next)));
  }

  /** To z88dk, `.name` defines `name`. */
  private asDefined(token: Token): Token {
    const isMarked = token.text[0] === '.' && this.syntax.dialect.lines.dottedWord === 'label';
    return isMarked ? { ...token, text: token.text.slice(1), column: token.column + 1 } : token;
  }

  private labels(): Token[] {
    const { tokens } = this;
    const labels: Token[] = [];
    while (tokens[this.at]?.kind === 'name' || tokens[this.at]?.kind === 'number' || tokens[this.at]?.text === '&') {
      const [token, end] = [tokens[this.at], this.afterName()];
      // A number with no colon is a line's number.
      if (token.kind === 'number' ? this.at > 0 : !this.isLabel(token, tokens[end], labels.length === 0)) break;
      labels.push(
        ...tokens
          .slice(this.at, end)
          .filter(({ kind }) => kind === 'name')
          .map((each) => this.asDefined(each)),
      );
      for (this.at = end; tokens[this.at]?.text === ':';) this.at++;
    }
    return labels;
  }

  statements(endColumn: number): Statement[] {
    const { tokens } = this;
    const { separator } = this.syntax.dialect.lines;
    const statements: Statement[] = [];
    do {
      const labels = this.labels();
      const first = tokens.at(this.at);
      const operation = first?.kind === 'name' || this.directiveOf(first) ? tokens[this.at++] : undefined;
      const word = operation?.text.toUpperCase().replace(/^[.#$*]/, '') ?? '';
      const start = this.at;
      const isProse = this.directiveOf(operation)?.takesText;
      while (this.at < tokens.length && (isProse || tokens[this.at].text !== separator)) this.at++;
      const operands = isProse || INCLUDERS.has(word) ? [] : tokens.slice(start, this.at);
      statements.push({ labels, operation, word, operands, endColumn: tokens[this.at]?.column ?? endColumn });
    } while (this.at++ < tokens.length);
    return statements;
  }
}

/** There is always one statement, which may be empty. */
export function parseLine(text: string, syntax: Syntax): Statement[] {
  const tokens = tokenize(text, syntax.dialect);
  const comment = tokens.at(-1)?.kind === 'comment' ? tokens.pop() : undefined;
  return new Parser(tokens, syntax).statements(comment?.column ?? text.length + 1);
}

/** The tokens between the commas. */
export function splitOperands({ operands }: Statement): Token[][] {
  const split: Token[][] = operands.length > 0 ? [[]] : [];
  for (const token of operands) {
    if (token.text === ',') split.push([]);
    else split[split.length - 1].push(token);
  }
  return split;
}
