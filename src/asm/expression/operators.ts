// How tightly each operator binds in each dialect.

import type { DialectName } from '../types';
import type { Operator, UnaryOperator } from './value';

export enum Rank {
  Choice,
  ByteSelect,
  LogicalOr,
  LogicalAnd,
  Or,
  Xor,
  And,
  Not,
  Comparison,
  Sum,
  Product,
  Unary,
}

export interface Binary {
  readonly operator: Operator;
  readonly rank: Rank;
}

const BINARY: readonly (readonly [Rank, Operator, ...string[]])[] = [
  [Rank.Product, '*'],
  [Rank.Product, '/'],
  [Rank.Product, 'MOD', '%'],
  [Rank.Product, 'SHL', '<<'],
  [Rank.Product, 'SHR', '>>'],
  [Rank.Sum, '+'],
  [Rank.Sum, '-'],
  [Rank.Comparison, 'EQ', '=', '=='],
  [Rank.Comparison, 'NE', '!=', '<>'],
  [Rank.Comparison, 'LT', '<'],
  [Rank.Comparison, 'LE', '<='],
  [Rank.Comparison, 'GT', '>'],
  [Rank.Comparison, 'GE', '>='],
  [Rank.And, 'AND', '&'],
  [Rank.Or, 'OR', '|'],
  [Rank.Or, 'XOR'],
  [Rank.LogicalAnd, '&&'],
  [Rank.LogicalOr, '||'],
];

let binaries: Map<string, Binary> | undefined;

/** The binary operator with this upper-case spelling. */
export function binaryOperator(spelling: string): Binary | undefined {
  binaries ??= new Map<string, Binary>([
    ['^', { operator: 'XOR', rank: Rank.Xor }],
    ...BINARY.flatMap(([rank, operator, ...more]) =>
      [operator, ...more].map((name) => [name, { operator, rank }] as const),
    ),
  ]);
  return binaries.get(spelling);
}

/** The loosest binary operator that a unary operator takes into its operand. */
export function operandRank(operator: UnaryOperator, dialect: DialectName): Rank {
  if (operator === 'NOT') return Rank.Comparison;
  if (dialect === 'm80' || operator === '!') return Rank.Unary;
  return operator === 'NEG' ? Rank.Product : Rank.LogicalOr;
}
