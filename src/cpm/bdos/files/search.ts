// F_SFIRST and F_SNEXT. A search's whole state is in the SCB, where programs save and restore it.
import { ENTRIES_PER_RECORD, ENTRY, EXTENTS_PER_MODULE, RECORD_SIZE } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import { ScbField } from '../../scb';
import { FCB, S2, WILDCARD } from '../fcb';
import type { FileCall } from './call';
import type { Directory } from './directory';
import { FAILED } from './failure';

/** The entry number before a search's first match and after its last. */
const NO_ENTRY = 0xffff;
/** How many bytes of the FCB are compared. */
const EVERY_ENTRY = 0;
const NAME_AND_EXTENT = 15;

export function* searchFirst(call: FileCall): Routine<number> {
  const { scb } = call.system;
  scb.setWord(ScbField.SearchFcb, call.address);
  scb.setWord(ScbField.SearchEntry, NO_ENTRY);
  scb.setByte(ScbField.SearchLength, call.fcb[FCB.drive] === WILDCARD ? EVERY_ENTRY : NAME_AND_EXTENT);
  return yield* searchNext(call);
}

export function* searchNext(call: FileCall): Routine<number> {
  const { scb, machine } = call.system;
  const directory = yield* call.drive.directory();
  const findsAll = scb.byte(ScbField.SearchLength) === EVERY_ENTRY;
  const from = (scb.word(ScbField.SearchEntry) + 1) & NO_ENTRY;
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
