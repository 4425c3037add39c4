// Brings single files of one state of an image into another, and leaves the rest of it alone.
import { type CatalogFile, findLabel, readCatalog } from '../catalog';
import { unclaimedBlocks } from '../claims';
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
  const [source, target] = [from.volume.directory(), to.volume.directory()];
  const [newLabel, oldLabel] = [findLabel(source), findLabel(target)];
  const leaving = [...readCatalog(target, dpb, [...keys, ...evicted]).values()].flatMap(entriesOf);
  for (const at of leaving.concat(oldLabel ?? [])) target[at + ENTRY.kind] = KIND.empty;

  const files = [...readCatalog(source, dpb, keys).values()];
  const isData = (block: number) => block >= directoryBlocks(dpb) && block <= dpb.dsm;
  const wanted = files.flatMap(({ entries }) => entries.flatMap((at) => readBlocks(source, at, dpb).filter(isData)));
  const blocks = place(wanted, unclaimedBlocks(target, dpb));
  const entries = place(files.flatMap(entriesOf).concat(newLabel ?? []), freeEntries(target));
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
  to.volume.writeDirectory(target);
  return true;
}

/** Gives each of `wanted` its own place if that is free, and otherwise one from the end, which programs reach last. */
function place(wanted: readonly number[], free: Set<number>): Map<number, number> | undefined {
  const places = new Map<number, number>();
  const displaced = [...new Set(wanted)].filter((each) => !(free.delete(each) && places.set(each, each)));
  if (displaced.length > free.size) return undefined;
  const spare = displaced.length > 0 ? [...free].slice(-displaced.length) : [];
  displaced.forEach((each, i) => places.set(each, spare[i]));
  return places;
}

function freeEntries(directory: Uint8Array): Set<number> {
  const free = new Set<number>();
  for (let at = 0; at < directory.length; at += ENTRY_SIZE) if (directory[at + ENTRY.kind] === KIND.empty) free.add(at);
  return free;
}

/** The files of `to`, other than `keys`, that take less room in `from` or none: erased ones first. */
export function shrunkFiles(from: Draft, to: Draft, keys: readonly FileKey[]): FileKey[] {
  const now = from.volume.files();
  const blockCount = (file: CatalogFile) => file.blocks.filter(Boolean).length;
  const hasShrunk = (old: CatalogFile, file = now.get(old.key)) =>
    !file || blockCount(file) < blockCount(old) || entriesOf(file).length < entriesOf(old).length;
  return [...to.volume.files().values()]
    .filter((old) => !keys.includes(old.key) && hasShrunk(old))
    .map(({ key }) => key)
    .sort((a, b) => Number(now.has(a)) - Number(now.has(b)));
}
