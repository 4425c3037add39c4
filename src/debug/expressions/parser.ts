import { DebugError } from '../debug-error';
import { type Token, tokenize } from './tokens';

export const MAX_EXPRESSION_LENGTH = 1000;

/** From the loosest to the tightest, as in C. */
const PRECEDENCE = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
] as const;

export type BinaryOperator = (typeof PRECEDENCE)[number][number];
export type UnaryOperator = '-' | '+' | '~' | '!' | 'HIGH' | 'LOW';
export type Size = 1 | 2 | 4;

export type Expression =
  | { kind: 'number'; value: number }
  /** A register, flag or symbol. */
  | { kind: 'name'; name: string }
  /** `&NAME`: a symbol, even if a register has the same name. */
  | { kind: 'symbol'; name: string }
  | { kind: 'memory'; address: Expression; size: Size; bank?: number }
  /** `*x`: what is at x, in the shape that the source declared. */
  | { kind: 'contents'; address: Expression }
  | { kind: 'unary'; operator: UnaryOperator; operand: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: 'choice'; condition: Expression; then: Expression; otherwise: Expression };

/** What is typed into a watch or the Debug Console. */
export interface Query {
  expression: Expression;
  /** The value after `=`, where assignment is allowed. */
  assigned?: Expression;
  /** What follows the comma, in lower case. */
  format?: string;
}

/** The assemblers' spellings of the C operators. */
const SYNONYMS = new Map(
  Object.entries({
    ...{ OR: '|', XOR: '^', AND: '&', NOT: '~', SHL: '<<', SHR: '>>', MOD: '%' },
    ...{ EQ: '==', NE: '!=', LT: '<', LE: '<=', GT: '>', GE: '>=', '<>': '!=', '=': '==' },
  }),
);
const UNARY = ['-', '+', '~', '!', 'HIGH', 'LOW'];
const POINTER = /^(?:BC|DE|HL|SP|I[XY])$/i;
const INDEX = /^I[XY]$/i;
const MEMORY_PREFIX = /^(?:(BYTE|D?WORD)|BANK(\d))$/;

const isName = (expression: Expression, pattern: RegExp) => expression.kind === 'name' && pattern.test(expression.name);

/** `IX+d` or `IY-d`, where d may be a sum too. */
function isIndexed(expression: Expression): boolean {
  if (expression.kind !== 'binary' || (expression.operator !== '+' && expression.operator !== '-')) return false;
  const { left, right } = expression;
  return (isName(left, INDEX) || isIndexed(left)) && !namesIn(right).some((name) => POINTER.test(name));
}

/** What parentheses make of an expression: memory, where they would in the source. EX (SP),HL takes a word. */
function parenthesized(inner: Expression): Expression {
  if (!isName(inner, POINTER) && !isIndexed(inner)) return inner;
  return { kind: 'memory', address: inner, size: isName(inner, /^SP$/i) ? 2 : 1 };
}

class Parser {
  private readonly tokens: Token[];
  private position = 0;

  constructor(source: string) {
    if (source.length > MAX_EXPRESSION_LENGTH) {
      throw new DebugError(`An expression can be at most ${MAX_EXPRESSION_LENGTH} characters long.`);
    }
    this.tokens = tokenize(source);
  }

  query(allowAssignment: boolean): Query {
    let query: Query = { expression: this.unary() };
    if (allowAssignment && this.accept('=')) {
      query.assigned = this.choice();
    } else {
      this.position = 0;
      query = { expression: this.choice() };
    }
    return query;
  }

  choice(): Expression {
    const condition = this.binary(0);
    if (!this.accept('?')) return condition;
    const then = this.choice();
    this.require(':');
    return { kind: 'choice', condition, then, otherwise: this.choice() };
  }

  list(): Expression[] {
    const items = [this.choice()];
    while (this.accept(',')) items.push(this.choice());
    return items;
  }

  finish<T>(result: T): T {
    if (this.token.kind !== 'end') throw this.expected('an operator');
    return result;
  }

  private binary(lowestLevel: number): Expression {
    let left = this.unary();
    for (;;) {
      const operator = this.spelling() as BinaryOperator;
      const level = PRECEDENCE.findIndex((operators: readonly string[]) => operators.includes(operator));
      if (level < lowestLevel) return left;
      this.next();
      left = { kind: 'binary', operator, left, right: this.binary(level + 1) };
    }
  }

  private unary(): Expression {
    if (this.accept('*')) return { kind: 'contents', address: this.word() };
    if (this.accept('&')) {
      if (this.token.kind !== 'name') throw this.expected('a symbol');
      return { kind: 'symbol', name: this.next().text };
    }
    const operator = this.spelling();
    if (!UNARY.includes(operator) || (this.token.kind === 'name' && !this.valueFollows())) return this.primary();
    this.next();
    const operand = operator === 'HIGH' || operator === 'LOW' ? this.word() : this.unary();
    return { kind: 'unary', operator: operator as UnaryOperator, operand };
  }

  /** The operand of what makes no sense of a byte, so that the parentheses of HIGH(HL) and *(IX+2) only group. */
  private word(): Expression {
    return this.accept('(') ? this.closedBy(')') : this.unary();
  }

  private primary(): Expression {
    if (this.accept('(')) return parenthesized(this.closedBy(')'));
    if (this.accept('[')) return { kind: 'memory', address: this.closedBy(']'), size: 1 };
    if (this.token.kind === 'operator' || this.token.kind === 'end') throw this.expected('a value');
    const token = this.next();
    if (token.kind === 'number') return { kind: 'number', value: token.value };
    const prefix = MEMORY_PREFIX.exec(token.text.toUpperCase());
    if (!prefix || !this.accept('[')) return { kind: 'name', name: token.text };
    const bank = prefix[2] === undefined ? undefined : Number(prefix[2]);
    return {
      kind: 'memory',
      address: this.closedBy(']'),
      size: prefix[1] === 'DWORD' ? 4 : prefix[1] === 'WORD' ? 2 : 1,
      bank,
    };
  }

  /** Tells the operator in `LOW x` from a label called LOW. */
  private valueFollows(): boolean {
    const { kind, text } = this.tokens[this.position + 1];
    return kind === 'number' || kind === 'name' || text === '(' || text === '[';
  }

  private closedBy(bracket: string): Expression {
    const inner = this.choice();
    this.require(bracket);
    return inner;
  }

  private get token(): Token {
    return this.tokens[this.position];
  }

  private spelling(): string {
    const text = this.token.text.toUpperCase();
    return SYNONYMS.get(text) ?? text;
  }

  private next(): Token {
    return this.tokens[this.position++];
  }

  private accept(operator: string): boolean {
    const found = this.token.kind === 'operator' && this.token.text === operator;
    if (found) this.position++;
    return found;
  }

  private require(operator: string): void {
    if (!this.accept(operator)) throw this.expected(`"${operator}"`);
  }

  private expected(what: string): DebugError {
    const where = this.token.kind === 'end' ? 'at the end of the expression' : `before "${this.token.text}"`;
    return new DebugError(`Expected ${what} ${where}.`);
  }
}

export function parseExpression(source: string): Expression {
  const parser = new Parser(source);
  return parser.finish(parser.choice());
}

/** Expressions with commas between them. */
export function parseArguments(source: string): Expression[] {
  const parser = new Parser(source);
  return parser.finish(parser.list());
}

/** Without `allowAssignment`, `=` compares, as it does in an assembler. */
export function parseQuery(source: string, allowAssignment = false): Query {
  const comma = source.lastIndexOf(',');
  const format = comma < 0 ? undefined : /^\w+$/.exec(source.slice(comma + 1).trim())?.[0].toLowerCase();
  const parser = new Parser(format ? source.slice(0, comma) : source);
  return { ...parser.finish(parser.query(allowAssignment)), format };
}

export function partsOf(expression: Expression): Expression[] {
  return Object.values(expression).filter((part) => typeof part === 'object');
}

/** The registers and symbols that an expression uses. */
export function namesIn(expression: Expression): string[] {
  return 'name' in expression ? [expression.name] : partsOf(expression).flatMap(namesIn);
}
