import { DRIVE_COUNT } from '../../../machine/drives';
import { Bank } from '../../../machine/memory';
import type { Routine } from '../../../machine/routines';
import { selectDisk } from '../../bios/disk-entries';
import { type DiskTables, DPH, type DriveTables } from '../../bios/disk-tables';
import { ScbField } from '../../scb';
import type { System } from '../../system';
import { Allocation } from './allocation';
import { Drive } from './drive';
import { ErrorCode, Failure } from './failure';
import { BiosSectors, DirectSectors, hasPatchedDiskEntry, type Sectors } from './sectors';
import { DriveVector, DriveWord, FileState } from './state';

/** In a DPH's media flag, and the SCB's. */
const DOOR_OPENED = 0xff;
/** Login numbers are even, and never 0, which is what an FCB that was never opened has. */
const LOGIN_STEP = 2;
const LAST_LOGIN_NUMBER = 0xfe;

/** Selects drives, logs them in and out, and follows changes of media. */
export class DriveSet {
  readonly state: FileState;
  /** Each holds a copy of its directory, which is good for as long as the machine is not restored. */
  private kept: (Drive | undefined)[] = [];
  private keptAtRestore = 0;

  constructor(
    private readonly system: System,
    private readonly tables: DiskTables,
  ) {
    this.state = new FileState(system.machine.memory);
  }

  /** `select` for the usual case, in which there is nothing to do. Undefined in any other. */
  ready(number: number): Drive | undefined {
    if (!this.state.has(DriveVector.LoggedIn, number) || hasPatchedDiskEntry(this.system)) return undefined;
    this.system.machine.drives.noteWork();
    const drive = this.direct(number);
    return drive && !this.hasNewMedia(drive) ? drive : undefined;
  }

  /** Gives a drive that is logged in, with whatever disk is now in it. */
  *select(number: number): Routine<Drive> {
    this.system.machine.drives.noteWork();
    const isLoggedIn = this.state.has(DriveVector.LoggedIn, number);
    if (number >= DRIVE_COUNT) throw new Failure(ErrorCode.InvalidDrive);
    const drive = hasPatchedDiskEntry(this.system) ? yield* this.throughBios(number, isLoggedIn) : this.direct(number);
    if (!drive) throw new Failure(ErrorCode.InvalidDrive);

    const hasNewMedia = this.hasNewMedia(drive);
    if (hasNewMedia) this.noteNewMedia(drive);
    if (hasNewMedia || !isLoggedIn) yield* this.logIn(drive, isLoggedIn && this.hasUnrecordedBlocks(number));
    return drive;
  }

  /** Says that a drive's directory has been changed by something other than the BDOS. */
  flagMedia(number: number): void {
    this.kept[number]?.forgetDirectory();
    const tables = this.tables.drives[number];
    if (tables) this.setMediaFlag({ tables }, true);
  }

  setMediaFlag(drive: Pick<Drive, 'tables'>, on: boolean): void {
    const { machine, scb } = this.system;
    const { memory } = machine;
    memory.poke(drive.tables.dph + DPH.mediaFlag, on ? DOOR_OPENED : 0, Bank.System);
    const isAnySet = on || this.tables.drives.some((tables) => tables && memory.peek(tables.dph + DPH.mediaFlag));
    scb.setByte(ScbField.MediaFlag, isAnySet ? DOOR_OPENED : 0);
  }

  isReadOnly(number: number): boolean {
    return this.state.has(DriveVector.ReadOnly, number) || this.system.machine.drives.disks[number]?.readOnly === true;
  }

  hasUnrecordedBlocks(number: number): boolean {
    return this.state.word(DriveWord.Unrecorded, number) > 0;
  }

  /** Logs a drive out and lifts its write protection. */
  reset(number: number): void {
    this.refresh(number);
    this.state.set(DriveVector.LoggedIn, number, false);
    this.state.set(DriveVector.ReadOnly, number, false);
  }

  /**
   * Takes in what has changed on the host. That waits while a file is being written, as the newcomers could be given
   * blocks that only its FCB knows of.
   */
  refresh(number: number): void {
    const { machine } = this.system;
    if (!machine.drives.disks[number] || this.hasUnrecordedBlocks(number)) return;
    if (machine.drives.refresh(number)) this.flagMedia(number);
  }

  private hasNewMedia(drive: Drive): boolean {
    return this.system.machine.memory.peek(drive.tables.dph + DPH.mediaFlag, Bank.System) !== 0;
  }

  private noteNewMedia(drive: Drive): void {
    const { number, loginNumber } = drive;
    this.setMediaFlag(drive, false);
    drive.forgetDirectory();
    if (loginNumber === 0) return;
    this.state.set(DriveVector.Changed, number);
    this.state.setWord(DriveWord.LoginNumber, number, (loginNumber % LAST_LOGIN_NUMBER) + LOGIN_STEP);
  }

  private *logIn(drive: Drive, keepOpenFiles: boolean): Routine {
    const { state } = this;
    const { number } = drive;
    if (drive.loginNumber === 0) state.setWord(DriveWord.LoginNumber, number, LOGIN_STEP);
    state.set(DriveVector.LoggedIn, number, false);
    (yield* drive.directory()).measure();
    yield* drive.markBlocks(!keepOpenFiles);
    state.set(DriveVector.LoggedIn, number);
  }

  private direct(number: number): Drive | undefined {
    const { memory, drives, restores } = this.system.machine;
    if (restores !== this.keptAtRestore) [this.kept, this.keptAtRestore] = [[], restores];
    selectDisk(memory, this.tables, number);
    const [disk, tables] = [drives.disks[number], this.tables.drives[number]];
    if (!disk || !tables) return undefined;
    return (this.kept[number] ??= this.driveOn(number, tables, new DirectSectors(drives, number, disk)));
  }

  /** Nothing is kept, so that a replay makes the same calls to guest code whatever was read before it. */
  private *throughBios(number: number, isLoggedIn: boolean): Routine<Drive | undefined> {
    this.kept = [];
    const sectors = new BiosSectors(this.system);
    const tables = yield* sectors.select(number, isLoggedIn);
    return tables && this.driveOn(number, tables, sectors);
  }

  private driveOn(number: number, tables: DriveTables, sectors: Sectors): Drive {
    const allocation = new Allocation(this.system.machine.memory, tables, this.tables.hasDoubleVectors);
    return new Drive(number, tables, allocation, sectors, this.state);
  }
}
