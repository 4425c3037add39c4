import { ATTRIBUTES, LABEL_MODE, PASSWORD_MODE } from '../../disk/directory';
import type { Routine } from '../../machine/routines';
import { Bdos } from '../calls';
import type { Command } from './command';
import { DRIVE_OPTIONS, FILE_OPTIONS, OPTIONS, type SetOptions, readPassword, setDrive, withBits } from './set-drive';
import { type ListedFile, needFiles } from './support/listing';
import { columnName, driveName, fullName, parseName } from './support/names';
import { refuse } from './support/refusal';
import { Options, expand, operands, readWords } from './support/syntax';
import type { Utility } from './support/utility';

const PROTECTIONS = { READ: PASSWORD_MODE.read, WRITE: PASSWORD_MODE.write, DELETE: PASSWORD_MODE.delete, NONE: 0 };
const MARKS = { A: ATTRIBUTES.archive, 1: ATTRIBUTES.f1, 2: ATTRIBUTES.f2, 3: ATTRIBUTES.f3, 4: ATTRIBUTES.f4 };

type Protection = keyof typeof PROTECTIONS;

export const set: Command = {
  name: 'SET',
  summary: 'Sets attributes and labels',
  usage: `SET file... [options]
  RO, RW, SYS, DIR, ARCHIVE=ON|OFF, F1=ON|OFF to F4=ON|OFF
  PASSWORD=word, PROTECT=READ|WRITE|DELETE|NONE
SET d: [options]
  RO, RW              write-protects the drive until it is reset, or not
  NAME=label          names the disk; PASSWORD=word guards the label
  PROTECT=ON|OFF      whether files' passwords count
  CREATE=, ACCESS=, UPDATE=ON|OFF    date stamps, after INITDIR
  DEFAULT=word        the password to try when none is given`,

  *run(io) {
    const words = readWords(io.tail);
    const options: SetOptions = new Options(words, OPTIONS);
    if (options.names.length === 0) refuse('No options are given. HELP SET lists them.');
    const texts = operands(words);
    const targets = (texts.length > 0 ? texts : ['']).map((text) => parseName(text, io.place));
    for (const { name } of targets) {
      const misplaced = (name ? DRIVE_OPTIONS : FILE_OPTIONS).find((option) => options.has(option));
      if (misplaced) refuse(`The option ${misplaced.replace('=', '')} is only for ${name ? 'drives' : 'files'}.`);
    }
    for (const target of targets) {
      if (!target.name) yield* setDrive(io, target, options);
      else yield* setFiles(io, yield* needFiles(io, target), options);
    }
  },
};

function* setFiles(io: Utility, files: readonly ListedFile[], options: SetOptions): Routine {
  const changes: [number, boolean | undefined][] = [
    [ATTRIBUTES.readOnly, options.either('RO', 'RW')],
    [ATTRIBUTES.system, options.either('SYS', 'DIR')],
    [ATTRIBUTES.archive, options.isOn('ARCHIVE=')],
    [ATTRIBUTES.f1, options.isOn('F1=')],
    [ATTRIBUTES.f2, options.isOn('F2=')],
    [ATTRIBUTES.f3, options.isOn('F3=')],
    [ATTRIBUTES.f4, options.isOn('F4=')],
  ];
  const given = options.value('PROTECT=');
  const mode = given === undefined ? undefined : expand(given, Object.keys(PROTECTIONS) as Protection[], 'protection');
  const password = mode === 'NONE' ? '' : readPassword(options, 'PASSWORD=');
  const protection = password === '' ? 'NONE' : (mode ?? (password && 'READ'));

  yield* io.say('');
  for (const listed of files) {
    yield* io.attempt(
      io.withPassword(listed, function* (file) {
        if (changes.some(([, on]) => on !== undefined))
          yield* setAttributes(io, file, withBits(file.attributes, changes));
        if (protection) yield* protect(io, file, protection, password);
      }),
    );
  }
}

function* setAttributes(io: Utility, file: ListedFile, attributes: number): Routine {
  yield* io.files.setAttributes(file, attributes);
  const kind = attributes & ATTRIBUTES.system ? 'system (SYS)' : 'directory (DIR)';
  const access = attributes & ATTRIBUTES.readOnly ? 'Read Only (RO)' : 'Read Write (RW)';
  const marks = [...'A1234'].filter((mark) => attributes & MARKS[mark as keyof typeof MARKS]).join('');
  yield* report(io, file, `set to ${`${kind}, ${access}`.padEnd(33)}${marks}`);
}

function* protect(io: Utility, file: ListedFile, protection: Protection, password?: string): Routine {
  if (!((yield* io.files.callPlain(Bdos.DRV_GETLABEL, file.drive, file)) & LABEL_MODE.passwords)) {
    refuse(
      `Passwords are off on ${driveName(file.drive)} Turn them on with SET ${driveName(file.drive)} [PROTECT=ON].`,
    );
  }
  if (password === undefined && !file.protection) refuse(`${fullName(file)} has no password: give it a PASSWORD too.`);
  if (!(yield* io.files.protect(file, PROTECTIONS[protection], password))) {
    refuse(`There is no room for the password of ${fullName(file)}: the directory is full.`);
  }
  yield* report(io, file, `Protection = ${protection}${password === undefined ? '' : `, Password = ${password}`}`);
}

function report(io: Utility, file: ListedFile, text: string): Routine {
  return io.say(`${driveName(file.drive)}${columnName(file)}  ${text}`.trimEnd());
}
