import path from 'node:path';

/** A hidden file beside an image: its lock, its journal, or its next version while that is written. */
export function sideFile(image: string, suffix: string): string {
  return path.join(path.dirname(image), `.${path.basename(image)}.${suffix}`);
}
