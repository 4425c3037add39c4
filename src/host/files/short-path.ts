import path from 'node:path';

/** Relative to the current folder, if the file is inside it. */
export function shortPath(file: string): string {
  const relative = path.relative('', file);
  return relative === '' || relative.startsWith(`..${path.sep}`) ? file : relative;
}
