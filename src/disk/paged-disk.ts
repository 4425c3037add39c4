import type { FileKey } from './directory';
import type { Disk, DiskChange, DiskFault, DiskFormat, DiskState, OpenFiles } from './disk';
import { PAGE_SIZE, pageBytes, Pages, type PageSnapshot } from './pages';

interface PagedState<Origin> {
  readonly pages: PageSnapshot;
  readonly origin: Origin;
}

/**
 * The deterministic half of every disk: sectors in copy-on-write pages. `Origin` is whatever ties those pages to the
 * host. It is saved and restored with them, so a state from before a change on the host knows nothing of that change.
 */
export abstract class PagedDisk<Origin> implements Disk {
  protected readonly pages = new Pages();
  abstract readonly readOnly: boolean;

  constructor(
    readonly format: DiskFormat,
    protected origin: Origin,
  ) {}

  /** What a page holds until it is written. */
  protected abstract unwritten(index: number): Uint8Array | undefined;
  abstract commit(files?: readonly FileKey[], spared?: readonly FileKey[]): DiskFault | undefined;
  abstract abandon(open: OpenFiles): DiskFault | undefined;
  abstract startCommand(isTyped: boolean): void;
  abstract poll(): DiskChange | undefined;
  abstract apply(change: DiskChange): void;
  abstract close(): void;

  read(track: number, sector: number, into: Uint8Array): boolean {
    const offset = this.offsetOf(track, sector);
    const page = offset !== undefined && this.page(Math.floor(offset / PAGE_SIZE));
    if (!page) return false;
    const start = offset % PAGE_SIZE;
    into.set(page.subarray(start, start + this.format.sectorSize));
    return true;
  }

  write(track: number, sector: number, data: Uint8Array): boolean {
    const offset = this.offsetOf(track, sector);
    if (offset === undefined || this.readOnly) return false;
    const index = Math.floor(offset / PAGE_SIZE);
    const current = this.page(index) ?? this.unwritten(index);
    if (!current) return false;
    const page = this.pages.writable(index, current);
    const { sectorSize } = this.format;
    page.set(data.length > sectorSize ? data.subarray(0, sectorSize) : data, offset % PAGE_SIZE);
    return true;
  }

  save(): DiskState {
    return { pages: this.pages.snapshot(), origin: this.origin } satisfies PagedState<Origin>;
  }

  restore(state: DiskState): void {
    const { pages, origin } = state as PagedState<Origin>;
    this.pages.restore(pages);
    this.origin = origin;
  }

  protected page(index: number): Uint8Array | undefined {
    const page = this.pages.get(index);
    return page ? pageBytes(page) : this.unwritten(index);
  }

  /** Where a sector starts, or undefined if the disk has no such sector. */
  protected offsetOf(track: number, sector: number): number | undefined {
    const { tracks, sectorsPerTrack, sectorSize, firstSector } = this.format;
    const index = sector - firstSector;
    if (track < 0 || track >= tracks || index < 0 || index >= sectorsPerTrack) return undefined;
    return (track * sectorsPerTrack + index) * sectorSize;
  }
}
