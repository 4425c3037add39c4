/** The six commands that need no program file. */
import { ENTRY_SIZE, RECORD_SIZE } from '../../disk/directory';
import type { Routine } from '../../machine/routines';
import { Ascii, driveLetter, textOf, upperCase } from '../ascii';
import { ATTRIBUTE, FCB, FCB_LENGTH, WILDCARD, hasAttribute, hasWildcard, paddedName } from '../bdos/fcb';
import { FAILED } from '../bdos/files/failure';
import { Bdos } from '../calls';
import { PageZero } from '../layout';
import { ScbField } from '../scb';
import type { Transient } from '../transient';
import { BadWord, MAX_USER, readOperands } from './command-line';
import { callReturningErrors, offerPassword } from './file-calls';
import { Pager } from './pager';
import { invocationOf, runProgram } from './programs';

type BuiltIn = (io: Transient, tail: string) => Routine;

const BUILT_INS: Record<string, BuiltIn> = {
  DIR: (io, tail) => list(io, tail, false),
  DIRSYS: (io, tail) => list(io, tail, true),
  ERASE: erase,
  RENAME: rename,
  TYPE: type,
  USER: user,
};

const SHORTEST_ABBREVIATION = 3;
const COLUMN_WIDTH = 16;
const NO_FILE = 'No File\r\n';

export function findBuiltIn(word: string): BuiltIn | undefined {
  if (word.length < SHORTEST_ABBREVIATION) return undefined;
  return Object.entries(BUILT_INS).find(([name]) => name.startsWith(word))?.[1];
}

function* list(io: Transient, tail: string, wantsSystem: boolean): Routine {
  if (tail.includes('[')) return yield* handOver(io, 'DIR', tail);
  const [{ fcb }] = readOperands(tail, 1);
  if (fcb[FCB.name] === Ascii.Space) fcb.fill(WILDCARD, FCB.name, FCB.ex);
  const names = [];
  let hasSkipped = false;
  for (
    let slot = yield* io.call(Bdos.F_SFIRST, io.allocate(fcb));
    slot !== FAILED;
    slot = yield* io.call(Bdos.F_SNEXT)
  ) {
    const entry = io.memory.peekBytes(PageZero.Buffer + slot * ENTRY_SIZE, ENTRY_SIZE);
    if (hasAttribute(entry, ATTRIBUTE.system) === wantsSystem) names.push(`: ${paddedName(entry).join(' ')} `);
    else hasSkipped = true;
  }

  const drive = driveLetter(fcb[FCB.drive] ? fcb[FCB.drive] - 1 : io.scb.byte(ScbField.Drive));
  const columns = Math.max(Math.floor((io.scb.byte(ScbField.ConsoleWidth) + 1) / COLUMN_WIDTH), 1);
  const rows = [];
  for (let at = 0; at < names.length; at += columns) rows.push(drive + names.slice(at, at + columns).join(''));
  if (hasSkipped) rows.push(`${wantsSystem ? 'NON-' : ''}SYSTEM FILE(S) EXIST`);
  const pager = new Pager(io);
  for (const [index, row] of rows.entries()) yield* pager.print(index > 0 ? `\r\n${row}` : row);
  yield* io.print(rows.length > 0 ? '\r\n' : NO_FILE);
}

function* type(io: Transient, tail: string): Routine {
  if (needsProgram(tail)) return yield* handOver(io, 'TYPE', tail);
  const [{ fcb }] = readOperands(tail, 1);
  const address = io.allocate(fcb);
  if ((yield* callOnFile(io, Bdos.F_OPEN, address, fcb)) === FAILED) return yield* explainFailure(io, 'TYPE', tail);
  const pager = new Pager(io);
  while ((yield* io.call(Bdos.F_READ, address)) === 0) {
    const record = io.memory.peekBytes(PageZero.Buffer, RECORD_SIZE);
    const end = record.indexOf(Ascii.EndOfFile);
    yield* pager.print(textOf(end < 0 ? record : record.subarray(0, end)));
    if (end >= 0) break;
  }
  yield* io.print('\r\n');
}

function* erase(io: Transient, tail: string): Routine {
  if (needsProgram(tail)) return yield* handOver(io, 'ERASE', tail);
  const [{ fcb, text }] = readOperands(tail, 1);
  if (hasWildcard(fcb)) {
    yield* io.print(`ERASE ${text.split(/[ \t]/)[0]} (Y/N)? `);
    const answer = upperCase(textOf([yield* io.call(Bdos.C_READ)]));
    yield* io.print('\r\n');
    if (answer !== 'Y') return;
  }
  if ((yield* callOnFile(io, Bdos.F_DELETE, io.allocate(fcb), fcb)) === FAILED)
    yield* explainFailure(io, 'ERASE', tail);
}

function* rename(io: Transient, tail: string): Routine {
  if (needsProgram(tail)) return yield* handOver(io, 'RENAME', tail);
  const [to, from] = readOperands(tail, 2);
  const drive = from.fcb[FCB.drive] || to.fcb[FCB.drive];
  if (to.fcb[FCB.drive] && to.fcb[FCB.drive] !== drive) throw new BadWord(from.text);
  if (to.fcb[FCB.name] === Ascii.Space) return yield* io.print(NO_FILE);
  from.fcb[FCB.drive] = drive;
  const address = io.allocate(from.fcb);
  io.memory.pokeBytes(address + FCB.newName, to.fcb.subarray(FCB.name, FCB.name + FCB_LENGTH.nameAndType));
  if ((yield* callOnFile(io, Bdos.F_RENAME, address, from.fcb)) === FAILED) yield* explainFailure(io, 'RENAME', tail);
}

function* user(io: Transient, tail: string): Routine {
  let text = tail.trim();
  if (!text) {
    yield* io.print('Enter User #: ');
    text = upperCase(yield* io.readLine()).trim();
    yield* io.print('\r\n');
  }
  if (!text) return;
  const number = Number(/^\d+/.exec(text)?.[0]);
  if (!(number <= MAX_USER)) throw new BadWord(text);
  io.scb.setByte(ScbField.CcpUser, number);
}

function needsProgram(tail: string): boolean {
  return tail.trim() === '' || tail.includes('[');
}

/** Makes a call that returns its errors, once a drive that is not there has had the chance to get the usual message. */
function* callOnFile(io: Transient, number: number, address: number, parsed: Uint8Array): Routine<number> {
  const drive = io.scb.byte(ScbField.Drive);
  if (parsed[FCB.drive]) yield* io.call(Bdos.DRV_SET, parsed[FCB.drive] - 1);
  io.scb.setByte(ScbField.Drive, drive);
  offerPassword(io, parsed);
  return yield* callReturningErrors(io, number, address);
}

/** A wildcard, a password, a read-only file or a name in use is for the program of the same name to deal with. */
function explainFailure(io: Transient, program: string, tail: string): Routine {
  return io.extendedError ? handOver(io, program, tail) : io.print(NO_FILE);
}

function* handOver(io: Transient, program: string, tail: string): Routine {
  yield* runProgram(io, invocationOf(`${program}.COM`, tail));
  yield* io.print(`${program.padEnd(FCB_LENGTH.name)} COM required\r\n`);
}
