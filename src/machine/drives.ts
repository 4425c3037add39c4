import type { FileKey } from '../disk/directory';
import type { Disk, DiskFault, DiskState } from '../disk/disk';
import { ifPossible } from '../disk/disk-error';
import { recordOpenExtents } from '../disk/open-extent';
import { Volume } from '../disk/volume';
import { FilesInUse } from './files-in-use';
import type { Journal } from './journal';
import type { SpinDetector } from './spin-detector';

export const DRIVE_COUNT = 16;

export interface DrivesState {
  readonly disks: readonly (DiskState | undefined)[];
  readonly inUse: readonly (FilesInUse | undefined)[];
  readonly changes: number;
  readonly changesAtProgramEnd: number;
}

/** Drives A: (0) to P: (15). Guest code reaches a disk only through here, so that the journal sees the host's part. */
export class Drives {
  /** Only ever grows, through a `restore` too: a measure of what saved states may be holding on to. */
  bytesWritten = 0;
  /** The size of all the sectors that have ever been written. Kept only while the journal records. */
  distinctBytesWritten = 0;
  private readonly writtenSectors = new Map<number, Set<number>>();
  private filesInUse: (FilesInUse | undefined)[] = [];
  /** Counts writes and changes from the host along the time line, and so orders the states of the disks. */
  private changes = 0;
  private changesAtProgramEnd = 0;
  /** The furthest state that a `restore` has left. The host's files belong with it. */
  private latest?: DrivesState;
  private isClosed = false;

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
    this.changes++;
    const isWritten = this.disks[drive]?.write(track, sector, data) ?? false;
    if (isWritten && this.journal.recording) this.countSector(track * DRIVE_COUNT + drive, sector, data.length);
    return isWritten;
  }

  inUse(drive: number): FilesInUse {
    return (this.filesInUse[drive] ??= new FilesInUse());
  }

  /** Hands these files to the host. */
  commit(drive: number, files: readonly FileKey[]): DiskFault | undefined {
    return this.journal.ask(() => this.onHost(drive)?.commit(files));
  }

  /** Hands over all but the files that the program has erased and is writing anew. */
  flush(drive: number): DiskFault | undefined {
    return this.journal.ask(() => this.onHost(drive)?.commit(undefined, this.inUse(drive).files().remade));
  }

  flushAll(): DiskFault | undefined {
    return this.onEach((drive) => this.flush(drive));
  }

  /** The program has ended by itself, so the host gets everything. */
  endProgram(): DiskFault | undefined {
    this.filesInUse = [];
    this.changesAtProgramEnd = this.changes;
    return this.flushAll();
  }

  /** From now on, the trash keeps what the host has. A command that is not `isTyped` comes from a batch. */
  startCommand(isTyped: boolean): void {
    this.journal.tell(() => this.disks.forEach((_, drive) => this.onHost(drive)?.startCommand(isTyped)));
  }

  /** Takes in what has changed on the host. True if anything has, which to CP/M is a change of media. */
  refresh(drive: number): boolean {
    const disk = this.disks[drive];
    const change = disk && this.journal.ask(() => this.onHost(drive)?.poll());
    if (!change) return false;
    disk.apply(change);
    if (this.changes++ === this.changesAtProgramEnd) this.changesAtProgramEnd++;
    return true;
  }

  /** After an edit in the past, takes the host's files back to that moment, other than those being written then. */
  syncHost(): DiskFault | undefined {
    this.latest = undefined;
    return this.onEach((drive) => this.onHost(drive)?.commit(undefined, this.inUse(drive).unfinished()));
  }

  /**
   * Ends the dealings with the host, from the latest moment that the machine has reached. If a program was running
   * then, the files that it was replacing keep their old versions. The machine can still be run and restored.
   */
  close(): DiskFault | undefined {
    if (this.isClosed) return undefined;
    const now = this.save();
    try {
      if (this.latest && this.latest.changes > this.changes) this.restore(this.latest);
      return this.onEach((drive, disk) => this.closeDisk(disk, this.inUse(drive)));
    } finally {
      this.isClosed = true;
      this.restore(now);
    }
  }

  save(): DrivesState {
    const { changes, changesAtProgramEnd } = this;
    return {
      disks: this.disks.map((disk) => disk?.save()),
      inUse: copies(this.filesInUse),
      changes,
      changesAtProgramEnd,
    };
  }

  restore(state: DrivesState): void {
    if (this.changes > (this.latest?.changes ?? -1)) this.latest = this.save();
    state.disks.forEach((saved, drive) => saved && this.disks[drive]?.restore(saved));
    this.filesInUse = copies(state.inUse);
    ({ changes: this.changes, changesAtProgramEnd: this.changesAtProgramEnd } = state);
  }

  private closeDisk(disk: Disk, inUse: FilesInUse): DiskFault | undefined {
    // The host may have refused what the last program left.
    const fault = this.changes === this.changesAtProgramEnd ? disk.commit() : undefined;
    const extents = inUse.extents();
    if (extents.length > 0) ifPossible(() => recordOpenExtents(new Volume(disk), extents));
    return fault ?? disk.abandon(inUse.files());
  }

  private onHost(drive: number): Disk | undefined {
    return this.isClosed ? undefined : this.disks[drive];
  }

  /** Gives the first fault. */
  private onEach(work: (drive: number, disk: Disk) => DiskFault | undefined): DiskFault | undefined {
    return this.disks.map((disk, drive) => disk && work(drive, disk)).find((fault) => fault !== undefined);
  }

  private countSector(trackKey: number, sector: number, size: number): void {
    const sectors = this.writtenSectors.get(trackKey) ?? new Set();
    if (!sectors.has(sector)) this.distinctBytesWritten += size;
    this.writtenSectors.set(trackKey, sectors.add(sector));
  }
}

const copies = (all: DrivesState['inUse']) => all.map((inUse) => (inUse?.isEmpty === false ? inUse.copy() : undefined));
