import { outlineOf } from './outline';
import { runsOf, type LineRange, type Source } from './source';

export interface Fold extends LineRange {
  readonly kind?: 'comment';
}

/** Routines, data, macros, the branches of conditionals, and comments. The line that closes a block stays in view. */
export function foldsOf(source: Source): Fold[] {
  const comments = runsOf(source.lines.length, (line) => /^\s*;|^\*\W/.test(source.textAt(line)));
  const all: Fold[] = [
    ...source.blocks.map(({ kind, first, last }) =>
      kind === 'comment' ? { kind, first, last } : { first, last: last - 1 },
    ),
    ...outlineOf(source).map(({ first, last }) => ({ first, last })),
    ...comments.map((run) => ({ ...run, kind: 'comment' as const })),
  ];
  // An editor folds one range from each line.
  const byFirst = new Map(all.toReversed().flatMap((fold) => (fold.last > fold.first ? [[fold.first, fold]] : [])));
  return [...byFirst.values()].sort((a, b) => a.first - b.first);
}
