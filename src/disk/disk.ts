import type { FileKey } from './directory';

/** A disk parameter block, by the manual's names. */
export interface Dpb {
  readonly spt: number;
  readonly bsh: number;
  readonly blm: number;
  readonly exm: number;
  readonly dsm: number;
  readonly drm: number;
  readonly al0: number;
  readonly al1: number;
  readonly cks: number;
  readonly off: number;
  readonly psh: number;
  readonly phm: number;
}

export interface DiskFormat {
  readonly name: string;
  readonly dpb: Dpb;
  readonly tracks: number;
  readonly sectorsPerTrack: number;
  readonly sectorSize: number;
  /** The number that SETSEC gives to a track's first sector. */
  readonly firstSector: number;
  /** Logical sector (from 0) to SETSEC number, as SECTRN gives it. Absent where the two are the same. */
  readonly skew?: readonly number[];
  /** Bytes of a raw image that come before track 0. */
  readonly offset: number;
}

/** Why the host could not take what the guest wrote. */
export type DiskFault = 'io' | 'read-only' | 'full';

/** What `Disk.save` and `Disk.poll` return: only the disk that made one can read it. Neither ever changes. */
export type DiskState = object;
export type DiskChange = object;

/** The files that a program has begun to write and not closed: new ones, and ones that it erased or renamed first. */
export interface OpenFiles {
  readonly made: readonly FileKey[];
  readonly remade: readonly FileKey[];
}

/** An FCB as it was after its last write. It knows of records that the directory does not. */
export interface OpenExtent {
  readonly key: FileKey;
  readonly fcb: Uint8Array;
}

/**
 * What a drive holds: an image or a host folder, seen as physical sectors.
 *
 * `read`, `write`, `apply`, `save` and `restore` are deterministic and leave the host alone: a sector that has been
 * read once reads the same after a `restore`, whatever has happened on the host since. The rest are
 * dealings with the outside, and the machine does not call them during a replay.
 */
export interface Disk {
  readonly format: DiskFormat;
  readonly readOnly: boolean;
  /** Fills `into` with one sector, numbered as for SETSEC. False if there is no such sector or it is unreadable. */
  read(track: number, sector: number, into: Uint8Array): boolean;
  write(track: number, sector: number, data: Uint8Array): boolean;
  /**
   * Brings the host in line with the sectors as they stand now, which may be an earlier state after a `restore`. Given
   * `files` it hands over only those, and otherwise all but `spared`, so that a file that is still being written keeps
   * its old version.
   */
  commit(files?: readonly FileKey[], spared?: readonly FileKey[]): DiskFault | undefined;
  /** Ends a run whose program may not have. New files are handed over, and the others keep their old versions. */
  abandon(open: OpenFiles): DiskFault | undefined;
  /** From now on, what is on the host is worth the trash. A command that is not `isTyped` comes from a batch. */
  startCommand(isTyped: boolean): void;
  /** What has changed on the host since the last look, if anything, leaving out what would undo an uncommitted write. */
  poll(): DiskChange | undefined;
  apply(change: DiskChange): void;
  /** Cheap: states share what they have in common. */
  save(): DiskState;
  restore(state: DiskState): void;
  /** Lets go of host files and locks. */
  close(): void;
}
