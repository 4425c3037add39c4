import { ENTRY, RECORDS_PER_EXTENT } from './directory';
import type { OpenExtent } from './disk';
import { entryNumber, lastExtent, readBlocks, writeBlocks } from './entries';
import type { Volume } from './volume';

/** Enters in the directory what only the FCBs know: the records since the extent began, or since it was opened. */
export function recordOpenExtents(volume: Volume, extents: readonly OpenExtent[]): void {
  const { dpb } = volume.disk.format;
  const directory = volume.directory();
  const files = volume.files(extents.map(({ key }) => key));
  const endOf = (bytes: Uint8Array, at: number) => lastExtent(bytes, at) * RECORDS_PER_EXTENT + bytes[at + ENTRY.rc];
  for (const { key, fcb } of extents) {
    const at = files.get(key)?.entries.find((at) => entryNumber(directory, at, dpb) === entryNumber(fcb, 0, dpb));
    if (at === undefined) continue;
    const [recorded, known] = [readBlocks(directory, at, dpb), readBlocks(fcb, 0, dpb)];
    if (recorded.some((block, slot) => block !== 0 && known[slot] !== 0 && block !== known[slot])) continue;
    writeBlocks(
      directory,
      at,
      dpb,
      recorded.map((block, slot) => block || known[slot]),
    );
    if (fcb[ENTRY.rc] > RECORDS_PER_EXTENT || endOf(fcb, 0) <= endOf(directory, at)) continue;
    for (const field of [ENTRY.ex, ENTRY.rc]) directory[at + field] = fcb[field];
  }
  volume.writeDirectory(directory);
}
