// The versions that were erased or replaced, as `BATCH/PATH` below `.cpm/trash` for a folder, and below
// `.cpm/image-trash/NAME` for an image in that folder. A batch is named for its time, and holds one command's files.
import fs from 'node:fs';
import path from 'node:path';
import { userOfFolder } from '../../disk/names';
import type { Kept, KeptDetails, VersionKind, VersionTrash } from '../../disk/versions';
import { lstat, onHost, withReadOnly } from '../disk/host-files';
import { DATA_FOLDER, DataFolder, findFolder, makeFolder } from './data-folder';
import { claimFolder, contents, type Fill, removeFolder, tryLink } from './writing';

/** The user's versions and a run's by-products are counted apart, so that the second never push out the first. */
const TRASH_LIMIT = 256 * 1024 * 1024;
const BY_PRODUCT_SHARE = 1 / 4;
/** What a file counts for at least, which also bounds their number. */
const LEAST_SIZE = 16 * 1024;
const FOLDER_TRASH = ['trash'];
const IMAGE_TRASH = 'image-trash';
const BATCH_NAME = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)(?:-(interim|unfinished))?$/;

type ByProduct = Extract<VersionKind, 'interim' | 'unfinished'>;

export interface TrashedFile {
  /** Where it was, relative to the drive's folder. */
  readonly path: string;
  /** Where it is. */
  readonly copy: string;
  readonly batch: string;
  /** Absent for a version that the user had. */
  readonly byProduct?: ByProduct;
  readonly trashedAt: Date;
  readonly size: number;
}

interface Batch {
  readonly name: string;
  size: number;
  /** It holds a file from outside this run, so this run does not remove it, however much a runaway program writes. */
  vital?: boolean;
}

export class Trash implements VersionTrash {
  /** Oldest first. Read from the host when the first file is kept. */
  private batches?: Set<Batch>;
  private readonly current = new Map<ByProduct | undefined, Batch>();
  private readonly sizes = { versions: 0, byProducts: 0 };
  private latestTime = 0;

  constructor(
    private readonly data: DataFolder,
    private readonly limit = TRASH_LIMIT,
    private readonly place = FOLDER_TRASH,
  ) {}

  /** Newest first. */
  list(): TrashedFile[] {
    return onHost(`read the trash of ${this.data.root}`, () => {
      const trash = findFolder(this.data.root, DATA_FOLDER, ...this.place);
      if (trash === undefined) return [];
      return batchesIn(trash)
        .reverse()
        .flatMap((batch) => filesIn(trash, batch));
    });
  }

  startBatch(): void {
    this.current.clear();
  }

  /** Keeps a file of the folder that is about to be replaced or removed. */
  keepFile(relative: string, kept: Kept = { kind: 'original', knownAs: relative }): void {
    const file = path.join(this.data.root, relative);
    const stats = lstat(file);
    if (!stats) return;
    this.keep(kept, stats.size, (copy) => {
      // A second name takes no time and no room, but only a file that has no other is safe from later edits.
      if (stats.nlink > 1 || !tryLink(file, copy)) this.data.replace(copy, copyOf(file));
    });
  }

  keepBytes(bytes: Uint8Array, kept: Kept, { readOnly = false, modified }: KeptDetails = {}): string {
    const fill: Fill = (descriptor) =>
      contents(bytes, { mode: withReadOnly(fs.fstatSync(descriptor).mode, readOnly), modified })(descriptor);
    return onHost(`put ${kept.knownAs} in the trash`, () =>
      this.keep(kept, bytes.length, (copy) => this.data.replace(copy, fill)),
    );
  }

  private keep({ kind, knownAs }: Kept, size: number, write: (copy: string) => void): string {
    const trash = this.data.make(...this.place);
    const batches = (this.batches ??= this.readBatches(trash));
    const byProduct = kind === 'interim' || kind === 'unfinished' ? kind : undefined;
    let batch = this.current.get(byProduct);
    if (!batch || lstat(path.join(trash, batch.name, knownAs))) {
      batch = { name: this.claimBatch(trash, byProduct), size: 0 };
      batches.add(batch);
      this.current.set(byProduct, batch);
    }
    const copy = makeWayTo(trash, `${batch.name}/${knownAs}`);
    write(copy);
    batch.vital ||= kind === 'original';
    this.count(batch, Math.max(size, LEAST_SIZE));
    this.trim(trash, batches, batch);
    return copy;
  }

  /** Another machine may be using the same trash. */
  private claimBatch(trash: string, byProduct?: ByProduct): string {
    for (;;) {
      this.latestTime = Math.max(Date.now(), this.latestTime + 1);
      const time = new Date(this.latestTime).toISOString().replaceAll(':', '-');
      const name = byProduct ? `${time}-${byProduct}` : time;
      if (claimFolder(path.join(trash, name))) return name;
    }
  }

  private trim(trash: string, batches: Set<Batch>, newest: Batch): void {
    const pool = poolOf(newest);
    const limit = pool === 'versions' ? this.limit : this.limit * BY_PRODUCT_SHARE;
    for (const batch of batches) {
      if (this.sizes[pool] <= limit) break;
      if (batch.vital || poolOf(batch) !== pool || [...this.current.values()].includes(batch)) continue;
      removeFolder(path.join(trash, batch.name));
      batches.delete(batch);
      this.sizes[pool] -= batch.size;
    }
  }

  private readBatches(trash: string): Set<Batch> {
    const batches = batchesIn(trash).map((name) => ({ name, size: 0 }));
    for (const batch of batches) {
      for (const { size } of filesIn(trash, batch.name)) this.count(batch, Math.max(size, LEAST_SIZE));
      this.latestTime = timeOf(batch.name);
    }
    return new Set(batches);
  }

  private count(batch: Batch, size: number): void {
    batch.size += size;
    this.sizes[poolOf(batch)] += size;
  }
}

/** The trash of the image at a real path. */
export function imageTrash(image: string, limit?: number): Trash {
  return new Trash(new DataFolder(path.dirname(image)), limit, [IMAGE_TRASH, path.basename(image)]);
}

/** The images in a folder that have a trash. */
export function imagesWithTrash(root: string): string[] {
  return onHost(`read the trash of ${root}`, () => {
    const folder = findFolder(root, DATA_FOLDER, IMAGE_TRASH);
    const images = folder === undefined ? [] : fs.readdirSync(folder).map((name) => path.join(root, name));
    return images.filter((image) => lstat(image)?.isFile());
  });
}

/** The full path of a file, whose folders are made. */
export function makeWayTo(root: string, relative: string): string {
  return path.join(makeFolder(root, ...relative.split('/').slice(0, -1)), path.basename(relative));
}

/** With its time and permissions. */
export function copyOf(file: string): Fill {
  const { mode, mtimeMs: modified } = fs.statSync(file);
  return contents(fs.readFileSync(file), { mode, modified });
}

const timeOf = (batch: string) => (BATCH_NAME.test(batch) ? Date.parse(batch.replace(BATCH_NAME, '$1:$2:$3')) : NaN);
const byProductIn = (batch: string) => BATCH_NAME.exec(batch)?.[4] as ByProduct | undefined;
const poolOf = ({ name }: Batch) => (byProductIn(name) ? 'byProducts' : 'versions');

function batchesIn(trash: string): string[] {
  const entries = fs.readdirSync(trash, { withFileTypes: true });
  const batches = entries.filter((entry) => entry.isDirectory() && !Number.isNaN(timeOf(entry.name)));
  return batches.map(({ name }) => name).sort();
}

function filesIn(trash: string, batch: string, prefix = ''): TrashedFile[] {
  const folder = path.join(trash, batch, prefix);
  const about = { batch, byProduct: byProductIn(batch), trashedAt: new Date(timeOf(batch)) };
  return namesIn(folder).flatMap((name) => {
    const copy = path.join(folder, name);
    const stats = lstat(copy);
    if (stats?.isDirectory()) return prefix === '' && userOfFolder(name) ? filesIn(trash, batch, `${name}/`) : [];
    return stats?.isFile() ? [{ ...about, path: prefix + name, copy, size: stats.size }] : [];
  });
}

/** None, if another machine has just removed the folder. */
function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch (error) {
    if (lstat(folder)) throw error;
    return [];
  }
}
