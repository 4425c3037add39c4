// A line's tokens as labels, operations and operands.

import type { DialectName } from '../asm';
import { DIALECT } from '../asm/dialects/dialect';
import { findDirective } from '../asm/directives';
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
  readonly dialect: DialectName;
  /** Whether a word is a mnemonic or a macro's name. */
  makesCode(word: string): boolean;
}

export const INCLUDERS = new Set(['INCLUDE', 'MACLIB', 'INCBIN', 'REQUEST']);

const directiveOf = (token: Token | undefined) => token && findDirective(token.text.toUpperCase());
const touches = (token: Token, next: Token | undefined) => token.endColumn === next?.column;

class Parser {
  private at = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly syntax: Syntax,
  ) {}

  private isOperation(token: Token | undefined): boolean {
    return token !== undefined && (directiveOf(token) !== undefined || this.syntax.makesCode(token.text));
  }

  /** A macro may join a label from pieces. */
  private afterName(): number {
    const { tokens } = this;
    let end = this.at + 1;
    while (touches(tokens[end - 1], tokens[end]) && (tokens[end].text === '&' || tokens[end - 1].text === '&')) end++;
    return end;
  }

  private isLabel(token: Token, next: Token | undefined, isFirst: boolean): boolean {
    const { dialect } = this.syntax;
    if (next?.text === ':') return dialect !== 'zilog' || token.column === 1 || !this.syntax.makesCode(token.text);
    if (!isFirst) return false;
    const directive = directiveOf(token);
    if (!this.isOperation(token)) return token.column === 1 || this.isOperation(next);
    if (token.column > 1) return !directive && directiveOf(next)?.namesLabel === true;
    const isReserved = token.text[0] === '.' ? dialect !== 'zilog' : (directive?.native?.includes(dialect) ?? true);
    return directiveOf(next)?.namesLabel === true || (!isReserved && this.isOperation(next));
  }

  private labels(): Token[] {
    const { tokens } = this;
    const labels: Token[] = [];
    while (tokens[this.at]?.kind === 'name' || tokens[this.at]?.kind === 'number' || tokens[this.at]?.text === '&') {
      const [token, end] = [tokens[this.at], this.afterName()];
      // A number with no colon is a line's number.
      if (token.kind === 'number' ? this.at > 0 : !this.isLabel(token, tokens[end], labels.length === 0)) break;
      labels.push(...tokens.slice(this.at, end).filter(({ kind }) => kind === 'name'));
      for (this.at = end; tokens[this.at]?.text === ':';) this.at++;
    }
    return labels;
  }

  statements(endColumn: number): Statement[] {
    const { tokens } = this;
    const { separator } = DIALECT[this.syntax.dialect];
    const statements: Statement[] = [];
    do {
      const labels = this.labels();
      const first = tokens.at(this.at);
      const operation = first?.kind === 'name' || directiveOf(first) ? tokens[this.at++] : undefined;
      const word = operation?.text.toUpperCase().replace(/^[.#$*]/, '') ?? '';
      const start = this.at;
      const isProse = directiveOf(operation)?.takesText;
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
