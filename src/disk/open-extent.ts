import { takePlace, unclaimedBlocks } from './claims';
import { ENTRY, RECORDS_PER_EXTENT } from './directory';
import type { OpenExtent } from './disk';
import { entryNumber, lastExtent, readBlocks, writeBlocks } from './entries';
import type { Volume } from './volume';

/** Enters in the directory what only the FCBs know: the records since the extent began, or since it was opened. */
export function recordOpenExtents(volume: Volume, extents: readonly OpenExtent[]): void {
  const { dpb } = volume.disk.format;
  const directory = volume.directory();
  const files = volume.files(extents.map(({ key }) => key));
  const free = unclaimedBlocks(directory, dpb);
  const endOf = (bytes: Uint8Array, at: number) => lastExtent(bytes, at) * RECORDS_PER_EXTENT + bytes[at + ENTRY.rc];
  for (const { key, fcb } of extents) {
    const at = files.get(key)?.entries.find((at) => entryNumber(directory, at, dpb) === entryNumber(fcb, 0, dpb));
    if (at === undefined) continue;
    const [recorded, known] = [readBlocks(directory, at, dpb), readBlocks(fcb, 0, dpb)];
    // After a disk reset, the blocks that only the FCB knew of may have gone to another file.
    const agrees = (block: number, slot: number) =>
      block === 0 || (recorded[slot] === 0 ? takePlace(free, block) : block === recorded[slot]);
    if (!known.every(agrees)) continue;
    const merged = recorded.map((block, slot) => block || known[slot]);
    writeBlocks(directory, at, dpb, merged);
    if (fcb[ENTRY.rc] > RECORDS_PER_EXTENT || endOf(fcb, 0) <= endOf(directory, at)) continue;
    for (const field of [ENTRY.ex, ENTRY.rc]) directory[at + field] = fcb[field];
  }
  volume.writeDirectory(directory);
}
