import type { Bank } from '../../machine/memory';
import { DebugError } from '../debug-error';
import type { Debugger } from '../debugger';
import { evaluate } from '../expressions/evaluate';
import { parseExpression, type Size } from '../expressions/parser';
import { hex } from './format';

export interface Address {
  readonly address: number;
  /** Absent: whichever the CPU sees. */
  readonly bank?: Bank;
}

/** One row of what a user sees. It is made afresh whenever it is asked for. */
export interface Variable {
  readonly name: string;
  /** For a narrow pane. */
  readonly shortName?: string;
  readonly value: string;
  readonly type?: string;
  /** An expression with the same value. */
  readonly expression?: string;
  /** The memory that it takes up or points at. */
  readonly memory?: Address;
  /** How many bytes of that memory are its own. */
  readonly size?: number;
  /** Set if it stands for a label. */
  readonly label?: string;
  /** Set if its children are numbered, and can be asked for a part at a time. */
  readonly count?: number;
  children?(start?: number, count?: number): Variable[];
  /** Takes what the user typed. */
  set?(text: string): void;
}

export function group(name: string, value: string, children: () => Variable[]): Variable {
  return { name, value, children };
}

/** Refuses a value that does not fit. A negative one is stored as its two's complement. */
export function fit(value: number, limit: number, what: string): number {
  const lowest = limit >= 0xff ? -(limit + 1) / 2 : 0;
  if (value < lowest || value > limit) {
    throw new DebugError(`${value} does not fit in ${what}, which holds 0 to ${limit < 0xff ? limit : hex(limit, 1)}.`);
  }
  return value < 0 ? value + limit + 1 : value;
}

/** The value of what a user typed over a value that was shown, which may still have its explanation after it. */
export function typedValue(text: string, session: Debugger): number {
  const bare = text.replace(/^(\s*0x[\da-f]+)\s+(?:\(.*|\u2192.*)$/i, '$1');
  return evaluate(parseExpression(bare), session).value;
}

export const SIZE_NAMES: Record<Size, string> = { 1: 'byte', 2: 'word', 4: 'dword' };

export function bytesOf(value: number, size: Size): number[] {
  const stored = fit(value, 0x100 ** size - 1, `a ${SIZE_NAMES[size]}`);
  return Array.from({ length: size }, (_, index) => (stored >>> (8 * index)) & 0xff);
}
