import { forEachClaim } from '../../../disk/claims';
import { RECORD_SIZE } from '../../../disk/directory';
import type { Dpb } from '../../../disk/disk';
import { directorySize } from '../../../disk/format';
import type { Routine } from '../../../machine/routines';
import type { DriveTables } from '../../bios/disk-tables';
import { DiskStatus } from '../../bios/sector-transfer';
import type { Allocation } from './allocation';
import { Directory, type Entry } from './directory';
import { blocksIn } from './extent';
import { ErrorCode, Failure } from './failure';
import { type Sectors, WriteKind } from './sectors';
import { DriveVector, DriveWord, type FileState } from './state';

/** A selected drive, as records of 128 bytes that are numbered from the start of its directory. */
export class Drive {
  readonly dpb: Dpb;
  /** Room to put a record together, as making an array for each would take longer than writing it. */
  readonly record = new Uint8Array(RECORD_SIZE);
  private readonly sector: Uint8Array;
  private loaded?: Directory;

  constructor(
    readonly number: number,
    readonly tables: DriveTables,
    readonly allocation: Allocation,
    private readonly sectors: Sectors,
    private readonly state: FileState,
  ) {
    this.dpb = tables.dpb;
    this.sector = new Uint8Array(RECORD_SIZE << this.dpb.psh);
  }

  get loginNumber(): number {
    return this.state.word(DriveWord.LoginNumber, this.number);
  }

  get hasChanged(): boolean {
    return this.state.has(DriveVector.Changed, this.number);
  }

  *directory(): Routine<Directory> {
    if (this.loaded) return this.loaded;
    const { dpb, sector } = this;
    const bytes = new Uint8Array(Math.ceil(directorySize(dpb) / sector.length) * sector.length);
    for (let at = 0; at < bytes.length; at += sector.length) {
      const status = this.readSector(at / RECORD_SIZE);
      check(typeof status === 'number' ? status : yield* status);
      bytes.set(sector, at);
    }
    return (this.loaded = new Directory(bytes.subarray(0, directorySize(dpb)), dpb.exm, this.state, this.number));
  }

  /** Has the directory read again when it is next needed. */
  forgetDirectory(): void {
    this.loaded = undefined;
  }

  get hasDirectoryChanges(): boolean {
    return this.loaded !== undefined && this.loaded.changedRecords.size > 0;
  }

  *saveDirectory(): Routine {
    const directory = this.loaded;
    if (!directory) return;
    // If a write fails, what is in memory is no longer what is on the disk.
    this.loaded = undefined;
    for (const record of directory.changedRecords) {
      const data = directory.bytes.subarray(record * RECORD_SIZE, (record + 1) * RECORD_SIZE);
      yield* this.write(record, data, WriteKind.Directory);
    }
    directory.changedRecords.clear();
    this.loaded = directory;
  }

  /** The record's bytes, which are good until the next read or write. */
  *read(record: number): Routine<Uint8Array> {
    const status = this.readSector(record);
    check(typeof status === 'number' ? status : yield* status);
    return this.inSector(record);
  }

  /** `read` and `write` for a drive that is reached with no guest code. They report no cause of a failure. */
  tryRead(record: number): Uint8Array | undefined {
    return this.readSector(record) === DiskStatus.Ok ? this.inSector(record) : undefined;
  }

  tryWrite(record: number, data: Uint8Array): boolean {
    if (this.sector.length > RECORD_SIZE && !this.tryRead(record)) return false;
    return this.writeInSector(record, data, WriteKind.Deferred) === DiskStatus.Ok;
  }

  *write(record: number, data: Uint8Array, kind = WriteKind.Deferred): Routine {
    if (this.sector.length > RECORD_SIZE) yield* this.read(record);
    const status = this.writeInSector(record, data, kind);
    check(typeof status === 'number' ? status : yield* status);
  }

  /** Takes a block for an open file, near another. Gives 0 if the disk is full. */
  takeBlock(near: number): number {
    const block = this.allocation.take(near);
    if (block !== 0) this.countUnrecorded(1);
    return block;
  }

  /** Notes that a block that was taken is now in the directory. */
  recordBlock(block: number): void {
    this.allocation.record(block, true);
    this.countUnrecorded(-1);
  }

  freeBlocksOf(entry: Entry): void {
    for (const block of blocksIn(entry, this.dpb)) this.allocation.record(block, false);
  }

  /** Marks the blocks that the directory records. If `only`, the others are freed, those of open files too. */
  *markBlocks(only: boolean): Routine {
    const directory = yield* this.directory();
    if (only) this.allocation.clear();
    forEachClaim(directory.bytes, this.dpb, (block) => this.allocation.record(block, true));
  }

  private countUnrecorded(change: number): void {
    const count = this.state.word(DriveWord.Unrecorded, this.number) + change;
    this.state.setWord(DriveWord.Unrecorded, this.number, Math.max(count, 0));
  }

  private readSector(record: number): DiskStatus | Routine<DiskStatus> {
    return this.sectors.read(this.trackOf(record), this.sectorOf(record), this.sector);
  }

  private writeInSector(record: number, data: Uint8Array, kind: WriteKind): DiskStatus | Routine<DiskStatus> {
    this.sector.set(data, this.offsetInSector(record));
    return this.sectors.write(this.trackOf(record), this.sectorOf(record), this.sector, kind);
  }

  private inSector(record: number): Uint8Array {
    const at = this.offsetInSector(record);
    return this.sector.length === RECORD_SIZE ? this.sector : this.sector.subarray(at, at + RECORD_SIZE);
  }

  private trackOf(record: number): number {
    return this.dpb.off + Math.floor(record / this.dpb.spt);
  }

  private sectorOf(record: number): number {
    return (record % this.dpb.spt) >> this.dpb.psh;
  }

  private offsetInSector(record: number): number {
    return (record * RECORD_SIZE) % this.sector.length;
  }
}

export function check(status: DiskStatus): void {
  if (status === DiskStatus.Ok) return;
  throw new Failure(status === DiskStatus.ReadOnly ? ErrorCode.ReadOnlyDisk : ErrorCode.DiskIo);
}
