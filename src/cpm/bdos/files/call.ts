import { fileKey, type FileKey, USER_COUNT } from '../../../disk/directory';
import type { DiskFault } from '../../../disk/disk';
import type { FilesInUse } from '../../../machine/files-in-use';
import type { Routine } from '../../../machine/routines';
import { statusOf } from '../../bios/sector-transfer';
import { ScbField } from '../../scb';
import type { System } from '../../system';
import { ATTRIBUTE, FCB, hasAttribute, hasWildcard } from '../fcb';
import { check, type Drive } from './drive';
import type { DriveSet } from './drives';
import { ErrorCode, Failure } from './failure';
import { DriveVector } from './state';

/** One call on a file: a working copy of the caller's FCB, and the drive that it names. */
export class FileCall {
  readonly user: number;

  constructor(
    readonly system: System,
    readonly drives: DriveSet,
    readonly drive: Drive,
    readonly fcb: Uint8Array,
    readonly address: number,
  ) {
    this.user = system.scb.byte(ScbField.User) % USER_COUNT;
  }

  /** The user area that an open FCB's file is in. */
  get owner(): number {
    return hasAttribute(this.fcb, ATTRIBUTE.fromUserZero) ? 0 : this.user;
  }

  get inUse(): FilesInUse {
    return this.system.machine.drives.inUse(this.drive.number);
  }

  get dma(): number {
    return this.system.scb.word(ScbField.Dma);
  }

  readDma(offset: number, length: number): Uint8Array {
    return this.system.machine.memory.readBytes(this.dma + offset, length);
  }

  /** DRV_SETRO's protection is known before the directory is looked at; that of the disk itself, only on writing. */
  needUnprotectedDrive(): void {
    if (this.drives.state.has(DriveVector.ReadOnly, this.drive.number)) throw new Failure(ErrorCode.ReadOnlyDisk);
  }

  needWritableDisk(): void {
    if (this.drives.isReadOnly(this.drive.number)) throw new Failure(ErrorCode.ReadOnlyDisk);
  }

  needPlainName(at: number = FCB.name): void {
    if (hasWildcard(this.fcb, at)) throw new Failure(ErrorCode.Wildcard);
  }

  key(at: number = FCB.name): FileKey {
    return fileKey(this.user, this.fcb, at);
  }

  *saveDirectory(): Routine {
    if (!this.drive.hasDirectoryChanges) return;
    // If a write fails, the next call logs the drive in again. One that succeeds is no news, though the BIOS flags it.
    this.drives.setMediaFlag(this.drive, true);
    yield* this.drive.saveDirectory();
    this.drives.setMediaFlag(this.drive, false);
  }

  /** Writes the directory, and hands these files to the host as finished. */
  *tryCommit(files: readonly FileKey[]): Routine<DiskFault | undefined> {
    yield* this.saveDirectory();
    for (const key of files) this.inUse.finished(key);
    return this.system.machine.drives.commit(this.drive.number, files);
  }

  *commit(files: readonly FileKey[]): Routine {
    check(statusOf(yield* this.tryCommit(files)));
  }

  /** After a change of attributes or password. Those of a file that is being written wait until it is finished. */
  *commitDetails(): Routine {
    if (!this.inUse.unfinished().includes(this.key())) yield* this.commit([this.key()]);
  }
}
