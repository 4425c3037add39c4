/** From a user's settings to a machine with its drives, devices and system, for the commands and the debugger alike. */
import path from 'node:path';
import type { ColdBoot } from '../cpm/cold-boot/cold-boot';
import { System, type SystemOptions } from '../cpm/system';
import { installUtilities } from '../cpm/utilities';
import type { Toolchain } from '../cpm/utilities/toolchain';
import type { Disk } from '../disk/disk';
import { FolderDisk } from '../disk/folder/folder-disk';
import { Machine } from '../machine/machine';
import type { Outside } from '../machine/outside';
import type { TerminalKind } from '../machine/screen/screen';
import { clockSource } from './clock';
import { DeviceInput, DeviceOutput } from './device-files';
import { diskdefsFiles } from './disk/find-format';
import { type DriveOptions, mountDrive } from './disk/mount';
import { checkOutputs, prepareOutput } from './files/outputs';
import { loadOwnSystem } from './own-system';
import { checkReport } from './report-file';
import { UserError } from './user-error';

export interface DriveSetting extends DriveOptions {
  /** A to P, in either case. */
  readonly letter: string;
}

export interface MachineSettings {
  /** What relative paths start from, and drive A: if there are no `drives`. */
  readonly cwd: string;
  /** The first is the default drive. */
  readonly drives?: readonly DriveSetting[];
  /** Drive A:, in place of all the `drives`. */
  readonly scratchDisk?: Disk;
  /** Patterns of the text files that folder drives show with CR LF. */
  readonly crlf?: readonly string[];
  readonly terminal: TerminalKind;
  /** Whether a person is at the console. */
  readonly interactive: boolean;
  readonly clock?: string;
  readonly list?: string;
  readonly auxIn?: string;
  readonly auxOut?: string;
  /** A CPM3.SYS to boot in place of the built-in system. */
  readonly system?: string;
  /** Reports that the caller is going to write. They are checked here, with the other outputs. */
  readonly profile?: string;
  readonly coverage?: string;
  /** The files that the program was built or read from. No output may replace one. */
  readonly inputs?: readonly string[];
}

export interface Computer {
  readonly machine: Machine;
  /** Nothing runs until `machine.run`, after `system.boot` or `system.launch`. */
  readonly system: System | ColdBoot;
  /** Writes out what the printer and the serial line have been sent. */
  flush(): void;
  /**
   * Settles the drives and lets go of every host file. If a program was cut short, the files that it was replacing keep
   * their old versions, and a notice says so. False if the host would not take everything, which a notice explains too.
   * The machine can go on afterwards, and no longer reaches the host.
   */
  close(): boolean;
}

/** `outside` hears notices, and gets the printer's output if no file is named for it. */
export function startComputer(settings: MachineSettings, outside: Outside): Computer {
  const opened: { close(): void }[] = [];
  const keep = <T extends { close(): void }>(resource: T) => (opened.push(resource), resource);
  const closeAll = () => opened.splice(0).forEach((resource) => resource.close());
  const resolve = (file: string) => path.resolve(settings.cwd, file);
  const notify = (text: string) => outside.notice?.(text);
  try {
    const clock = clockSource(settings.clock);
    const { scratchDisk } = settings;
    const drives = settings.drives?.length && !scratchDisk ? settings.drives : [{ letter: 'A', path: settings.cwd }];
    checkFiles(settings, drives);
    const disks: (Disk | undefined)[] = scratchDisk ? [scratchDisk] : [];
    for (const { letter, ...spec } of scratchDisk ? [] : drives) {
      const drive = driveNumber(letter);
      if (disks[drive]) throw new UserError(`Drive ${letter.toUpperCase()}: is named twice.`);
      const disk = keep(mountDrive({ crlf: settings.crlf, ...spec, path: resolve(spec.path) }, notify));
      if (disk instanceof FolderDisk && disk.overflowReport) notify(disk.overflowReport);
      disks[drive] = disk;
    }
    const auxIn = settings.auxIn === undefined ? undefined : keep(new DeviceInput(resolve(settings.auxIn)));
    const [list, auxOut] = [settings.list, settings.auxOut].map((file) =>
      file === undefined ? undefined : keep(new DeviceOutput(resolve(file))),
    );
    const machine = new Machine({
      disks: Array.from(disks),
      clock,
      terminal: settings.terminal,
      outside: { ...outside, print: list?.write ?? outside.print, auxIn: auxIn?.read, auxOut: auxOut?.write },
    });
    const system =
      settings.system === undefined
        ? builtInSystem(machine, { interactive: settings.interactive, defaultDrive: driveNumber(drives[0].letter) })
        : loadOwnSystem(machine, resolve(settings.system));
    return {
      machine,
      system,
      flush: () => [list, auxOut].forEach((file) => file?.flush()),
      close() {
        try {
          return machine.drives.close() === undefined;
        } finally {
          closeAll();
        }
      },
    };
  } catch (error) {
    closeAll();
    throw error;
  }
}

/** Before anything is written, refuses an output that would cost the user an input or a drive. */
function checkFiles(settings: MachineSettings, drives: readonly DriveSetting[]): void {
  const resolved = (files: readonly (string | undefined)[]) =>
    files.filter((file) => file !== undefined).map((file) => path.resolve(settings.cwd, file));
  const [devices, reports] = [
    resolved([settings.list, settings.auxOut]),
    resolved([settings.profile, settings.coverage]),
  ];
  if (devices.length + reports.length === 0) return;
  const driveFiles = resolved(drives.map((drive) => drive.path)).flatMap((drive) => [drive, ...diskdefsFiles(drive)]);
  checkOutputs(
    [...devices, ...reports],
    [...resolved([...(settings.inputs ?? []), settings.auxIn, settings.system]), ...driveFiles],
  );
  for (const file of devices) prepareOutput(file);
  reports.forEach(checkReport);
}

function builtInSystem(machine: Machine, options: SystemOptions): System {
  const system = new System(machine, options);
  installUtilities(system, loadToolchain);
  return system;
}

/** Most runs never need the assembler, and a routine cannot wait for `import()`. */
function loadToolchain(): Toolchain {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (require('./toolchain') as typeof import('./toolchain')).toolchain;
}

function driveNumber(letter: string): number {
  if (!/^[A-P]$/i.test(letter)) throw new UserError(`"${letter}" is not a drive: the drives are A to P.`);
  return letter.toUpperCase().charCodeAt(0) - 'A'.charCodeAt(0);
}
