import { type CatalogFile, readCatalog } from './catalog';
import { forEachClaim } from './claims';
import {
  ENTRY,
  ENTRY_SIZE,
  EXTENTS_PER_MODULE,
  type FileKey,
  KIND,
  RECORD_SIZE,
  RECORDS_PER_EXTENT,
  SFCB,
  stampField,
} from './directory';
import type { Dpb } from './disk';
import { blocksPerEntry, entryCapacity, writeBlocks, writeName } from './entries';
import { blockSize, directoryBlocks } from './format';
import { writeStamp } from './stamp';

export interface NewFile {
  readonly key: FileKey;
  /** In bytes. */
  readonly size: number;
  readonly attributes?: number;
  /** By default, what `size` gives. */
  readonly byteCount?: number;
  readonly created?: number;
  readonly updated?: number;
  /** A whole XFCB, whose name is replaced. */
  readonly xfcb?: Uint8Array;
}

export interface Room {
  entries: number;
  blocks: number;
}

export interface EditorOptions {
  /** Files to remove first. */
  readonly without?: Iterable<FileKey>;
  /** Whether blocks are handed out from the end of the disk. */
  readonly fromEnd?: boolean;
  /** For a directory that is known to have no files, its free entries. Then it is not read, which saves start-up time. */
  readonly emptyWith?: number;
}

const USE = { free: 0, released: 1, taken: 2 } as const;

/** Adds and removes whole files in a directory's bytes, in place. */
export class DirectoryEditor {
  /** The files as they were at the start. */
  readonly files: ReadonlyMap<FileKey, CatalogFile>;
  /** The room before anything is added. */
  readonly free: Readonly<Room>;
  private readonly entries: Iterator<number>;
  private readonly blocks: Iterator<number>;

  constructor(
    readonly bytes: Uint8Array,
    private readonly dpb: Dpb,
    { without = [], fromEnd = false, emptyWith }: EditorOptions = {},
  ) {
    this.files = emptyWith === undefined ? readCatalog(bytes, dpb) : new Map();
    const reserved = directoryBlocks(dpb);
    const uses = new Uint8Array(dpb.dsm + 1).fill(USE.taken, 0, reserved);
    for (const key of without) {
      const file = this.files.get(key);
      for (const block of file?.blocks.filter((block) => block >= reserved) ?? []) uses[block] = USE.released;
      for (const at of file?.entries.concat(file.xfcb ?? []) ?? []) bytes[at + ENTRY.kind] = KIND.empty;
    }
    let blocks = uses.length - reserved;
    const claim = (block: number) => {
      if (block > dpb.dsm || uses[block] === USE.taken) return;
      uses[block] = USE.taken;
      blocks--;
    };
    if (emptyWith === undefined) forEachClaim(bytes, dpb, claim);
    this.free = { entries: emptyWith ?? [...freeEntries(bytes)].length, blocks };
    this.entries = freeEntries(bytes);
    this.blocks = freeBlocks(uses, fromEnd);
  }

  /** What `add` would take. */
  needs({ size, xfcb }: NewFile): Room {
    const entries = Math.max(1, Math.ceil(size / entryCapacity(this.dpb))) + (xfcb ? 1 : 0);
    return { entries, blocks: Math.ceil(size / blockSize(this.dpb)) };
  }

  /** Enters a file for which there is room, and returns the blocks that are to hold it. */
  add(file: NewFile): number[] {
    const { bytes, dpb } = this;
    const needs = this.needs(file);
    const blocks = take(this.blocks, needs.blocks);
    const entries = take(this.entries, needs.entries);
    const xfcb = file.xfcb && entries.pop();
    if (file.xfcb && xfcb !== undefined) {
      bytes.set(file.xfcb, xfcb);
      writeName(bytes, xfcb, file.key, 0, KIND.xfcb);
    }
    entries.forEach((at, i) => {
      const records = Math.ceil(Math.min(file.size, (i + 1) * entryCapacity(dpb)) / RECORD_SIZE);
      const extent = Math.max(0, Math.ceil(records / RECORDS_PER_EXTENT) - 1);
      bytes.fill(0, at, at + ENTRY_SIZE);
      writeName(bytes, at, file.key, file.attributes);
      bytes[at + ENTRY.ex] = extent % EXTENTS_PER_MODULE;
      bytes[at + ENTRY.byteCount] = file.byteCount ?? file.size % RECORD_SIZE;
      bytes[at + ENTRY.s2] = Math.floor(extent / EXTENTS_PER_MODULE);
      bytes[at + ENTRY.rc] = records - extent * RECORDS_PER_EXTENT;
      writeBlocks(bytes, at, dpb, blocks.slice(i * blocksPerEntry(dpb), (i + 1) * blocksPerEntry(dpb)));
      this.stamp(at, i === 0 ? file : {});
    });
    return blocks;
  }

  private stamp(at: number, { created, updated, xfcb }: Partial<NewFile>): void {
    const field = stampField(this.bytes, at);
    if (field === undefined) return;
    this.bytes.fill(0, field, field + SFCB.fieldSize);
    if (created !== undefined) writeStamp(this.bytes, field + SFCB.created, created);
    if (updated !== undefined) writeStamp(this.bytes, field + SFCB.updated, updated);
    if (xfcb) this.bytes[field + SFCB.passwordMode] = xfcb[ENTRY.mode];
  }
}

function* freeEntries(directory: Uint8Array): Generator<number> {
  for (let at = 0; at < directory.length; at += ENTRY_SIZE) if (directory[at + ENTRY.kind] === KIND.empty) yield at;
}

/** Those of removed files come last, so that an FCB that is open on an old version does not pass for the new one. */
function* freeBlocks(uses: Uint8Array, fromEnd: boolean): Generator<number> {
  for (const use of [USE.free, USE.released]) {
    for (let i = 0; i < uses.length; i++) {
      const block = fromEnd ? uses.length - 1 - i : i;
      if (uses[block] === use) yield block;
    }
  }
}

function take(source: Iterator<number>, count: number): number[] {
  const taken = new Array<number>(count);
  for (let i = 0; i < count; i++) taken[i] = source.next().value;
  return taken;
}
