// What the memory view and its page say to each other.
import type { MemoryAddress, MemoryRange, MemorySnapshot } from '../../dap/memory-protocol';

export interface Query {
  bank?: number;
  expression?: string;
}

export type ToPage =
  /** A new `session` has none of the old one's breakpoints. */
  | { type: 'snapshot'; snapshot: MemorySnapshot; session: string }
  /** There is no memory to show. */
  | { type: 'empty'; reason: string; canReopen: boolean }
  | { type: 'show'; query: Query }
  /** What the last stop had to say, or why a request failed. */
  | { type: 'note'; text: string; isError?: boolean; canReturn?: boolean };

export type FromPage =
  | { type: 'ready' }
  | { type: 'query'; query: Query }
  | ({ type: 'write'; value: number } & MemoryAddress)
  | ({ type: 'whoWrote'; cycles: number } & MemoryAddress)
  /** To the moment before the first of a chain of `whoWrote`. */
  | { type: 'return' }
  | { type: 'stopOnWrite'; ranges: MemoryRange[] }
  | { type: 'reopen' };
