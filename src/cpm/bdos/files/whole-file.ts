// The calls that act on all of a file's directory entries, and need no open FCB.
import { ATTRIBUTE_BIT, ENTRY, fileKey, KIND, LABEL_MODE, RECORDS_PER_EXTENT } from '../../../disk/directory';
import { setBlock } from '../../../disk/entries';
import type { Routine } from '../../../machine/routines';
import {
  ATTRIBUTE,
  clearInterfaceAttributes,
  FCB,
  FCB_LENGTH,
  hasAttribute,
  randomRecord,
  setAttribute,
  setRandomRecord,
} from '../fcb';
import type { FileCall } from './call';
import type { Directory, Entry } from './directory';
import { blocksIn, extentOf, recordCount, setExtent } from './extent';
import type { Drive } from './drive';
import { ErrorCode, FAILED, Failure, OK } from './failure';
import { noteBatchFile } from './open';
import { copyModeToSfcb, needOwnership } from './passwords';
import { stamp } from './stamps';

/** How many records the file has up to the end of this entry. */
const endOf = (entry: Entry) => extentOf(entry) * RECORDS_PER_EXTENT + recordCount(entry);

/** F_DELETE. The host's copy stays until a flush or the program's end, so that a file that is made anew replaces it in one step. */
export function* deleteFiles(call: FileCall): Routine<number> {
  const { fcb, drive, user } = call;
  call.needUnprotectedDrive();
  const directory = yield* drive.directory();
  const entries = directory.named(user, fcb);
  const xfcbs = directory.named(KIND.xfcb + user, fcb);
  const xfcbOnly = hasAttribute(fcb, ATTRIBUTE.xfcbOnly);
  if (entries.length + xfcbs.length === 0) return FAILED;
  needChangeable(call, directory, xfcbOnly ? [] : entries);
  for (const xfcb of xfcbs) directory.erase(xfcb);
  for (const entry of entries) {
    copyModeToSfcb(directory, entry, 0);
    if (xfcbOnly) continue;
    call.inUse.erased(fileKey(user, entry, ENTRY.name));
    drive.freeBlocksOf(entry);
    directory.erase(entry);
  }
  return OK;
}

/** F_RENAME. */
export function* renameFile(call: FileCall): Routine<number> {
  const { fcb, user } = call;
  call.needUnprotectedDrive();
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
  call.inUse.erased(call.key());
  return OK;
}

/** F_ATTRIB. */
export function* setAttributes(call: FileCall): Routine<number> {
  const { fcb } = call;
  const setsByteCount = hasAttribute(fcb, ATTRIBUTE.option);
  clearInterfaceAttributes(fcb);
  call.needPlainName();
  call.needUnprotectedDrive();
  const directory = yield* call.drive.directory();
  needOwnership(call, directory);
  const entries = directory.named(call.user, fcb);
  if (entries.length === 0) return FAILED;
  call.needWritableDisk();
  for (const entry of entries) {
    directory.edit(entry).set(fcb.subarray(FCB.name, FCB.ex), ENTRY.name);
    if (setsByteCount) entry[ENTRY.byteCount] = fcb[FCB.cr];
  }
  yield* call.commitDetails();
  return OK;
}

/** F_SIZE. */
export function* computeSize({ fcb, drive, user }: FileCall): Routine<number> {
  const entries = (yield* drive.directory()).named(user, fcb);
  setRandomRecord(fcb, Math.max(0, ...entries.map(endOf)));
  return entries.length > 0 ? OK : FAILED;
}

/** F_TRUNCATE. Like an erasure, it may be the start of a rewrite, and waits for a close or the program's end. */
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
  if (!last || record >= endOf(last)) return FAILED;
  needChangeable(call, directory, entries);

  for (const entry of entries.filter((other) => extentOf(other) > (extent | dpb.exm))) {
    drive.freeBlocksOf(entry);
    directory.erase(entry);
  }
  cutEntry(drive, directory.edit(last), record);
  yield* stamp(call, directory, directory.extent(user, fcb, 0), LABEL_MODE.update);
  call.inUse.truncated(call.key());
  return OK;
}

/** Makes `record` the entry's last. If that is in a hole, the entry ends with the last block before it. */
function cutEntry({ dpb, allocation }: Drive, entry: Entry, record: number): void {
  const firstExtent = extentOf(entry) & ~dpb.exm;
  const wanted = record + 1 - firstExtent * RECORDS_PER_EXTENT;
  let allocated = 0;
  blocksIn(entry, dpb).forEach((block, slot) => {
    if (slot << dpb.bsh >= wanted) {
      allocation.record(block, false);
      setBlock(entry, slot, 0, dpb);
    } else if (block !== 0) allocated = (slot + 1) << dpb.bsh;
  });
  const records = Math.min(wanted, allocated);
  const wholeExtents = Math.max(Math.ceil(records / RECORDS_PER_EXTENT) - 1, 0);
  setExtent(entry, firstExtent + wholeExtents);
  entry[ENTRY.byteCount] = 0;
  entry[ENTRY.rc] = records - wholeExtents * RECORDS_PER_EXTENT;
  setAttribute(entry, ATTRIBUTE.archive, false);
}

function needChangeable(call: FileCall, directory: Directory, entries: readonly Entry[]): void {
  if (entries.some((entry) => hasAttribute(entry, ATTRIBUTE.readOnly))) throw new Failure(ErrorCode.ReadOnlyFile);
  needOwnership(call, directory);
  call.needWritableDisk();
}
