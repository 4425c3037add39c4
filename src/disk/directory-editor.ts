import { type CatalogFile, readCatalog } from './catalog';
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

const USE = { released: 1, kept: 2 } as const;

/** Adds and removes whole files in a directory's bytes, in place. */
export class DirectoryEditor {
  /** The files as they were at the start. */
  readonly files: ReadonlyMap<FileKey, CatalogFile>;
  /** In both lists, the next to be used is the last. */
  private readonly freeEntries: number[] = [];
  private readonly freeBlocks: number[];

  /**
   * `without` are removed first. Blocks are handed out from the start of the disk or from its end, and those of the
   * removed files last, so that an FCB that is open on an old version does not pass for the new one.
   */
  constructor(
    readonly bytes: Uint8Array,
    private readonly dpb: Dpb,
    without: Iterable<FileKey> = [],
    from: 'start' | 'end' = 'start',
  ) {
    this.files = readCatalog(bytes, dpb);
    const kept = new Map(this.files);
    for (const key of without) {
      const file = kept.get(key);
      for (const at of file?.entries ?? []) bytes[at + ENTRY.kind] = KIND.empty;
      if (file?.xfcb !== undefined) bytes[file.xfcb + ENTRY.kind] = KIND.empty;
      kept.delete(key);
    }
    for (let at = bytes.length - ENTRY_SIZE; at >= 0; at -= ENTRY_SIZE) {
      if (bytes[at + ENTRY.kind] === KIND.empty) this.freeEntries.push(at);
    }
    const uses = new Uint8Array(dpb.dsm + 1);
    for (const file of this.files.values()) file.blocks.forEach((block) => (uses[block] = USE.released));
    for (const file of kept.values()) file.blocks.forEach((block) => (uses[block] = USE.kept));
    const [released, unused]: number[][] = [[], []];
    for (let block = directoryBlocks(dpb); block <= dpb.dsm; block++) {
      if (uses[block] !== USE.kept) (uses[block] === USE.released ? released : unused).push(block);
    }
    this.freeBlocks = from === 'end' ? released.concat(unused) : unused.concat(released).reverse();
  }

  get free(): Room {
    return { entries: this.freeEntries.length, blocks: this.freeBlocks.length };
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
    const blocks = take(this.freeBlocks, needs.blocks);
    const entries = take(this.freeEntries, needs.entries);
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

  /** Puts a whole entry, such as a label, in the first free place. */
  addEntry(entry: Uint8Array): void {
    for (const at of take(this.freeEntries, 1)) this.bytes.set(entry, at);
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

function take(list: number[], count: number): number[] {
  const taken: number[] = [];
  while (taken.length < count && list.length > 0) taken.push(list.pop() as number);
  return taken;
}
