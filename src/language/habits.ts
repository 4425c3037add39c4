// How a source is laid out, so that what is added to it looks the same.

import type { Source } from './source';

export interface Habits {
  /** An upper-case word in the letter case that the user writes operations in. */
  cased(word: string): string;
  /** Before an operation with no label. */
  readonly indent: string;
  /** Between an operation and its operands. */
  readonly gap: string;
}

const SAMPLED_LINES = 300;
const OPERATION = /^([\w$?@.]+:*)?([ \t]+)([a-z]+)([ \t]+)[^\s;]/i;

function commonest(items: readonly string[], otherwise: string): string {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? otherwise;
}

/** The case of what has been `typed` of a word wins over the file's. */
export function habitsOf(source: Source, typed: string): Habits {
  const samples = Array.from({ length: SAMPLED_LINES }, (_, at) => OPERATION.exec(source.textAt(at + 1))).filter(
    (found) => found !== null,
  );
  const caseOf = (text: string) => (text === text.toUpperCase() ? 'upper' : 'lower');
  const cases = /[a-z]/i.test(typed) ? [caseOf(typed)] : samples.map((found) => caseOf(found[3]));
  const isUpper = commonest(cases, 'lower') === 'upper';
  return {
    cased: (word) => (isUpper ? word : word.toLowerCase()),
    indent: commonest(
      samples.flatMap((found) => (found[1] ? [] : found[2])),
      '\t',
    ),
    gap: commonest(
      samples.map((found) => (found[4].includes('\t') ? '\t' : ' ')),
      '\t',
    ),
  };
}

/** Where a MACLIB goes: after the comment at the top, and before any comment on the first statement. */
export function libraryLine(source: Source): number {
  let line = 1;
  while (/^\s*[;*]/.test(source.textAt(line))) line++;
  while (line < source.lines.length && source.textAt(line).trim() === '') line++;
  return line;
}
