import fs from 'node:fs';
import path from 'node:path';
import type { FileReader } from '../asm';
import { LIMITS } from '../asm/limits';

/** The text of a file that has changes in an editor. A `Map` by absolute path will do. */
export interface Unsaved {
  get(file: string): string | undefined;
}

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
    return fs.statSync(file).isFile();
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

/** The host's files, for one build: it remembers the folders that it has listed. */
export function hostReader(unsaved?: Unsaved): FileReader {
  const listed = new Map<string, string[]>();
  const child = (folder: string, name: string) => {
    const names = listed.get(folder) ?? entriesOf(folder).map((entry) => entry.name);
    listed.set(folder, names);
    const spelled = names.includes(name) ? name : names.find((each) => each.toUpperCase() === name.toUpperCase());
    return path.join(folder, spelled ?? name);
  };
  return {
    read: (file) => unsaved?.get(file) ?? readStart(file),
    find(folder, name) {
      const { root } = path.parse(name);
      const file = name.slice(root.length).split(/[\\/]/).reduce(child, path.resolve(folder, root));
      return isFile(file) || unsaved?.get(file) !== undefined ? file : undefined;
    },
    folderOf: path.dirname,
  };
}
