// How tightly each operator binds in a dialect.

import type { Operator } from './value';

export interface Ranked {
  readonly operator: Operator;
  /** From 1, the loosest. A prefix operator takes into its operand every binary one that ranks above it. */
  readonly rank: number;
}

/** Both by upper-case spelling. */
export interface Operators {
  readonly binary: ReadonlyMap<string, Ranked>;
  readonly prefix: ReadonlyMap<string, Ranked>;
}

export const COMPARISONS = 'EQ = == NE != <> LT < LE <= GT > GE >=';

const BINARY_SIGNS: Readonly<Record<string, Operator>> = {
  '%': 'MOD',
  '<<': 'SHL',
  '>>': 'SHR',
  '=': 'EQ',
  '==': 'EQ',
  '!=': 'NE',
  '<>': 'NE',
  '<': 'LT',
  '<=': 'LE',
  '>': 'GT',
  '>=': 'GE',
  '&': 'AND',
  '|': 'OR',
  '^': 'XOR',
};
const PREFIX_SIGNS: Readonly<Record<string, Operator>> = { '-': 'NEG', '~': 'NOT' };

/**
 * Each level lists its operators' spellings, after the word `prefix` if they stand before their operand. The tightest
 * level comes first. `NOT=!` gives a spelling the meaning of another operator.
 */
export function precedence(...levels: string[]): Operators {
  const [binary, prefix] = [new Map<string, Ranked>(), new Map<string, Ranked>()];
  levels.forEach((level, index) => {
    const words = level.split(' ');
    const [table, signs] = words[0] === 'prefix' && words.shift() ? [prefix, PREFIX_SIGNS] : [binary, BINARY_SIGNS];
    for (const word of words) {
      const [, spelling = word, meaning] = /^(.+)=([^=]+)$/.exec(word) ?? [];
      table.set(spelling, { operator: (meaning ?? signs[word] ?? word) as Operator, rank: levels.length - index });
    }
  });
  return { binary, prefix };
}
