import { sameBytes } from '../bytes';
import { type CatalogFile, readCatalog, usedBlocks } from '../catalog';
import type { FileKey } from '../directory';
import type { DiskFormat } from '../disk';
import { ifPossible } from '../disk-error';
import { blockSize, directorySize } from '../format';
import { MemoryDisk } from '../memory-disk';
import { PAGE_SIZE, type PageSnapshot } from '../pages';
import { Volume } from '../volume';

/** One state of an image, as the machine has it or as the host does, to be compared with another or changed. */
export class Draft extends MemoryDisk {
  readonly volume = new Volume(this);

  /** `original` gives the pages that `pages` lacks. */
  constructor(
    format: DiskFormat,
    pages: PageSnapshot,
    private readonly original: (index: number) => Uint8Array | undefined,
  ) {
    super(format);
    this.pages.restore(pages);
  }

  snapshot(): PageSnapshot {
    return this.pages.snapshot();
  }

  /** Each close of a file needs this several times, and a hard disk's has thousands of sectors. */
  directory(): Uint8Array {
    const { dpb, skew, sectorsPerTrack, sectorSize } = this.format;
    if (skew) return this.volume.directory();
    const directory = new Uint8Array(directorySize(dpb));
    const offset = dpb.off * sectorsPerTrack * sectorSize;
    for (let done = 0; done < directory.length;) {
      const page = this.page(Math.floor((offset + done) / PAGE_SIZE));
      if (!page) return this.volume.directory();
      const part = page.subarray((offset + done) % PAGE_SIZE).subarray(0, directory.length - done);
      directory.set(part, done);
      done += part.length;
    }
    return directory;
  }

  files(only?: readonly FileKey[]): Map<FileKey, CatalogFile> {
    return readCatalog(this.directory(), this.format.dpb, only);
  }

  /** Undefined if part of it cannot be read. */
  bytesOf(file: CatalogFile): Uint8Array | undefined {
    return ifPossible(() => this.volume.read(file));
  }

  /** Whether a block is known to be the same in both, with nothing read. */
  sharesBlock(other: Draft, block: number): boolean {
    const { dpb, sectorsPerTrack, sectorSize, skew } = this.format;
    const trackSize = sectorsPerTrack * sectorSize;
    // A skew spreads a block over its tracks.
    const unit = skew ? trackSize : sectorSize;
    const start = dpb.off * trackSize + block * blockSize(dpb);
    const [from, to] = [Math.floor(start / unit) * unit, Math.ceil((start + blockSize(dpb)) / unit) * unit];
    for (let index = Math.floor(from / PAGE_SIZE); index * PAGE_SIZE < to; index++) {
      if (this.pages.get(index) !== other.pages.get(index)) return false;
    }
    return true;
  }

  /** Whether `file` holds the same data as `theirs` does in `other`. */
  hasSameData(file: CatalogFile, other: Draft, theirs: CatalogFile): boolean {
    if (file.records !== theirs.records) return false;
    const isShared = (block: number, i: number) => block === (theirs.blocks[i] ?? 0) && this.sharesBlock(other, block);
    if (file.byteCount === theirs.byteCount && usedBlocks(file, this.format.dpb).every(isShared)) return true;
    const [one, another] = [this.bytesOf(file), other.bytesOf(theirs)];
    return one !== undefined && another !== undefined && sameBytes(one, another);
  }

  protected override unwritten(index: number): Uint8Array | undefined {
    return this.original(index);
  }
}

export interface Difference {
  readonly key: FileKey;
  readonly before?: CatalogFile;
  readonly after?: CatalogFile;
}

/** The files, or those of `only`, whose data is not the same in both. */
export function differences(before: Draft, after: Draft, only?: readonly FileKey[]): Difference[] {
  const [olds, news] = [before.files(only), after.files(only)];
  return [...new Set([...olds.keys(), ...news.keys()])]
    .map((key) => ({ key, before: olds.get(key), after: news.get(key) }))
    .filter((file) => !file.before || !file.after || !before.hasSameData(file.before, after, file.after));
}
