// F_SFIRST and F_SNEXT. A search's whole state is in the SCB, where programs save and restore it.
import { ENTRIES_PER_RECORD, ENTRY, EXTENTS_PER_MODULE, RECORD_SIZE } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import { ScbField } from '../../scb';
import { FCB, S2, WILDCARD } from '../fcb';
import type { FileCall } from './call';
import type { Directory } from './directory';
import { FAILED } from './failure';

/** The entry number after a search's last match. */
const NO_ENTRY = 0xffff;
/** How many bytes of the FCB are compared. */
const EVERY_ENTRY = 0;
const NAME_AND_EXTENT = 15;

export function* searchFirst(call: FileCall): Routine<number> {
  const { scb } = call.system;
  scb.setWord(ScbField.SearchFcb, call.address);
  scb.setByte(ScbField.SearchLength, call.fcb[FCB.drive] === WILDCARD ? EVERY_ENTRY : NAME_AND_EXTENT);
  return yield* searchFrom(call, 0);
}

export function* searchNext(call: FileCall): Routine<number> {
  const last = call.system.scb.word(ScbField.SearchEntry);
  return last === NO_ENTRY ? FAILED : yield* searchFrom(call, last + 1);
}

function* searchFrom(call: FileCall, from: number): Routine<number> {
  const { scb, machine } = call.system;
  const directory = yield* call.drive.directory();
  const findsAll = scb.byte(ScbField.SearchLength) === EVERY_ENTRY;
  const number = directory.findNumber((at) => findsAll || isWanted(call, directory, at), from);
  scb.setWord(ScbField.SearchEntry, number ?? NO_ENTRY);
  if (number === undefined) return FAILED;
  const record = Math.floor(number / ENTRIES_PER_RECORD) * RECORD_SIZE;
  machine.memory.writeBytes(call.dma, directory.bytes.subarray(record, record + RECORD_SIZE));
  return number % ENTRIES_PER_RECORD;
}

function isWanted({ fcb, user }: FileCall, directory: Directory, at: number): boolean {
  if (!directory.matches(at, user, fcb)) return false;
  if (fcb[FCB.ex] !== WILDCARD) return directory.holdsExtent(at, fcb[FCB.ex] % EXTENTS_PER_MODULE);
  return fcb[FCB.s2] === WILDCARD || ((fcb[FCB.s2] ^ directory.bytes[at + ENTRY.s2]) & S2.module) === 0;
}
