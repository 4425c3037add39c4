// Brings single files of one state of an image into another, and leaves the rest of it alone.
import { type CatalogFile, findLabel, readCatalog } from '../catalog';
import { takePlace, unclaimedBlocks } from '../claims';
import { ENTRY, ENTRY_SIZE, type FileKey, KIND, SFCB, stampField } from '../directory';
import { readBlocks, writeBlocks } from '../entries';
import { directoryBlocks } from '../format';
import type { Draft } from './draft';

const entriesOf = (file: CatalogFile) => file.entries.concat(file.xfcb ?? []);

/**
 * Makes the label and the files `keys` in `to` what they are in `from`, and erases `evicted` there. Entries and blocks
 * keep their places, except where `to` has given those to another file. False, with nothing changed, if there is no room.
 */
export function copyFiles(from: Draft, to: Draft, keys: readonly FileKey[], evicted: readonly FileKey[] = []): boolean {
  const { dpb } = from.format;
  const [source, target] = [from.directory(), to.directory()];
  const [newLabel, oldLabel] = [findLabel(source), findLabel(target)];
  const leaving = [...readCatalog(target, dpb, [...keys, ...evicted]).values()]
    .flatMap(entriesOf)
    .concat(oldLabel ?? []);
  for (const at of leaving) target[at + ENTRY.kind] = KIND.empty;

  const files = [...readCatalog(source, dpb, keys).values()];
  const isData = (block: number) => block >= directoryBlocks(dpb) && block <= dpb.dsm;
  const wanted = files.flatMap(({ entries }) => entries.flatMap((at) => readBlocks(source, at, dpb).filter(isData)));
  const blocks = place(wanted, unclaimedBlocks(target, dpb));
  const entries = place(files.flatMap(entriesOf).concat(newLabel ?? []), freeEntries(target), ENTRY_SIZE);
  if (!blocks || !entries) return false;

  for (const [at, newAt] of entries) {
    target.set(source.subarray(at, at + ENTRY_SIZE), newAt);
    if (source[at + ENTRY.kind] < KIND.xfcb) {
      const moved = readBlocks(source, at, dpb).map((block) => blocks.get(block) ?? 0);
      writeBlocks(target, newAt, dpb, moved);
    }
    const [stamps, newStamps] = [stampField(source, at), stampField(target, newAt)];
    if (newStamps === undefined) continue;
    if (stamps === undefined) target.fill(0, newStamps, newStamps + SFCB.fieldSize);
    else target.set(source.subarray(stamps, stamps + SFCB.fieldSize), newStamps);
  }
  const stale = [...blocks].filter(([block, newBlock]) => block !== newBlock || !from.sharesBlock(to, block));
  for (const [block, newBlock] of stale) to.volume.writeBlock(newBlock, from.volume.readBlock(block));
  to.volume.writeDirectory(target, [...leaving, ...entries.values()]);
  return true;
}

/** Gives each of `wanted` its own place if that is free, and otherwise one from the end, which programs reach last. */
function place(wanted: readonly number[], free: Uint8Array, unit = 1): Map<number, number> | undefined {
  const places = new Map(wanted.map((each) => [each, each]));
  let spare = free.length;
  for (const displaced of [...places.keys()].filter((each) => !takePlace(free, each / unit))) {
    spare = spare > 0 ? free.lastIndexOf(1, spare - 1) : -1;
    if (spare < 0) return undefined;
    places.set(displaced, spare * unit);
  }
  return places;
}

function freeEntries(directory: Uint8Array): Uint8Array {
  const free = new Uint8Array(directory.length / ENTRY_SIZE);
  for (let i = 0; i < free.length; i++) free[i] = Number(directory[i * ENTRY_SIZE + ENTRY.kind] === KIND.empty);
  return free;
}

/** The files of `to`, other than `keys`, that take less room in `from` or none: erased ones first. */
export function shrunkFiles(from: Draft, to: Draft, keys: readonly FileKey[]): FileKey[] {
  const now = from.files();
  const blockCount = (file: CatalogFile) => file.blocks.filter(Boolean).length;
  const hasShrunk = (old: CatalogFile, file = now.get(old.key)) =>
    !file || blockCount(file) < blockCount(old) || entriesOf(file).length < entriesOf(old).length;
  return [...to.files().values()]
    .filter((old) => !keys.includes(old.key) && hasShrunk(old))
    .map(({ key }) => key)
    .sort((a, b) => Number(now.has(a)) - Number(now.has(b)));
}
