import type { Row } from './listing-rows';

/** Listings cut long lines short, so only this many characters are compared. */
const COMPARED = 40;
/** A row may match a line this far ahead by itself. Further on, the row after it must match too. */
const NEAR = 8;
const MAX_CANDIDATES = 50;

/** MAC changes letter case and drops comments in places, and tabs may have become spaces. */
function gist(text: string): string {
  return text.split(';')[0].replace(/\s+/g, '').toUpperCase().slice(0, COMPARED);
}

/**
 * Finds the line of `source` that each row shows. A row of a macro's expansion gets the calling line. Rows that the
 * source does not have (included text, or lines edited since) are left out.
 */
export function alignWithSource(rows: readonly Row[], source: readonly string[]): Map<Row, number> {
  const lines = source.map((text, index) => ({ gist: gist(text), line: index + 1 })).filter(({ gist }) => gist);
  const own = rows.filter((row) => !row.origin && gist(row.text));
  // Each list is in falling order, so that the places already passed can be popped.
  const places = new Map<string, number[]>();
  for (let at = lines.length - 1; at >= 0; at--) {
    const list = places.get(lines[at].gist) ?? [];
    places.set(lines[at].gist, list);
    list.push(at);
  }

  const found = new Map<Row, number>();
  let cursor = 0;
  own.forEach((row, index) => {
    const list = places.get(gist(row.text)) ?? [];
    while ((list.at(-1) ?? Infinity) < cursor) list.pop();
    const following = gist(own[index + 1]?.text ?? '');
    const at = list.slice(-MAX_CANDIDATES).findLast((at) => at - cursor < NEAR || lines[at + 1]?.gist === following);
    if (at === undefined) return;
    found.set(row, lines[at].line);
    cursor = at + 1;
  });

  let caller: number | undefined;
  for (const row of rows) {
    if (row.origin === 'macro' && caller) found.set(row, caller);
    else if (gist(row.text)) caller = found.get(row);
  }
  return found;
}
