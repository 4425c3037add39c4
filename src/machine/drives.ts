import type { FileKey } from '../disk/directory';
import type { Disk, DiskFault, DiskState } from '../disk/disk';
import type { Journal } from './journal';
import type { SpinDetector } from './spin-detector';

export const DRIVE_COUNT = 16;

export type DrivesState = readonly (DiskState | undefined)[];

/** Drives A: (0) to P: (15). Guest code reaches a disk only through here, so that the journal sees the host's part. */
export class Drives {
  /** Only ever grows, through a `restore` too: a measure of what saved states may be holding on to. */
  bytesWritten = 0;
  /** The size of all the sectors that have ever been written. Kept only while the journal records. */
  distinctBytesWritten = 0;
  private readonly writtenSectors = new Map<number, Set<number>>();

  constructor(
    readonly disks: readonly (Disk | undefined)[],
    private readonly journal: Journal,
    private readonly spin: SpinDetector,
  ) {}

  /** Says that the program is at work on a disk, so that its status calls are not taken for a wait. */
  noteWork(): void {
    this.spin.reset();
  }

  read(drive: number, track: number, sector: number, into: Uint8Array): boolean {
    this.noteWork();
    return this.disks[drive]?.read(track, sector, into) ?? false;
  }

  write(drive: number, track: number, sector: number, data: Uint8Array): boolean {
    this.noteWork();
    this.bytesWritten += data.length;
    const isWritten = this.disks[drive]?.write(track, sector, data) ?? false;
    if (isWritten && this.journal.recording) this.countSector(track * DRIVE_COUNT + drive, sector, data.length);
    return isWritten;
  }

  /** Hands what has been written to the host: everything, or on a folder only `files`. */
  commit(drive: number, files?: readonly FileKey[]): DiskFault | undefined {
    return this.journal.ask(() => this.disks[drive]?.commit(files));
  }

  /** Commits every drive, and returns the first fault. */
  commitAll(): DiskFault | undefined {
    return this.disks.map((disk, drive) => disk && this.commit(drive)).find((fault) => fault !== undefined);
  }

  /** Takes in what has changed on the host. True if anything has, which to CP/M is a change of media. */
  refresh(drive: number): boolean {
    const disk = this.disks[drive];
    const change = disk && this.journal.ask(() => disk.poll());
    if (change) disk.apply(change);
    return change !== undefined;
  }

  /** `commitAll` for callers outside the guest's time line: at the end of a run, or after an edit in the past. */
  syncHost(): DiskFault | undefined {
    return this.disks.map((disk) => disk?.commit()).find((fault) => fault !== undefined);
  }

  save(): DrivesState {
    return this.disks.map((disk) => disk?.save());
  }

  restore(states: DrivesState): void {
    states.forEach((state, drive) => state && this.disks[drive]?.restore(state));
  }

  private countSector(trackKey: number, sector: number, size: number): void {
    const sectors = this.writtenSectors.get(trackKey) ?? new Set();
    if (!sectors.has(sector)) this.distinctBytesWritten += size;
    this.writtenSectors.set(trackKey, sectors.add(sector));
  }
}
