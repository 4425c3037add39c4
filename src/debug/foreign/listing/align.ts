// Which line of a source file each row of a listing shows.
import type { Row } from '../layouts/row';
import type { TextFile } from '../sources';
import { gist } from '../statement-text';

/** Listings cut long lines short, so only this many characters are compared. */
const COMPARED = 40;
/** A row may match a line this far ahead by itself. Further on, the row after it must match too. */
const NEAR = 8;
const MAX_CANDIDATES = 50;
/** The share of the rows that must be on their numbered lines for the file to be the one that was assembled. */
const MOST = 0.5;

export interface Alignment {
  /** Rows that the source does not have are left out. */
  readonly lines: ReadonlyMap<Row, number>;
  /** The share of the rows whose text the source has. */
  readonly agreement: number;
}

interface Index {
  /** The lines that have more than a comment. */
  readonly lines: readonly { gist: string; line: number }[];
  /** Where each gist is in `lines`, in rising order. */
  readonly places: ReadonlyMap<string, readonly number[]>;
}

const indexes = new WeakMap<TextFile, Index>();
const shortGist = (text: string) => gist(text).slice(0, COMPARED);

function indexOf(source: TextFile): Index {
  const known = indexes.get(source);
  if (known) return known;
  const lines = source.lines.map((text, at) => ({ gist: shortGist(text), line: at + 1 })).filter(({ gist }) => gist);
  const places = new Map<string, number[]>();
  lines.forEach(({ gist }, at) => {
    if (!places.get(gist)?.push(at)) places.set(gist, [at]);
  });
  indexes.set(source, { lines, places });
  return { lines, places };
}

function firstFrom(places: readonly number[], cursor: number): number {
  let [low, high] = [0, places.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (places[middle] < cursor) low = middle + 1;
    else high = middle;
  }
  return low;
}

function alignByText(rows: readonly Row[], source: TextFile): Map<Row, number> {
  const { lines, places } = indexOf(source);
  const found = new Map<Row, number>();
  let cursor = 0;
  rows.forEach((row, index) => {
    const all = places.get(shortGist(row.text)) ?? [];
    const first = firstFrom(all, cursor);
    const following = shortGist(rows[index + 1]?.text ?? '');
    const fits = (at: number) => at - cursor < NEAR || lines[at + 1]?.gist === following;
    const at = all.slice(first, first + MAX_CANDIDATES).find(fits);
    if (at === undefined) return;
    found.set(row, lines[at].line);
    cursor = at + 1;
  });
  return found;
}

/** A row can show just one of its line's statements. */
export function shows(row: Row, line: string | undefined): boolean {
  return line !== undefined && gist(line).includes(shortGist(row.text.replace(/\\$/, '')));
}

/**
 * `rows` are those of one reading of a file, less its expansions. Their numbers are believed unless lines have moved
 * since: a row may differ from its line, because some assemblers list it after substitution.
 */
export function alignWithSource(rows: readonly Row[], source: TextFile): Alignment {
  const withText = rows.filter((row) => gist(row.text));
  if (withText.length === 0) return { lines: new Map(), agreement: 0 };
  const astray = withText.filter((row) => !shows(row, source.lines[(row.number ?? 0) - 1]));
  const byText = astray.length > 0 ? alignByText(withText, source) : new Map<Row, number>();
  const moved = astray.filter((row) => byText.has(row)).length;
  const agreement = 1 - astray.length / withText.length;
  if (agreement >= MOST && moved * 2 <= astray.length) {
    const inFile = rows.filter(({ number = 0 }) => number > 0 && number <= source.lines.length);
    return { lines: new Map(inFile.map((row) => [row, row.number ?? 0])), agreement };
  }
  return { lines: byText, agreement: byText.size / withText.length };
}
