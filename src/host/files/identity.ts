// Which file a path means, whatever its spelling.
import fs from 'node:fs';
import path from 'node:path';
import { grouped } from '../../asm/grouped';
import { lstat } from '../disk/host-files';

const MAX_LINKS = 40;

function orUndefined<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** The same for every name, link and descriptor of a plain file or a folder. Undefined for anything else. */
export function identityOf(file: string | number): string | undefined {
  const options = { bigint: true } as const;
  const stats = orUndefined(() =>
    typeof file === 'number' ? fs.fstatSync(file, options) : fs.statSync(file, options),
  );
  if (!stats?.isFile() && !stats?.isDirectory()) return undefined;
  // Some network file systems number no files.
  if (stats.ino === 0n) return typeof file === 'number' ? undefined : realPath(file);
  return `${stats.dev}:${stats.ino}`;
}

/** With every link followed, also to a file that does not exist yet. */
export function realPath(file: string, linksLeft = MAX_LINKS): string {
  const real = orUndefined(() => fs.realpathSync.native(file));
  if (real !== undefined) return real;
  const { dir, base } = path.parse(path.resolve(file));
  if (base === '') return dir;
  const folder = realPath(dir, linksLeft);
  const target = linksLeft > 0 ? orUndefined(() => fs.readlinkSync(file)) : undefined;
  return target === undefined ? path.join(folder, base) : realPath(path.resolve(folder, target), linksLeft - 1);
}

/** Finds the letter case that a name has on the host. It lists each folder once. */
export class Spellings {
  private readonly folders = new Map<string, Map<string, string[]>>();

  /** The files beside `file` that have its name in some letter case, starting with the one that CP/M sees. */
  all(file: string): string[] {
    const { dir, base } = path.parse(file);
    const names = this.namesIn(dir || '.').get(base.toUpperCase()) ?? [];
    return names.map((name) => path.join(dir, name)).filter((other) => lstat(other)?.isDirectory() === false);
  }

  /** `file` in the letter case of the name that is there, if one is. */
  existing(file: string): string {
    const all = this.all(file);
    return all.includes(path.normalize(file)) ? file : (all[0] ?? file);
  }

  private namesIn(folder: string): Map<string, string[]> {
    let names = this.folders.get(folder);
    if (names) return names;
    const listed = orUndefined(() => fs.readdirSync(folder).sort()) ?? [];
    names = grouped(listed, (name) => name.toUpperCase());
    this.folders.set(folder, names);
    return names;
  }
}
