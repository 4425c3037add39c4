import { KIND } from './directory';
import type { DiskFormat } from './disk';
import { PagedDisk } from './paged-disk';
import { PAGE_SIZE } from './pages';

/** A newly formatted disk with nothing behind it on the host. */
export class MemoryDisk extends PagedDisk<undefined> {
  readOnly = false;
  private readonly blank = new Uint8Array(PAGE_SIZE).fill(KIND.empty);

  constructor(format: DiskFormat) {
    super(format, undefined);
  }

  protected unwritten(_index: number): Uint8Array | undefined {
    return this.blank;
  }

  commit(): undefined {}
  abandon(): undefined {}
  startCommand(): void {}
  poll(): undefined {}
  apply(): void {}
  close(): void {}
}
