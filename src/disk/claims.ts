// Which blocks a directory has given away, by the reckoning of any system that may have written it.
import { ATTRIBUTE_BIT, ENTRY, ENTRY_SIZE, EXTENTS_PER_MODULE, KIND, RECORDS_PER_EXTENT } from './directory';
import type { Dpb } from './disk';
import { blockIn } from './entries';
import { directoryBlocks, hasWideBlocks } from './format';

const SPACE = 0x20;
const DELETE = 0x7f;

/**
 * Whether an entry that CP/M Plus does not take for a file looks like one all the same. CP/M 2.2 has users 16 to 31,
 * where CP/M Plus has XFCBs, and some systems mark a hidden file in this byte. An XFCB counts no records,
 * and has its password mode where an entry has its extent.
 */
export function isForeignFile(directory: Uint8Array, at: number, extentMask: number): boolean {
  const kind = directory[at + ENTRY.kind];
  if (kind < KIND.xfcb || kind === KIND.empty || kind === KIND.label || kind === KIND.sfcb) return false;
  const [ex, rc] = [directory[at + ENTRY.ex], directory[at + ENTRY.rc]];
  // With no records, an entry can still hold the extents before its last.
  if (ex >= EXTENTS_PER_MODULE || rc > RECORDS_PER_EXTENT || (rc === 0 && (ex & extentMask) === 0)) return false;
  const name = directory.subarray(at + ENTRY.name, at + ENTRY.ex).map((byte) => byte & ~ATTRIBUTE_BIT);
  return kind < KIND.label || name.every((byte) => byte >= SPACE && byte < DELETE);
}

/** Calls `claim` with each block that a file's entry names. The number may be out of range. */
export function forEachClaim(directory: Uint8Array, dpb: Dpb, claim: (block: number) => void): void {
  const slots = (ENTRY_SIZE - ENTRY.blocks) / (hasWideBlocks(dpb) ? 2 : 1);
  for (let at = 0; at < directory.length; at += ENTRY_SIZE) {
    if (directory[at + ENTRY.kind] >= KIND.xfcb && !isForeignFile(directory, at, dpb.exm)) continue;
    for (let slot = 0; slot < slots; slot++) {
      const block = blockIn(directory, slot, dpb, at);
      if (block !== 0) claim(block);
    }
  }
}

/** For each block, 1 if it is for data and no entry names it. */
export function unclaimedBlocks(directory: Uint8Array, dpb: Dpb): Uint8Array {
  const free = new Uint8Array(dpb.dsm + 1).fill(1, directoryBlocks(dpb));
  forEachClaim(directory, dpb, (block) => (free[block] = 0));
  return free;
}

/** Takes a place from such a map, if it is free. */
export function takePlace(free: Uint8Array, place: number): boolean {
  if (!free[place]) return false;
  free[place] = 0;
  return true;
}
