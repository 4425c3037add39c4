// `.cpm/trash/TIME/PATH`: the files that CP/M erased or replaced, in one batch for each command.
import fs from 'node:fs';
import path from 'node:path';
import { DiskError } from '../../disk/disk-error';
import { userOfFolder } from '../../disk/names';
import { DATA_FOLDER, DataFolder, findFolder, makeFolder } from './data-folder';
import { lstat, onHost, setMode, writeSparse } from './host-files';

/** The oldest batches are removed when the trash holds more. */
const TRASH_LIMIT = 256 * 1024 * 1024;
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

interface Batch {
  readonly name: string;
  size: number;
  /** It holds a file from before this run, so this run does not remove it, however much a runaway program writes. */
  vital?: boolean;
}

export class Trash {
  private readonly began = Date.now();
  /** Oldest first. Read from the host when the first file is kept. */
  private batches?: Set<Batch>;
  private current?: Batch;
  private size = 0;
  private latestTime = 0;

  constructor(
    private readonly data: DataFolder,
    private readonly limit = TRASH_LIMIT,
  ) {}

  startBatch(): void {
    this.current = undefined;
  }

  /** Keeps a copy of a file that is about to be replaced or removed. */
  keep(relative: string): void {
    const file = path.join(this.data.root, relative);
    const stats = lstat(file);
    if (!stats) return;
    const trash = this.data.make(TRASH);
    const batches = (this.batches ??= this.readBatches(trash));
    while (!this.current || lstat(path.join(trash, this.current.name, relative))) {
      this.latestTime = Math.max(Date.now(), this.latestTime + 1);
      this.current = { name: new Date(this.latestTime).toISOString().replaceAll(':', '-'), size: 0 };
      batches.add(this.current);
    }
    const copy = makeWayTo(trash, `${this.current.name}/${relative}`);
    // A second name takes no time and no room, but only a file that has no other is safe from later edits.
    if (stats.nlink > 1 || !link(file, copy)) copyFile(this.data, file, copy);
    this.current.vital ||= stats.mtimeMs < this.began;
    this.count(this.current, stats.size);

    for (const batch of batches) {
      if (this.size <= this.limit) break;
      if (batch.vital || batch === this.current) continue;
      fs.rmSync(path.join(trash, batch.name), { recursive: true, force: true });
      batches.delete(batch);
      this.size -= batch.size;
    }
  }

  private readBatches(trash: string): Set<Batch> {
    const batches = batchesIn(trash).map((name) => ({ name, size: 0 }));
    for (const batch of batches) {
      for (const { size } of filesIn(trash, batch.name)) this.count(batch, size);
      this.latestTime = timeOf(batch.name);
    }
    return new Set(batches);
  }

  private count(batch: Batch, fileSize: number): void {
    batch.size += Math.max(fileSize, LEAST_SIZE);
    this.size += Math.max(fileSize, LEAST_SIZE);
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
      const target = makeWayTo(root, relative);
      if (lstat(target)?.isFile() === false) throw new DiskError(`Cannot restore ${relative}: it is not a file now.`);
      copyFile(data, path.join(root, DATA_FOLDER, TRASH, batch, relative), target, () => trash.keep(relative));
    });
  }
}

/** The full path of a file, whose folders are made. */
function makeWayTo(root: string, relative: string): string {
  return path.join(makeFolder(root, ...relative.split('/').slice(0, -1)), path.basename(relative));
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
