/** Finding a command's program along the search chain, and starting it. */
import { type Routine, jumpTo } from '../../machine/routines';
import { bytesOf, driveLetter } from '../ascii';
import { ATTRIBUTE, FCB, FCB_LENGTH, hasAttribute, paddedName, trimmedName } from '../bdos/fcb';
import { FAILED } from '../bdos/files/failure';
import { parseFileName } from '../bdos/parse';
import { Bdos } from '../calls';
import { LOADER_FCB, PageZero, TPA_BASE } from '../layout';
import { prepareProgram } from '../loader/start';
import { CcpFlag, ReturnCode, ScbField } from '../scb';
import { Transient } from '../transient';
import { callReturningErrors, offerPassword } from './file-calls';

export interface Invocation {
  /** The parsed command word. */
  readonly fcb: Uint8Array;
  readonly tail: string;
  /** The whole command, which is SUBMIT's tail if the word names a .SUB file. */
  readonly command: string;
  /** A chained program gets the last one's return code. */
  readonly isChained?: boolean;
  /** Whether a drive that cannot be read is passed over in silence. */
  readonly isOptional?: boolean;
}

export const PROGRAM_TYPES = ['COM', 'PRL', 'SUB'];
const SEARCH_CHAIN_LENGTH = 4;
const END_OF_CHAIN = 0xff;

/** The invocation for a command that the CCP makes up itself. */
export function invocationOf(word: string, tail = ''): Invocation {
  return { fcb: parseFileName(word).fcb, tail, command: word + tail };
}

/** Comes back only if there is no such program. */
export function* runProgram(io: Transient, invocation: Invocation): Routine {
  const [name, givenType] = trimmedName(invocation.fcb);
  for (const type of givenType ? [givenType] : searchTypes(io)) {
    for (const drive of searchDrives(io, invocation.fcb)) {
      if (!(yield* open(io, invocation, drive, type))) continue;
      yield* showName(io, drive);
      if (type !== 'SUB') return yield* load(io, invocation, drive);
      io.scb.setByte(ScbField.SubmitDrive, drive + 1);
      return yield* runProgram(io, { ...invocation, ...invocationOf('SUBMIT.COM', ` ${invocation.command}`) });
    }
  }

  const { system } = io;
  const program = ['', 'COM'].includes(givenType) ? system.programs.get(name) : undefined;
  if (!program) return;
  prepare(io, invocation, io.scb.byte(ScbField.Drive));
  system.events.emit((listener) => listener.loaded?.({ kind: 'utility', name, address: TPA_BASE, size: 0 }));
  const utility = new Transient(system, invocation.tail);
  yield* program(utility);
  yield* utility.exit();
}

function searchTypes({ scb }: Transient): string[] {
  if (scb.has(ScbField.CcpFlags, CcpFlag.SearchSubThenCom)) return ['SUB', 'COM'];
  return scb.has(ScbField.CcpFlags, CcpFlag.SearchComThenSub) ? ['COM', 'SUB'] : ['COM'];
}

/** Each drive once, 0 for A:. */
function searchDrives({ scb }: Transient, fcb: Uint8Array): Iterable<number> {
  if (fcb[FCB.drive]) return [fcb[FCB.drive] - 1];
  const drives = new Set<number>();
  for (let index = 0; index < SEARCH_CHAIN_LENGTH; index++) {
    const link = scb.byte(ScbField.SearchChain + index);
    if (link === END_OF_CHAIN) break;
    drives.add(link === 0 ? scb.byte(ScbField.Drive) : link - 1);
  }
  return drives;
}

/** The FCB is in the LOADER's pages, since the program will be read over everything below. */
function* open(io: Transient, { fcb: parsed, isOptional }: Invocation, drive: number, type: string): Routine<boolean> {
  const fcb = parsed.slice().fill(0, FCB.ex);
  fcb[FCB.drive] = drive + 1;
  fcb.set(bytesOf(type), FCB.type);
  io.memory.pokeBytes(LOADER_FCB, fcb);
  offerPassword(io, parsed);
  const opening = isOptional ? callReturningErrors(io, Bdos.F_OPEN, LOADER_FCB) : io.call(Bdos.F_OPEN, LOADER_FCB);
  return (yield* opening) !== FAILED;
}

function* showName(io: Transient, drive: number): Routine {
  if (!io.scb.has(ScbField.CcpFlags, CcpFlag.ShowProgramName)) return;
  const fcb = io.memory.peekBytes(LOADER_FCB, FCB_LENGTH.sequential);
  const origin = hasAttribute(fcb, ATTRIBUTE.fromUserZero) ? '  (User 0)' : '';
  yield* io.print(`${driveLetter(drive)}:${paddedName(fcb).join(' ')}${origin}\r\n`);
}

/** Jumps to P_LOAD with 0100h as the address to return to: the CCP will not be there any more. */
function load(io: Transient, invocation: Invocation, drive: number): Routine<never> {
  const { cpu, memory } = io.system.machine;
  prepare(io, invocation, drive);
  memory.pokeWord(LOADER_FCB + FCB.random, TPA_BASE);
  cpu.sp -= 2;
  memory.pokeWord(cpu.sp, TPA_BASE);
  cpu.c = Bdos.P_LOAD;
  cpu.de = LOADER_FCB;
  return jumpTo(PageZero.Bdos);
}

function prepare(io: Transient, { tail, isChained }: Invocation, drive: number): void {
  if (!isChained) io.scb.setWord(ScbField.ReturnCode, ReturnCode.Success);
  prepareProgram(io.system, tail, drive);
}
