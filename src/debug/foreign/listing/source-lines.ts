// Finds the source files that a listing's rows came from.
import type { ListedFile, Row } from '../layouts/row';
import type { SourceFinder, TextFile } from '../sources';
import { alignWithSource, type Alignment } from './align';

export interface LineInFile {
  readonly file: TextFile;
  readonly line: number;
}

/** The share of a file's rows that a source must have: one of the right name, and one of any name. */
const NAMED_AGREEMENT = 0.4;
const UNNAMED_AGREEMENT = 0.9;
/** How many rows are compared with sources in all, so that a huge listing among many sources is still read quickly. */
const MAX_COMPARISONS = 2_000_000;
const LEAST_COST = 20;

interface Match extends Alignment {
  readonly source: TextFile;
}

/** The source line of each row that has one. Rows of expansions are left out. */
export function findSourceLines(rows: readonly Row[], finder: SourceFinder): Map<Row, LineInFile> {
  const byFile = new Map<ListedFile, Row[]>();
  for (const row of rows) if (!row.isExpanded && !byFile.get(row.file)?.push(row)) byFile.set(row.file, [row]);

  let allowance = MAX_COMPARISONS;
  const bestOf = (sources: Iterable<TextFile>, own: readonly Row[], least: number) => {
    let best: Match | undefined;
    for (const source of sources) {
      if ((allowance -= Math.max(own.length, LEAST_COST)) < 0) break;
      const alignment = alignWithSource(own, source);
      if (alignment.agreement >= least && alignment.agreement > (best?.agreement ?? 0)) best = { ...alignment, source };
      if (alignment.agreement === 1) break;
    }
    return best;
  };

  const paths = new Map<ListedFile | undefined, string>();
  const found = new Map<Row, LineInFile>();
  for (const [file, own] of byFile) {
    if (allowance < 0) break;
    let match: Match | undefined;
    if (file.name !== undefined)
      match = bestOf(finder.named(file.name, paths.get(file.includer)), own, NAMED_AGREEMENT);
    // A listing that does not mark its included lines has any number of rows that the main file lacks.
    else if (!file.includer) match = bestOf(finder.namesakes(), own, own[0].number ? NAMED_AGREEMENT : 0);
    match ??= bestOf(finder.nearby(), own, UNNAMED_AGREEMENT);
    if (!match) continue;
    paths.set(file, match.source.path);
    for (const [row, line] of match.lines) found.set(row, { file: match.source, line });
  }
  return found;
}
