// The calls that act on all of a file's directory entries, and need no open FCB.
import { ATTRIBUTE_BIT, ENTRY, KIND, LABEL_MODE, RECORDS_PER_EXTENT } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import { ATTRIBUTE, FCB, FCB_LENGTH, hasAttribute, randomRecord, setAttribute, setRandomRecord } from '../fcb';
import type { FileCall } from './call';
import type { Directory, Entry } from './directory';
import { blockIn, blockMapSlots, extentOf, recordCount, setBlock, setExtent, slotOf } from './extent';
import { ErrorCode, FAILED, Failure, OK } from './failure';
import { noteBatchFile } from './open';
import { copyModeToSfcb, needOwnership } from './passwords';
import { stamp } from './stamps';

const INTERFACE_ATTRIBUTES = [ATTRIBUTE.xfcbOnly, ATTRIBUTE.option, ATTRIBUTE.writeLocked, ATTRIBUTE.fromUserZero];

/** How many records the file has up to the end of this entry. */
const endOf = (entry: Entry) => extentOf(entry) * RECORDS_PER_EXTENT + recordCount(entry);

/** F_DELETE. The host's copy stays until the next commit, so that a file that is made anew replaces it in one step. */
export function* deleteFiles(call: FileCall): Routine<number> {
  const { fcb, drive, user } = call;
  const directory = yield* drive.directory();
  const entries = directory.named(user, fcb);
  const xfcbs = directory.named(KIND.xfcb + user, fcb);
  const xfcbOnly = hasAttribute(fcb, ATTRIBUTE.xfcbOnly);
  if (entries.length + xfcbs.length === 0) return FAILED;
  needChangeable(call, directory, entries);
  for (const xfcb of xfcbs) directory.erase(xfcb);
  for (const entry of entries) {
    if (xfcbOnly) copyModeToSfcb(directory, entry, 0);
    else {
      drive.freeBlocksOf(entry);
      directory.erase(entry);
    }
  }
  return OK;
}

/** F_RENAME. */
export function* renameFile(call: FileCall): Routine<number> {
  const { fcb, user } = call;
  call.needPlainName();
  const directory = yield* call.drive.directory();
  needOwnership(call, directory);
  call.needPlainName(FCB.newName);
  if (directory.named(user, fcb, FCB.newName).length > 0) throw new Failure(ErrorCode.FileExists);
  const entries = directory.named(user, fcb);
  if (entries.length === 0) return FAILED;
  needChangeable(call, directory, entries);
  for (const orphan of directory.named(KIND.xfcb + user, fcb, FCB.newName)) directory.erase(orphan);
  for (const entry of [...entries, ...directory.named(KIND.xfcb + user, fcb)]) {
    directory.edit(entry);
    for (let i = 0; i < FCB_LENGTH.nameAndType; i++) {
      entry[ENTRY.name + i] = (entry[ENTRY.name + i] & ATTRIBUTE_BIT) | (fcb[FCB.newName + i] & ~ATTRIBUTE_BIT);
    }
  }
  noteBatchFile(call, FCB.newName);
  yield* call.commit([call.key(), call.key(FCB.newName)]);
  return OK;
}

/** F_ATTRIB. */
export function* setAttributes(call: FileCall): Routine<number> {
  const { fcb } = call;
  call.needPlainName();
  const directory = yield* call.drive.directory();
  needOwnership(call, directory);
  const entries = directory.named(call.user, fcb);
  if (entries.length === 0) return FAILED;
  call.needWritableDisk();
  for (const entry of entries) {
    directory.edit(entry).set(fcb.subarray(FCB.name, FCB.ex), ENTRY.name);
    for (const attribute of INTERFACE_ATTRIBUTES) setAttribute(entry, attribute, false);
    if (hasAttribute(fcb, ATTRIBUTE.option)) entry[ENTRY.byteCount] = fcb[FCB.cr];
  }
  yield* call.commit();
  return OK;
}

/** F_SIZE. */
export function* computeSize({ fcb, drive, user }: FileCall): Routine<number> {
  const entries = (yield* drive.directory()).named(user, fcb);
  setRandomRecord(fcb, Math.max(0, ...entries.map(endOf)));
  return entries.length > 0 ? OK : FAILED;
}

/** F_TRUNCATE. */
export function* truncateFile(call: FileCall): Routine<number> {
  const { fcb, drive, user } = call;
  const { dpb } = drive;
  call.needPlainName();
  const directory = yield* drive.directory();
  needOwnership(call, directory);
  const record = randomRecord(fcb);
  const extent = Math.floor(record / RECORDS_PER_EXTENT);
  const entries = directory.named(user, fcb);
  const last = directory.extent(user, fcb, extent);
  if (!last || record >= endOf(last) || entries.every((entry) => endOf(entry) <= record + 1)) return FAILED;
  const end = last.slice();
  setExtent(end, extent);
  end[ENTRY.rc] = (record % RECORDS_PER_EXTENT) + 1;
  const lastSlot = slotOf(end, record % RECORDS_PER_EXTENT, dpb);
  if (blockIn(end, lastSlot, dpb) === 0) return FAILED;
  needChangeable(call, directory, entries);

  for (const entry of entries.filter((other) => extentOf(other) > (extent | dpb.exm))) {
    drive.freeBlocksOf(entry);
    directory.erase(entry);
  }
  for (let slot = lastSlot + 1; slot < blockMapSlots(dpb); slot++) {
    drive.allocation.record(blockIn(end, slot, dpb), false);
    setBlock(end, slot, 0, dpb);
  }
  setAttribute(end, ATTRIBUTE.archive, false);
  directory.edit(last).set(end);
  yield* stamp(call, directory, directory.extent(user, fcb, 0), LABEL_MODE.update);
  yield* call.commit();
  return OK;
}

function needChangeable(call: FileCall, directory: Directory, entries: readonly Entry[]): void {
  if (entries.some((entry) => hasAttribute(entry, ATTRIBUTE.readOnly))) throw new Failure(ErrorCode.ReadOnlyFile);
  needOwnership(call, directory);
  call.needWritableDisk();
}
