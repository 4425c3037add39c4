/** Where commands come from: a chaining program, the rest of a line with `!`, a $$$.SUB file, or the console. */
import { RECORD_SIZE } from '../../disk/directory';
import type { Routine } from '../../machine/routines';
import { Ascii, bytesOf, driveLetter, textOf } from '../ascii';
import { FCB, FCB_LENGTH, randomRecord } from '../bdos/fcb';
import { FAILED } from '../bdos/files/failure';
import { parseFileName } from '../bdos/parse';
import { Bdos } from '../calls';
import { PAGE_SIZE, PageZero } from '../layout';
import { Prefix, baseBelow, newPrefix } from '../loader/chain';
import { CcpFlag, ChainFlag, ScbField } from '../scb';
import type { Transient } from '../transient';
import { callReturningErrors } from './file-calls';
import { takeCtrlC } from './pager';

export const MAX_LINE = 231;
/** The waiting commands start in the prefix's reserved bytes, so that the longest line's fit in one page. */
const PENDING_TEXT = Prefix.IsLoader + 1;

export function chainedLine({ memory }: Transient): string {
  return textOf(memory.peekBytes(PageZero.Buffer, RECORD_SIZE - 1)).split('\0')[0];
}

/** Keeps the commands that follow a `!` in an RSX, out of the way of the programs that run first. */
export function keepForLater(io: Transient, commands: readonly string[]): void {
  const { scb } = io;
  const { chain } = io.system;
  dropPending(io);
  const base = baseBelow(chain.top, PAGE_SIZE);
  const page = new Uint8Array(PAGE_SIZE);
  page.set(newPrefix('COMMANDS', base));
  page.set(bytesOf(commands.map((command) => `${command}\r`).join('')), PENDING_TEXT);
  chain.add(base, page);
  scb.setByte(ScbField.MultipleCommandPage, base / PAGE_SIZE);
  scb.setWord(ScbField.PendingCommands, base + PENDING_TEXT);
}

/** The last record of a CP/M 2.2 batch file, which is then cut off. */
export function* batchLine(io: Transient): Routine<string | undefined> {
  const { scb, memory } = io;
  if (!scb.has(ScbField.ChainFlags, ChainFlag.BatchFileMayExist)) return undefined;
  const { fcb } = parseFileName('$$$.SUB');
  fcb[FCB.drive] = scb.byte(ScbField.TemporaryDrive);
  const address = io.allocate(fcb);
  const call = (number: number) => callReturningErrors(io, number, address);

  let line;
  let hasMore = false;
  if ((yield* call(Bdos.F_OPEN)) !== FAILED) {
    yield* call(Bdos.F_SIZE);
    const records = randomRecord(memory.peekBytes(address, FCB_LENGTH.random));
    memory.pokeWord(address + FCB.random, records - 1);
    if ((yield* call(Bdos.F_READRAND)) === 0) {
      line = textOf(memory.peekBytes(PageZero.Buffer + 1, Math.min(memory.peek(PageZero.Buffer), RECORD_SIZE - 1)));
      memory.pokeWord(address + FCB.random, records - 2);
      hasMore = records > 1 && (yield* call(Bdos.F_TRUNCATE)) !== FAILED;
    }
    if (!hasMore) yield* call(Bdos.F_DELETE);
  }
  scb.setBits(ScbField.ChainFlags, ChainFlag.BatchFileMayExist, hasMore);
  return line;
}

/** Prompts and reads. A command that is waiting is "typed" by the BDOS, so it shows after its prompt. */
export function* promptedLine(io: Transient): Routine<string> {
  const { scb, memory } = io;
  if (scb.word(ScbField.PendingCommands) && (yield* takeCtrlC(io))) scb.setWord(ScbField.PendingCommands, 0);
  const isRedirected = scb.has(ScbField.CcpFlags, CcpFlag.InputRedirected);
  if (!isRedirected && !scb.word(ScbField.PendingCommands)) dropPending(io);
  const pending = scb.word(ScbField.PendingCommands);

  const user = scb.byte(ScbField.CcpUser);
  yield* io.print(`${user || ''}${driveLetter(scb.byte(ScbField.CcpDrive))}>`);
  if (pending) scb.setWord(ScbField.InputText, pending);
  const line = yield* io.readLine(MAX_LINE);
  yield* io.print('\r\n');

  if (pending) {
    const next = scb.word(ScbField.InputTextEnd);
    if (next && memory.peek(next) !== Ascii.Nul) scb.setWord(ScbField.PendingCommands, next);
    else dropPending(io);
  }
  return line;
}

function dropPending({ scb, system: { chain } }: Transient): void {
  const base = scb.byte(ScbField.MultipleCommandPage) * PAGE_SIZE;
  scb.setWord(ScbField.PendingCommands, 0);
  scb.setByte(ScbField.MultipleCommandPage, 0);
  if (!chain.modules()?.includes(base)) return;
  chain.flagForRemoval(base);
  chain.removeFlagged();
}
