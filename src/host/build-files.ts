import fs from 'node:fs';
import path from 'node:path';
import { LIMITS } from '../asm/limits';
import type { ProjectFiles } from '../project/types';

/** The text of a file that has changes in an editor. A `Map` by absolute path will do. */
export interface Unsaved {
  get(file: string): string | undefined;
}

/** A path of more names than this is taken as it is spelled. */
const MAX_PATH_NAMES = 64;

/** A folder's entries; none if it cannot be read. */
export function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function isFile(file: string): boolean {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** Reads a byte more than the assembler takes, so that it can refuse a huge file without the wait. */
function readStart(file: string): Uint8Array | undefined {
  let descriptor;
  try {
    if (!isFile(file)) return undefined;
    descriptor = fs.openSync(file, 'r');
    const bytes = new Uint8Array(Math.min(fs.fstatSync(descriptor).size, LIMITS.fileBytes + 1));
    return bytes.subarray(0, fs.readSync(descriptor, bytes));
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

interface Listing {
  readonly entries: ReturnType<ProjectFiles['entries']>;
  /** Each name by itself, and by its upper case unless another is spelled so. */
  readonly spellings: ReadonlyMap<string, string>;
}

/** A link to a folder does not count as a folder, so no search goes round in a circle. */
function list(folder: string): Listing {
  const entries = entriesOf(folder).map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  const spellings = new Map(entries.toReversed().map(({ name }) => [name.toUpperCase(), name]));
  for (const { name } of entries) spellings.set(name, name);
  return { entries, spellings };
}

/** The host's files, for one build or search: it remembers the folders that it has listed. */
export function hostReader(unsaved?: Unsaved): ProjectFiles {
  const listings = new Map<string, Listing>();
  const listed = (folder: string) =>
    listings.get(folder) ?? (listings.set(folder, list(folder)).get(folder) as Listing);
  const child = (folder: string, name: string) => {
    const { spellings } = listed(folder);
    return path.join(folder, spellings.get(name) ?? spellings.get(name.toUpperCase()) ?? name);
  };
  const resolve = (folder: string, name: string) => {
    const { root } = path.parse(name);
    const names = name.slice(root.length).split(/[\\/]/);
    return names.length > MAX_PATH_NAMES ? path.resolve(folder, name) : names.reduce(child, path.resolve(folder, root));
  };
  return {
    read: (file) => unsaved?.get(file) ?? readStart(file),
    find(folder, name) {
      const file = resolve(folder, name);
      return isFile(file) || unsaved?.get(file) !== undefined ? file : undefined;
    },
    folderOf: path.dirname,
    entries: (folder) => listed(folder).entries,
    resolve,
    relative: (folder, file) => path.relative(folder, file).replaceAll(path.sep, '/'),
  };
}
