/**
 * The console command processor. Like the real one it is a transient program at 0100h, and keeps what it must remember
 * in the SCB. Each command is a routine of its own, so the machine can be saved between any two.
 */
import { type Routine, jumpTo } from '../../machine/routines';
import { Ascii, driveLetter } from '../ascii';
import { FCB, hasWildcard, trimmedName } from '../bdos/fcb';
import { parseFileName } from '../bdos/parse';
import { Bdos } from '../calls';
import { PageZero, TPA_BASE } from '../layout';
import { resetProgramSettings } from '../loader/start';
import { CcpFlag, ChainFlag, ConsoleMode, PROFILE_TRIED, ReturnCode, ScbField } from '../scb';
import type { System } from '../system';
import { Transient } from '../transient';
import { findBuiltIn } from './built-ins';
import { BadWord, NoSuchProgram, readPrefix, splitLine } from './command-line';
import { PROGRAM_TYPES, invocationOf, runProgram } from './programs';
import { batchLine, chainedLine, keepForLater, promptedLine } from './sources';
import { explainUnbuilt } from './unbuilt';

type Entry = 'cold' | 'warm' | 'command';

/** Set from the line end before a prompt to the one after the command: by this, PUT tells these from a program's output. */
const BETWEEN_COMMANDS = CcpFlag.ReadingCommand | CcpFlag.OwnRecallBuffer;

export class Ccp {
  private readonly stubs: Record<Entry, Uint8Array>;

  constructor(private readonly system: System) {
    const define = (entry: (io: Transient) => Routine) =>
      system.machine.routines.define(() => this.thenNextCommand(entry(new Transient(system))));
    this.stubs = { cold: define(coldStart), warm: define(warmStart), command: define(nextCommand) };
  }

  /** Whether there is something to run that needs no one at the keyboard. */
  get hasCommandsWaiting(): boolean {
    const { scb } = this.system;
    return (
      scb.has(ScbField.ChainFlags, ChainFlag.Chain) ||
      scb.has(ScbField.CcpFlags, CcpFlag.InputRedirected) ||
      scb.word(ScbField.PendingCommands) !== 0
    );
  }

  start(entry: 'cold' | 'warm'): Routine<never> {
    this.system.events.emit((listener) =>
      listener.loaded?.({ kind: 'utility', name: 'CCP', address: TPA_BASE, size: 0 }),
    );
    return this.enter(entry);
  }

  private enter(entry: Entry): Routine<never> {
    this.system.machine.memory.pokeBytes(TPA_BASE, this.stubs[entry]);
    return jumpTo(TPA_BASE);
  }

  private *thenNextCommand(work: Routine): Routine {
    yield* work;
    if (this.system.isLaunch && !this.hasCommandsWaiting) yield* this.system.endLaunch();
    yield* this.enter('command');
  }
}

function* coldStart(io: Transient): Routine {
  io.system.chain.installLoader();
  const drive = driveLetter(io.scb.byte(ScbField.CcpDrive));
  yield* runProgram(io, { ...invocationOf(`${drive}:EXECST.COM`), isOptional: true });
  yield* warmStart(io);
}

function* warmStart(io: Transient): Routine {
  const { scb, system } = io;
  const { chain } = system;
  if (!chain.hasLoader) {
    if (!chain.isEmpty) system.machine.notice('The program damaged the chain of RSXs, so they have all been removed.');
    chain.installLoader();
  }
  yield* io.call(Bdos.DRV_FREEBLOCKS);
  resetProgramSettings(scb);
  scb.setWord(ScbField.ConsoleMode, ConsoleMode.StatusSeesOnlyCtrlC);
  // An RSX that borrows the DMA address puts back the last one that it saw go by.
  yield* io.call(Bdos.F_DMASET, PageZero.Buffer);
  if (scb.has(ScbField.CcpFlags, CcpFlag.ReadingCommand)) yield* io.call(Bdos.DRV_ALLRESET);
  scb.setBits(ScbField.CcpFlags, BETWEEN_COMMANDS, false);
  if (!scb.has(ScbField.ChainFlags, ChainFlag.KeepRsxs)) chain.removeFlagged();

  const isChained = scb.has(ScbField.ChainFlags, ChainFlag.Chain);
  if (!isChained || !scb.has(ScbField.ChainFlags, ChainFlag.KeepDriveAndUser)) selectOwnDriveAndUser(io);
  scb.setBits(ScbField.ChainFlags, ChainFlag.Chain | ChainFlag.KeepDriveAndUser | ChainFlag.KeepRsxs, false);
  if (isChained) return yield* runLine(io, chainedLine(io), true);

  if (!scb.has(ScbField.ProfileFlags, PROFILE_TRIED) && !system.isLaunch) {
    scb.setBits(ScbField.ProfileFlags, PROFILE_TRIED);
    yield* runProgram(io, { ...invocationOf('PROFILE.SUB'), isOptional: true });
  }
  scb.setBits(ScbField.CcpFlags, BETWEEN_COMMANDS);
  yield* io.print('\r\n');
}

function* nextCommand(io: Transient): Routine {
  selectOwnDriveAndUser(io);
  io.scb.setBits(ScbField.CcpFlags, BETWEEN_COMMANDS);
  const batched = yield* batchLine(io);
  const isTyped = batched === undefined && !io.system.ccp.hasCommandsWaiting;
  const line = batched ?? (yield* promptedLine(io));
  io.scb.setBits(ScbField.CcpFlags, BETWEEN_COMMANDS, false);
  io.system.files.startCommand(isTyped);
  yield* runLine(io, line, false);
  // What a built-in has erased or renamed reaches the host now.
  io.system.machine.drives.endProgram();
}

function selectOwnDriveAndUser({ scb }: Transient): void {
  scb.setByte(ScbField.Drive, scb.byte(ScbField.CcpDrive));
  scb.setByte(ScbField.User, scb.byte(ScbField.CcpUser));
}

function* runLine(io: Transient, line: string, isChained: boolean): Routine {
  const { scb } = io;
  const { command, isConditional, rest } = splitLine(line);
  const code = scb.word(ScbField.ReturnCode);
  if (isConditional && code >= ReturnCode.FirstFailure && code !== ReturnCode.CtrlC) return;
  if (rest) keepForLater(io, rest);
  if (!command) return;
  if (!scb.has(ScbField.CcpFlags, CcpFlag.InputRedirected)) {
    scb.setByte(ScbField.PageMode, scb.byte(ScbField.DefaultPageMode));
  }
  try {
    yield* runCommand(io, command, isChained);
  } catch (error) {
    if (!(error instanceof BadWord)) throw error;
    // With no prompt to come, the exit status is all that can tell a script.
    if (isChained && io.system.isLaunch) scb.setWord(ScbField.ReturnCode, ReturnCode.FirstFailure);
    yield* io.print(`${error.message}?\r\n`);
    if (error instanceof NoSuchProgram) yield* explainUnbuilt(io, error.fcb);
  }
}

function* runCommand(io: Transient, command: string, isChained: boolean): Routine {
  const { drive, user, length } = readPrefix(command);
  if (command.slice(length).trim() === '') return yield* changeDriveAndUser(io, drive, user);

  const { fcb, isValid, end, next } = parseFileName(command, user === undefined ? 0 : length);
  const [name, type] = trimmedName(fcb);
  const isProgramName = fcb[FCB.name] !== Ascii.Space && !hasWildcard(fcb) && ['', ...PROGRAM_TYPES].includes(type);
  if (!isValid || !isProgramName || user !== undefined) throw new BadWord(command, length);
  const tail = next === undefined ? '' : command.slice(command[next] === '.' ? end : next);

  const builtIn = drive === undefined && !type ? findBuiltIn(name) : undefined;
  if (builtIn) return yield* builtIn(io, tail);
  yield* runProgram(io, { fcb, tail, command, isChained });
  throw new NoSuchProgram(command, length, fcb);
}

function* changeDriveAndUser(io: Transient, drive?: number, user?: number): Routine {
  if (user !== undefined) io.scb.setByte(ScbField.CcpUser, user);
  if (drive === undefined) return;
  yield* io.call(Bdos.DRV_SET, drive);
  io.scb.setByte(ScbField.CcpDrive, drive);
}
