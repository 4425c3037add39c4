/** SET for a whole drive: its write protection, its label, and the default password. */
import { ENTRY, LABEL_MODE } from '../../disk/directory';
import type { Routine } from '../../machine/routines';
import { FCB, FCB_LENGTH } from '../bdos/fcb';
import { NEW_PASSWORD } from '../bdos/files/passwords';
import { Bdos } from '../calls';
import { ScbField } from '../scb';
import { type Listing, readListing } from './support/listing';
import { type FileName, columnName, driveName, fcbOf, nameIn, passwordBytes } from './support/names';
import { refuse } from './support/refusal';
import type { Options } from './support/syntax';
import type { Utility } from './support/utility';

export const FILE_OPTIONS = ['SYS', 'DIR', 'ARCHIVE=', 'F1=', 'F2=', 'F3=', 'F4='] as const;
export const DRIVE_OPTIONS = ['NAME=', 'CREATE=', 'ACCESS=', 'UPDATE=', 'DEFAULT='] as const;
const LABEL_OPTIONS = ['NAME=', 'PASSWORD=', 'PROTECT=', 'CREATE=', 'ACCESS=', 'UPDATE='] as const;
export const OPTIONS = ['RO', 'RW', 'PASSWORD=', 'PROTECT=', ...FILE_OPTIONS, ...DRIVE_OPTIONS] as const;
export const ANY_STAMPS = LABEL_MODE.create | LABEL_MODE.access | LABEL_MODE.update;

export type SetOptions = Options<(typeof OPTIONS)[number]>;

/** Sets or clears each bit, or leaves it for `undefined`. */
export function withBits(value: number, changes: readonly [number, boolean | undefined][]): number {
  return changes.reduce((sum, [bit, on]) => (on === undefined ? sum : on ? sum | bit : sum & ~bit), value);
}

export function readPassword(options: SetOptions, name: 'PASSWORD=' | 'DEFAULT='): string | undefined {
  const password = options.value(name);
  if (password && (password.length > FCB_LENGTH.password || /[;=<>.:,|[]/.test(password))) {
    refuse(`A password has up to ${FCB_LENGTH.password} characters, and none of ; = < > . : , | [ ]`);
  }
  return password;
}

export function* setDrive(io: Utility, target: FileName, options: SetOptions): Routine {
  const isReadOnly = options.either('RO', 'RW');
  const password = readPassword(options, 'DEFAULT=');
  if (password !== undefined) {
    io.memory.pokeBytes(io.files.port.scratch, passwordBytes(password));
    yield* io.call(Bdos.F_PASSWD, io.files.port.scratch);
    yield* io.say('', `Default password = ${password}`);
  }
  if (isReadOnly === false) yield* setAccess(io, target, false);
  if (LABEL_OPTIONS.some((name) => options.has(name))) yield* changeLabel(io, target.drive, options);
  if (isReadOnly) yield* setAccess(io, target, true);
}

function* setAccess(io: Utility, target: FileName, isReadOnly: boolean): Routine {
  const { drive } = target;
  if (!isReadOnly && io.system.machine.drives.disks[drive]?.readOnly)
    refuse(`${driveName(drive)} is mounted read-only.`);
  if (!isReadOnly) yield* io.call(Bdos.DRV_RESET, 1 << drive);
  yield* io.files.callPlain(Bdos.DRV_SET, drive, target);
  if (isReadOnly) yield* io.call(Bdos.DRV_SETRO);
  io.scb.setByte(ScbField.Drive, io.place.drive);
  yield* io.say('', `Drive ${driveName(drive)} set to ${isReadOnly ? 'Read Only (RO)' : 'Read Write (RW)'}`);
}

function* changeLabel(io: Utility, drive: number, options: SetOptions): Routine {
  const [creates, accesses] = [options.isOn('CREATE='), options.isOn('ACCESS=')];
  if (creates && accesses) refuse('CREATE and ACCESS cannot both be on: they share one stamp.');
  const password = readPassword(options, 'PASSWORD=');
  const listing = yield* readListing(io, drive);
  const mode = withBits(listing.label?.[ENTRY.mode] ?? 0, [
    [LABEL_MODE.passwords, options.isOn('PROTECT=')],
    [LABEL_MODE.create, accesses ? false : creates],
    [LABEL_MODE.access, creates ? false : accesses],
    [LABEL_MODE.update, options.isOn('UPDATE=')],
  ]);
  if (mode & ANY_STAMPS && !listing.hasSfcbs) {
    refuse(`The directory has no room for date stamps: run INITDIR ${driveName(drive)} first.`);
  }
  const name = options.has('NAME=') ? { ...io.fileName(options.value('NAME=')), drive } : labelName(io, listing);
  yield* writeLabel(io, name, mode, password);

  const bits = [LABEL_MODE.passwords, LABEL_MODE.create, LABEL_MODE.access, LABEL_MODE.update];
  yield* io.say(
    '',
    `Label for drive ${driveName(drive)}`,
    '',
    'Directory       Passwds  Stamp    Stamp    Stamp',
    'Label           Reqd     Create   Access   Update',
    '--------------  -------  -------  -------  -------',
    `${driveName(drive)}${columnName(name)}    ${bits.map((bit) => (mode & bit ? 'on ' : 'off')).join('      ')}`,
    '',
  );
  if (password !== undefined) yield* io.say(`Password = ${password}`);
}

export function labelName(io: Utility, { drive, label }: Listing): FileName {
  return { ...(label ? nameIn(label, io.place) : io.fileName('LABEL')), drive };
}

export function writeLabel(io: Utility, name: FileName, mode: number, newPassword?: string): Routine {
  return io.withPassword(name, function* (name) {
    const fcb = fcbOf(name);
    fcb[FCB.ex] = withBits(mode, [[NEW_PASSWORD, newPassword !== undefined]]);
    if (!(yield* io.files.call(Bdos.DRV_SETLABEL, name, fcb, newPassword))) {
      refuse(`There is no room for a label on ${driveName(name.drive)} The directory is full.`);
    }
  });
}
