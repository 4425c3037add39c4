// The position and block map of an open FCB. Its first 32 bytes are laid out as a directory entry is.
import { ENTRY_SIZE, EXTENTS_PER_MODULE, RECORDS_PER_EXTENT } from '../../../disk/directory';
import type { Dpb } from '../../../disk/disk';
import { blockIn, lastExtent } from '../../../disk/entries';
import { hasWideBlocks } from '../../../disk/format';
import { ATTRIBUTE, FCB, hasAttribute, S2 } from '../fcb';

/** The number of the FCB's extent within its file. */
export const extentOf = (fcb: Uint8Array): number => lastExtent(fcb, 0);

export function setExtent(fcb: Uint8Array, extent: number): void {
  fcb[FCB.ex] = extent % EXTENTS_PER_MODULE;
  fcb[FCB.s2] = (fcb[FCB.s2] & ~S2.module) | Math.floor(extent / EXTENTS_PER_MODULE);
}

/** How many records the FCB's extent has. */
export const recordCount = (fcb: Uint8Array): number => Math.min(fcb[FCB.rc], RECORDS_PER_EXTENT);

export const blockMapSlots = (dpb: Dpb): number => (ENTRY_SIZE - FCB.blocks) / (hasWideBlocks(dpb) ? 2 : 1);

/** Which block of its directory entry holds a record of the FCB's extent. */
export function slotOf(fcb: Uint8Array, record: number, dpb: Dpb): number {
  return ((fcb[FCB.ex] & dpb.exm) * RECORDS_PER_EXTENT + record) >> dpb.bsh;
}

/** The number on the disk of the FCB's current record, or undefined if that is in a hole. */
export function currentRecord(fcb: Uint8Array, dpb: Dpb): number | undefined {
  const cr = fcb[FCB.cr];
  const block = blockIn(fcb, slotOf(fcb, cr, dpb), dpb);
  return block === 0 ? undefined : (block << dpb.bsh) + (cr % (1 << dpb.bsh));
}

/** Whether the file is read-only, or was opened in a way that allows no writing. */
export function isLocked(fcb: Uint8Array): boolean {
  const isGuarded = hasAttribute(fcb, ATTRIBUTE.writeLocked) || hasAttribute(fcb, ATTRIBUTE.fromUserZero);
  return isGuarded || hasAttribute(fcb, ATTRIBUTE.readOnly);
}

/** Says that the current record has been written, and whether a close now has something to record. */
export function noteWrite(fcb: Uint8Array): void {
  const grows = fcb[FCB.cr] >= recordCount(fcb);
  if (grows) fcb[FCB.rc] = fcb[FCB.cr] + 1;
  if (grows || hasAttribute(fcb, ATTRIBUTE.archive)) fcb[FCB.s2] &= ~S2.unmodified;
}

export function blocksIn(entry: Uint8Array, dpb: Dpb): number[] {
  const blocks = [];
  for (let slot = 0, count = blockMapSlots(dpb); slot < count; slot++) blocks.push(blockIn(entry, slot, dpb));
  return blocks;
}

/** Gives the FCB an entry's attributes. f7' and f8' are the FCB's own. */
export function loadAttributes(fcb: Uint8Array, entry: Uint8Array): void {
  fcb.set(entry.subarray(FCB.name, ATTRIBUTE.writeLocked), FCB.name);
  fcb.set(entry.subarray(FCB.type, FCB.ex), FCB.type);
}

/** Gives the FCB the blocks of the entry that holds its extent, and that extent's record count. */
export function loadBlocks(fcb: Uint8Array, entry: Uint8Array): void {
  const beyond = extentOf(fcb) - extentOf(entry);
  fcb.set(entry.subarray(FCB.blocks), FCB.blocks);
  fcb[FCB.rc] = beyond > 0 ? 0 : entry[FCB.rc] | (beyond < 0 ? RECORDS_PER_EXTENT : 0);
  fcb[FCB.s2] |= S2.unmodified;
}

/** No two blocks of a file are the same, so this marks an FCB that a close has refused. */
const INVALID = [0xff, 0xff];

export function invalidate(fcb: Uint8Array): void {
  fcb.set(INVALID, FCB.blocks);
  fcb[FCB.s2] |= S2.unmodified;
}

export function isInvalid(fcb: Uint8Array): boolean {
  return fcb[FCB.blocks] === INVALID[0] && fcb[FCB.blocks + 1] === INVALID[1];
}
