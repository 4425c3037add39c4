/** Single-character edits between two names, a swap counting as one. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

const LONGEST_NAME = 40;

/** How many of the letters and digits in `a` are not in `b`: a quick lower bound on the distance. */
function missing(a: string, b: string): number {
  let count = 0;
  for (const char of a) if (!b.includes(char)) count++;
  return count;
}

function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** The end of a message that offers the nearest candidate; empty if none is near. Of equals, the one that starts most alike. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  if (name.length > LONGEST_NAME) return '';
  const wanted = name.toUpperCase();
  let allowed = name.length < 3 ? 0 : name.length < 6 ? 1 : 2;
  let best = '';
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > allowed || candidate === name) continue;
    const upper = candidate.toUpperCase();
    const edits = missing(wanted, upper) > allowed ? Infinity : distance(wanted, upper);
    if (edits > allowed) continue;
    if (best === '' || edits < allowed || sharedStart(wanted, upper) > sharedStart(wanted, best.toUpperCase()))
      [best, allowed] = [candidate, edits];
  }
  return best && `; did you mean ${best}?`;
}
