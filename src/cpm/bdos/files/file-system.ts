import { DRIVE_COUNT } from '../../../machine/drives';
import { diskEntries } from '../../bios/disk-entries';
import { DiskTables } from '../../bios/disk-tables';
import { BdosFlag, ScbField } from '../../scb';
import type { System } from '../../system';
import { driveCalls } from './drive-calls';
import { DriveSet } from './drives';
import { ErrorReporter } from './errors';
import { fileCalls } from './file-calls';

/** The BDOS's drive and file calls, and the BIOS's disk entries. */
export class FileSystem {
  readonly drives: DriveSet;
  readonly errors: ErrorReporter;
  private readonly tables: DiskTables;

  constructor(readonly system: System) {
    const { machine, bdos, bios } = system;
    this.tables = new DiskTables(Array.from(machine.drives.disks, (disk) => disk?.format));
    this.drives = new DriveSet(system, this.tables);
    this.errors = new ErrorReporter(system);
    bdos.handle({ ...driveCalls(this), ...fileCalls(this) });
    bios.handle(diskEntries(machine, this.tables, (drive) => this.drives.flagMedia(drive)));
  }

  /** Puts the tables in memory as a cold start finds them. The SCB must have its first values already. */
  install(): void {
    this.tables.install(this.system.machine.memory);
    this.drives.state.clear();
    this.errors.install();
    this.system.scb.setBits(ScbField.BdosFlags, BdosFlag.SingleVectors, !this.tables.hasDoubleVectors);
  }

  /** Takes in what has been edited on the host. A command that is not `isTyped` comes from a batch, or follows a `!`. */
  startCommand(isTyped: boolean): void {
    const { drives } = this.system.machine;
    drives.endProgram();
    drives.startCommand(isTyped);
    for (let drive = 0; drive < DRIVE_COUNT; drive++) this.drives.refresh(drive);
  }
}
