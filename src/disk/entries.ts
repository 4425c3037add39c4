// Reads and writes single directory entries. `at` is always an entry's offset in the directory's bytes.
import {
  ATTRIBUTE_BIT,
  ENTRY,
  EXTENT_SIZE,
  EXTENTS_PER_MODULE,
  type FileKey,
  MODULE_COUNT,
  NAME_LENGTH,
  TYPE_LENGTH,
} from './directory';
import type { Dpb } from './disk';
import { blockSize, hasWideBlocks } from './format';

/** The bytes of a file that one entry can describe. */
export const entryCapacity = (dpb: Dpb): number => (dpb.exm + 1) * EXTENT_SIZE;

export const blocksPerEntry = (dpb: Dpb): number => entryCapacity(dpb) / blockSize(dpb);

/** The number, within the file, of the last logical extent that the entry describes. */
export function lastExtent(directory: Uint8Array, at: number): number {
  const module = directory[at + ENTRY.s2] % MODULE_COUNT;
  return module * EXTENTS_PER_MODULE + (directory[at + ENTRY.ex] % EXTENTS_PER_MODULE);
}

/** Which of its file's entries this is, from 0. */
export function entryNumber(directory: Uint8Array, at: number, dpb: Dpb): number {
  return Math.floor(lastExtent(directory, at) / (dpb.exm + 1));
}

/** One block number of an entry or an FCB, or 0 for a hole. */
export function blockIn(bytes: Uint8Array, slot: number, dpb: Dpb, at = 0): number {
  const map = at + ENTRY.blocks;
  return hasWideBlocks(dpb) ? bytes[map + 2 * slot] | (bytes[map + 2 * slot + 1] << 8) : bytes[map + slot];
}

export function setBlock(bytes: Uint8Array, slot: number, block: number, dpb: Dpb, at = 0): void {
  const isWide = hasWideBlocks(dpb);
  const field = at + ENTRY.blocks + (isWide ? 2 * slot : slot);
  bytes[field] = block;
  if (isWide) bytes[field + 1] = block >> 8;
}

/** The entry's block numbers, with 0 for a hole. */
export function readBlocks(directory: Uint8Array, at: number, dpb: Dpb): number[] {
  const blocks: number[] = [];
  for (let slot = 0, count = blocksPerEntry(dpb); slot < count; slot++) blocks.push(blockIn(directory, slot, dpb, at));
  return blocks;
}

export function writeBlocks(directory: Uint8Array, at: number, dpb: Dpb, blocks: readonly number[]): void {
  blocks.forEach((block, slot) => setBlock(directory, slot, block, dpb, at));
}

export function readAttributes(directory: Uint8Array, at: number): number {
  let attributes = 0;
  for (let i = 0; i < NAME_LENGTH + TYPE_LENGTH; i++) {
    if (directory[at + ENTRY.name + i] & ATTRIBUTE_BIT) attributes |= 1 << i;
  }
  return attributes;
}

/** Sets the entry's kind, name and attributes. `kind` is added to the key's user number. */
export function writeName(directory: Uint8Array, at: number, key: FileKey, attributes = 0, kind = 0): void {
  directory[at + ENTRY.kind] = kind + key.charCodeAt(0);
  for (let i = 0; i < NAME_LENGTH + TYPE_LENGTH; i++) {
    directory[at + ENTRY.name + i] = key.charCodeAt(1 + i) | (attributes & (1 << i) ? ATTRIBUTE_BIT : 0);
  }
}

/** Whether the entry bears the key's name and type, whatever its kind and attributes. */
export function hasName(directory: Uint8Array, at: number, key: FileKey): boolean {
  for (let i = 0; i < NAME_LENGTH + TYPE_LENGTH; i++) {
    if ((directory[at + ENTRY.name + i] & ~ATTRIBUTE_BIT) !== key.charCodeAt(1 + i)) return false;
  }
  return true;
}
