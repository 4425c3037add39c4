// `.cpm/trash/TIME/PATH`: the files that CP/M erased or replaced, in one batch for each command.
import fs from 'node:fs';
import path from 'node:path';
import { DiskError } from '../../disk/disk-error';
import { userOfFolder } from '../../disk/names';
import { DATA_FOLDER, DataFolder, findFolder, makeFolder } from './data-folder';
import { lstat, onHost, setMode, writeSparse } from './host-files';

/** The oldest batches are removed when the trash holds more. The newest is always kept whole. */
export const TRASH_LIMIT = 256 * 1024 * 1024;
/** What a file counts for at least, which also bounds their number. */
const LEAST_SIZE = 16 * 1024;
const TRASH = 'trash';
const BATCH_NAME = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)$/;

export interface TrashedFile {
  /** Where it was, relative to the drive's folder. */
  readonly path: string;
  readonly batch: string;
  readonly trashedAt: Date;
  readonly size: number;
}

export class Trash {
  private batch?: { readonly name: string; size: number };
  /** The sizes of the batches before this one, oldest first. */
  private older = new Map<string, number>();
  private olderSize = 0;

  constructor(
    private readonly data: DataFolder,
    private readonly limit = TRASH_LIMIT,
  ) {}

  startBatch(): void {
    this.batch = undefined;
  }

  /** Keeps a copy of a file that is about to be replaced or removed. */
  keep(relative: string): void {
    const { root } = this.data;
    const file = path.join(root, relative);
    const stats = lstat(file);
    if (!stats) return;
    const repeated = this.batch && lstat(path.join(root, DATA_FOLDER, TRASH, this.batch.name, relative));
    const batch = (this.batch = this.batch && !repeated ? this.batch : this.newBatch());
    const names = relative.split('/');
    const copy = path.join(this.data.make(TRASH, batch.name, ...names.slice(0, -1)), path.basename(relative));
    // A second name takes no time and no room, but only a file that has no other is safe from later edits.
    if (stats.nlink > 1 || !link(file, copy)) copyFile(this.data, file, copy);
    batch.size += Math.max(stats.size, LEAST_SIZE);
    this.prune(batch.size);
  }

  private newBatch(): { name: string; size: number } {
    const trash = this.data.make(TRASH);
    const known = this.older;
    const sizeOf = (name: string) =>
      filesIn(trash, name).reduce((sum, { size }) => sum + Math.max(size, LEAST_SIZE), 0);
    const names = batchesIn(trash);
    this.older = new Map(names.map((name) => [name, known.get(name) ?? sizeOf(name)]));
    this.olderSize = [...this.older.values()].reduce((sum, size) => sum + size, 0);
    const time = Math.max(Date.now(), ...names.slice(-1).map((name) => timeOf(name) + 1));
    return { name: new Date(time).toISOString().replaceAll(':', '-'), size: 0 };
  }

  private prune(newestSize: number): void {
    for (const [name, size] of this.older) {
      if (this.olderSize + newestSize <= this.limit) return;
      fs.rmSync(path.join(this.data.root, DATA_FOLDER, TRASH, name), { recursive: true, force: true });
      this.older.delete(name);
      this.olderSize -= size;
    }
  }
}

/** What is in a folder's trash, newest first. */
export function listTrash(root: string): TrashedFile[] {
  return onHost(`read the trash of ${root}`, () => {
    const trash = findFolder(root, DATA_FOLDER, TRASH);
    if (!trash) return [];
    return batchesIn(trash)
      .reverse()
      .flatMap((batch) => filesIn(trash, batch));
  });
}

/** Copies files back to where they were, with their times. What is there now goes to the trash in its turn. */
export function restoreFromTrash(root: string, files: readonly TrashedFile[]): void {
  const data = new DataFolder(root);
  const trash = new Trash(data, Infinity);
  for (const { batch, path: relative } of files) {
    onHost(`restore ${relative}`, () => {
      const target = path.join(makeFolder(root, ...relative.split('/').slice(0, -1)), path.basename(relative));
      if (lstat(target)?.isFile() === false) throw new DiskError(`Cannot restore ${relative}: it is not a file now.`);
      copyFile(data, path.join(root, DATA_FOLDER, TRASH, batch, relative), target, () => trash.keep(relative));
    });
  }
}

function link(file: string, copy: string): boolean {
  try {
    fs.linkSync(file, copy);
    return true;
  } catch {
    return false;
  }
}

function copyFile(data: DataFolder, from: string, to: string, beforeReplacing?: () => void): void {
  const { mode, atime, mtimeMs } = fs.statSync(from);
  data.replace(
    to,
    (descriptor) => {
      writeSparse(descriptor, 0, fs.readFileSync(from));
      fs.futimesSync(descriptor, atime, mtimeMs / 1000);
      setMode(descriptor, mode);
    },
    beforeReplacing,
  );
}

const timeOf = (batch: string) => (BATCH_NAME.test(batch) ? Date.parse(batch.replace(BATCH_NAME, '$1:$2:$3')) : NaN);

function batchesIn(trash: string): string[] {
  const entries = fs.readdirSync(trash, { withFileTypes: true });
  const batches = entries.filter((entry) => entry.isDirectory() && !Number.isNaN(timeOf(entry.name)));
  return batches.map(({ name }) => name).sort();
}

function filesIn(trash: string, batch: string, prefix = ''): TrashedFile[] {
  const folder = path.join(trash, batch, prefix);
  return fs.readdirSync(folder).flatMap((name) => {
    const stats = fs.lstatSync(path.join(folder, name));
    if (stats.isDirectory()) return prefix === '' && userOfFolder(name) ? filesIn(trash, batch, `${name}/`) : [];
    return stats.isFile() ? [{ path: prefix + name, batch, trashedAt: new Date(timeOf(batch)), size: stats.size }] : [];
  });
}
