/** Whether `text` fits a pattern with `*` and `?`. A regular expression could take exponential time over it. */
export function matchesWildcard(pattern: string, text: string): boolean {
  let [at, star, resume] = [0, -1, 0];
  for (let index = 0; index < text.length;) {
    if (pattern[at] === '*') [star, resume] = [++at, index];
    else if (pattern[at] === '?' || pattern[at] === text[index]) [at, index] = [at + 1, index + 1];
    else if (star < 0) return false;
    else [at, index] = [star, ++resume];
  }
  while (pattern[at] === '*') at++;
  return at === pattern.length;
}
