import { FCB, FCB_LENGTH, paddedName } from '../../cpm/bdos/fcb';
import { Bdos, bdosCall } from '../../cpm/calls';
import { Scb, ScbField } from '../../cpm/scb';
import { makeKey } from '../../disk/directory';
import { ifPossible } from '../../disk/disk-error';
import { Volume } from '../../disk/volume';
import { DRIVE_COUNT } from '../../machine/drives';
import { quote } from '../inspect/format';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { findData } from '../programs/image';
import { byteName, culpritOf, placeOf } from './places';

const NAMING_CALLS: readonly number[] = [
  ...[Bdos.F_OPEN, Bdos.F_MAKE, Bdos.F_DELETE, Bdos.F_SFIRST, Bdos.F_RENAME, Bdos.F_ATTRIB, Bdos.F_SIZE],
  ...[Bdos.F_TRUNCATE, Bdos.F_TIMEDATE],
];
const SEARCH_ALL = '?'.charCodeAt(0);
const PADDING = "Pad the name to 8 characters and the type to 3 with blanks, as in 'DATA    TXT'.";

/** What is wrong with the 11 characters, if the pattern is found in the name or in the type. */
const MISTAKES: readonly [RegExp, string][] = [
  [/:/, 'has a colon in it. The drive is the byte before the name: 0 for the default, 1 for A:.'],
  [/\./, `has a dot in it. ${PADDING}`],
  [/\*/, 'has a * in it, which only the command line expands. Write a ? for each character.'],
  [/[\0-\x1f]| [^ ]/, `is not padded as CP/M needs. ${PADDING}`],
];
const LOWER_CASE = "is in lower case, and the file's name is in upper case.";
/** A name that has been copied into an FCB as it was typed. */
const UNPARSED = /^\w+\.\w/;

/** Checks the names that a program's source gives to files. What a user types is no fault of the program's. */
export class FileNames extends BaseMonitor {
  constructor(context: MonitorContext) {
    super(context);
    this.beforeBdosCall(() => this.calls());
  }

  private calls(): boolean {
    const { c, de } = this.machine.cpu;
    if (!NAMING_CALLS.includes(c) || this.machine.memory.peek(de) === SEARCH_ALL) return false;
    return this.check(de) || (c === Bdos.F_RENAME && this.check(de + FCB.newName - FCB.name));
  }

  private check(fcb: number): boolean {
    const { context } = this;
    const { cpu, memory } = this.machine;
    const bytes = memory.peekBytes(fcb, FCB.ex);
    const fields = paddedName(bytes);
    const found = MISTAKES.find(([pattern]) => fields.some((field) => pattern.test(field)));
    const mistake = found?.[1] ?? (this.existsInUpperCase(bytes[FCB.drive], fields) && LOWER_CASE);
    const address = culpritOf(context);
    const { program, shift = 0 } = this.programs.sourceAt(address) ?? {};
    if (!mistake || !program || !/[!-~]/.test(fields.join(''))) return false;
    const name = bytes.subarray(FCB.name, FCB.name + FCB_LENGTH.nameAndType);
    const literal = findData(program, name);
    if (literal === undefined && !UNPARSED.test(fields[0])) return false;
    const cause = literal === undefined ? fcb : literal + shift;
    const from = literal === undefined ? '' : `, from ${placeOf(context, cause)},`;
    const lacksDrive = bytes[FCB.drive] > DRIVE_COUNT && fcb === cpu.de && !fields[0].includes(':');
    const problem = lacksDrive ? 'is out of place. An FCB begins with a drive byte: 0 for the default.' : mistake;
    const text = `The name ${quote(name)}${from} that ${bdosCall(cpu.c)?.name} finds in the FCB at ${byteName(context, cpu.de)} ${problem}`;
    return context.report({ filter: 'bdos-error', text, address, cause });
  }

  /** Without that, lower case may be meant: it hides a file from the command line. */
  private existsInUpperCase(drive: number, [name, type]: string[]): boolean {
    if (!/[a-z]/.test(name + type)) return false;
    const scb = new Scb(this.machine.memory.visible);
    const disk = this.machine.drives.disks[drive ? drive - 1 : scb.byte(ScbField.Drive)];
    const key = makeKey(scb.byte(ScbField.User), name.toUpperCase(), type.toUpperCase());
    return disk !== undefined && ifPossible(() => new Volume(disk).files().has(key)) === true;
  }
}
