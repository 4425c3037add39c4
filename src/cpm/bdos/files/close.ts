// Recording an FCB in the directory.
import { ENTRY, USER_COUNT } from '../../../disk/directory';
import { blockIn, setBlock } from '../../../disk/entries';
import type { Routine } from '../../../machine/routines';
import { statusOf } from '../../bios/sector-transfer';
import { ATTRIBUTE, FCB, S2, setAttribute } from '../fcb';
import type { FileCall } from './call';
import type { Directory } from './directory';
import { check } from './drive';
import { blocksIn, extentOf, invalidate, isInvalid, loadBlocks, recordCount } from './extent';
import { FAILED, OK } from './failure';

/** F_CLOSE. A host with no room for the file fails it as a full directory would. */
export function* closeFile(call: FileCall): Routine<number> {
  const { fcb, drive, drives } = call;
  if (isInvalid(fcb)) return FAILED;
  if (drives.isReadOnly(drive.number)) return OK;
  if (!(fcb[FCB.s2] & S2.unmodified)) {
    const directory = yield* drive.directory();
    if (isForeign(call) && !agreesWithDirectory(call, directory)) return FAILED;
    if (!recordExtent(call, directory)) return FAILED;
  }
  // A program that rewrites its input may close the FCB that it read with first.
  if (!(fcb[FCB.s2] & S2.written) && call.inUse.hasOtherWriter(call.key(), call.address)) return OK;
  const fault = yield* call.tryCommit([call.key()]);
  if (fault === 'full') return FAILED;
  check(statusOf(fault));
  return OK;
}

/** Merges the FCB with the entry for its extent. False if there is none, or it has other blocks. */
export function recordExtent(call: FileCall, directory: Directory): boolean {
  const { fcb, drive } = call;
  const { dpb } = drive;
  if (fcb[FCB.s2] & S2.unmodified || call.drives.isReadOnly(drive.number)) return true;
  const entry = directory.extent(call.owner, fcb, extentOf(fcb));
  if (!entry) return false;
  const blocks = blocksIn(fcb, dpb);
  if (blocks.some((block, slot) => block !== 0 && ![0, block].includes(blockIn(entry, slot, dpb)))) {
    invalidate(fcb);
    return false;
  }

  directory.edit(entry);
  blocks.forEach((block, slot) => {
    if (block === 0 || blockIn(entry, slot, dpb) !== 0) return;
    setBlock(entry, slot, block, dpb);
    drive.recordBlock(block);
  });
  const beyond = extentOf(fcb) - extentOf(entry);
  if (beyond >= 0 && recordCount(fcb) > (beyond > 0 ? 0 : entry[ENTRY.rc])) {
    entry[ENTRY.ex] += beyond;
    entry[ENTRY.rc] = recordCount(fcb);
  }
  setAttribute(entry, ATTRIBUTE.archive, false);
  loadBlocks(fcb, entry);
  return true;
}

/** Whether the FCB was opened before the last change of media, or never. */
export function isForeign({ fcb, drive }: FileCall): boolean {
  return fcb[FCB.s1] !== drive.loginNumber;
}

/** Whether the FCB's file is on this disk, and no block that the FCB names is in any other place in the directory. */
export function agreesWithDirectory({ fcb, drive, owner }: FileCall, directory: Directory): boolean {
  const { dpb } = drive;
  const entry = directory.extent(owner, fcb, extentOf(fcb));
  if (!entry) return false;
  const unrecorded = new Set<number>();
  for (const [slot, block] of blocksIn(fcb, dpb).entries()) {
    const recorded = blockIn(entry, slot, dpb);
    if (block === 0 || block === recorded) continue;
    if (recorded !== 0 || !drive.allocation.isInUse(block)) return false;
    unrecorded.add(block);
  }
  if (unrecorded.size === 0) return true;
  const files = directory.filter((at) => directory.bytes[at + ENTRY.kind] < USER_COUNT);
  return !files.some((other) => blocksIn(other, dpb).some((block) => unrecorded.has(block)));
}
