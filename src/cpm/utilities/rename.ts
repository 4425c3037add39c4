import { ATTRIBUTES } from '../../disk/directory';
import type { Routine } from '../../machine/routines';
import { upperCase } from '../ascii';
import { ErrorCode } from '../bdos/files/failure';
import { Bdos } from '../calls';
import type { Command } from './command';
import { FileError } from './support/file-calls';
import { type ListedFile, needFiles } from './support/listing';
import { type FileName, columnName, fullName, isPattern, isSameFile, parseName } from './support/names';
import { refuse } from './support/refusal';
import { plainOperands } from './support/syntax';
import type { Utility } from './support/utility';

export const rename: Command = {
  name: 'RENAME',
  summary: 'Renames files',
  usage: `RENAME new=old
A wildcard in the new name keeps that part of the old: RENAME *.BAK=*.TXT`,

  *run(io) {
    const tail = io.tail.trim() || `${yield* io.ask('Enter New Name: ')}=${yield* io.ask('Enter Old Name: ')}`;
    const [toText, equals, fromText] = plainOperands(upperCase(tail), 3);
    if (equals !== '=' || !fromText) refuse('Write the new name, then =, then the old name.');
    const from = parseName(fromText, io.pattern(toText));
    const to = parseName(toText, io.pattern(fromText));
    if (from.drive !== to.drive) refuse('A file cannot be renamed to another drive: copy it with PIP.');
    if ([...columnName(from)].some((character, at) => character === '?' && columnName(to)[at] !== '?')) {
      refuse(`${toText} must have a wildcard wherever ${fromText} has one.`);
    }

    for (const file of yield* needFiles(io, from)) {
      const fill = (field: 'name' | 'type') => to[field].replace(/\?/g, (_, at) => file[field][at] ?? ' ').trimEnd();
      yield* io.attempt(renameFile(io, file, { ...to, name: fill('name'), type: fill('type') }, isPattern(to)));
    }
  },
};

function* renameFile(io: Utility, from: ListedFile, to: FileName, reports: boolean): Routine {
  const { files } = io;
  if (isSameFile(from, to)) refuse(`${fullName(to)} has that name already.`);
  if (!to.name || (to.name + to.type).includes(' ')) refuse(`${fullName(from)} would get a name with a blank in it.`);
  if (from.attributes & ATTRIBUTES.readOnly) throw new FileError(ErrorCode.ReadOnlyFile, from);
  const replaces = yield* files.call(Bdos.F_SIZE, to);
  if (replaces) {
    const question = `\r\nERROR: Not renamed, ${columnName(to)} file already exists, delete (Y/N)?`;
    if (!(yield* io.confirm(question))) return;
  }
  // Setting the attributes that it has already proves its password, before the other file is erased.
  const unlocked = yield* io.withPassword(from, function* (file) {
    if (file.protection) yield* files.setAttributes(file, file.attributes);
    return file;
  });
  if (replaces) yield* io.withPassword(to, (file) => files.erase(file));
  yield* files.rename(unlocked, to);
  if (reports || replaces) yield* io.print(`\r\n${columnName(to)}=${columnName(from)}`);
}
