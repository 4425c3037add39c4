import { isForeignFile } from './claims';
import {
  ENTRY,
  ENTRY_SIZE,
  fileKey,
  type FileKey,
  KIND,
  RECORD_SIZE,
  RECORDS_PER_EXTENT,
  SFCB,
  stampField,
  USER_COUNT,
} from './directory';
import type { Dpb } from './disk';
import { blocksPerEntry, entryNumber, hasName, lastExtent, readAttributes, readBlocks } from './entries';
import { blockSize } from './format';
import { readStamp } from './stamp';

/** One file, put together from its directory entries. */
export interface CatalogFile {
  readonly key: FileKey;
  /** See `ATTRIBUTES`. */
  attributes: number;
  records: number;
  /** Bytes used in the last record; 0 means all of them. */
  byteCount: number;
  /** The block that holds each part of the file. A hole is 0 or absent. */
  readonly blocks: number[];
  /** The offsets of its entries in the directory. */
  readonly entries: number[];
  /** The offset of its first extent's entry, which bears the date stamps. */
  first?: number;
  /** The offset of its XFCB. */
  xfcb?: number;
}

/** The files in a directory, in its order; with `only`, just those. Any bytes at all are accepted. */
export function readCatalog(directory: Uint8Array, dpb: Dpb, only?: readonly FileKey[]): Map<FileKey, CatalogFile> {
  const files = new Map<FileKey, CatalogFile>();
  const xfcbs = new Map<FileKey, number>();
  for (let at = 0; at < directory.length; at += ENTRY_SIZE) {
    const kind = directory[at + ENTRY.kind];
    if (kind >= KIND.label || (only && !only.some((key) => hasName(directory, at, key)))) continue;
    const key = fileKey(kind % USER_COUNT, directory, at + ENTRY.name);
    if (only && !only.includes(key)) continue;
    if (kind >= KIND.xfcb) {
      if (!isForeignFile(directory, at, dpb.exm)) xfcbs.set(key, at);
      continue;
    }
    let file = files.get(key);
    if (!file) {
      file = { key, attributes: readAttributes(directory, at), records: 0, byteCount: 0, blocks: [], entries: [] };
      files.set(key, file);
    }
    addEntry(file, directory, at, dpb);
  }
  for (const [key, at] of xfcbs) {
    const file = files.get(key);
    if (file) file.xfcb = at;
  }
  return files;
}

function addEntry(file: CatalogFile, directory: Uint8Array, at: number, dpb: Dpb): void {
  const number = entryNumber(directory, at, dpb);
  file.entries.push(at);
  if (number === 0) {
    file.first ??= at;
    file.attributes = readAttributes(directory, at);
  }
  readBlocks(directory, at, dpb).forEach((block, i) => {
    if (block !== 0) file.blocks[number * blocksPerEntry(dpb) + i] ??= block;
  });
  const inExtent = Math.min(directory[at + ENTRY.rc], RECORDS_PER_EXTENT);
  const records = lastExtent(directory, at) * RECORDS_PER_EXTENT + inExtent;
  if (records > file.records) {
    file.records = records;
    const count = directory[at + ENTRY.byteCount];
    file.byteCount = count < RECORD_SIZE ? count : 0;
  }
}

/** The blocks that the file's records span, with 0 for a hole. */
export function usedBlocks(file: CatalogFile, dpb: Dpb): number[] {
  const length = Math.ceil((file.records * RECORD_SIZE) / blockSize(dpb));
  return Array.from({ length }, (_, i) => file.blocks[i] ?? 0);
}

/** The file's update stamp as a host time, if it has one. */
export function updateTime(directory: Uint8Array, file: CatalogFile): number | undefined {
  const field = file.first === undefined ? undefined : stampField(directory, file.first);
  return field === undefined ? undefined : readStamp(directory, field + SFCB.updated);
}

/** The offset of the directory label. */
export function findLabel(directory: Uint8Array): number | undefined {
  for (let at = 0; at < directory.length; at += ENTRY_SIZE) if (directory[at + ENTRY.kind] === KIND.label) return at;
  return undefined;
}

/**
 * A file's records less the padding that its byte count marks. CP/M leaves the count as it was when a file grows, so
 * the count is believed only where all that follows it is one of `fillers`.
 */
export function withoutPadding(records: Uint8Array, byteCount: number, fillers: readonly number[]): Uint8Array {
  if (byteCount === 0 || records.length === 0) return records;
  const end = records.length - RECORD_SIZE + byteCount;
  const padded = fillers.some((filler) => records.subarray(end).every((byte) => byte === filler));
  return padded ? records.subarray(0, end) : records;
}
