import { isForeignFile } from '../../../disk/claims';
import { ATTRIBUTE_BIT, ENTRIES_PER_RECORD, ENTRY, ENTRY_SIZE, KIND, SFCB, stampField } from '../../../disk/directory';
import { lastExtent } from '../../../disk/entries';
import { FCB, FCB_LENGTH, WILDCARD } from '../fcb';
import { DriveWord, type FileState } from './state';

/** A directory entry's 32 bytes, as a view of the whole directory's. */
export type Entry = Uint8Array;

/** A drive's directory in memory. A call changes it through `edit`, and the changed records are then written back. */
export class Directory {
  /** The numbers of the records that differ from the disk's. */
  readonly changedRecords = new Set<number>();

  constructor(
    readonly bytes: Uint8Array,
    private readonly extentMask: number,
    private readonly state: FileState,
    private readonly drive: number,
  ) {}

  /** How many entries a search looks at. */
  get length(): number {
    return Math.min(this.state.word(DriveWord.EntriesUsed, this.drive), this.bytes.length / ENTRY_SIZE);
  }

  /** Finds how far the directory is in use. */
  measure(): void {
    let at = this.bytes.length - ENTRY_SIZE;
    const isSpare = (kind: number) => kind === KIND.empty || kind === KIND.sfcb;
    while (at >= ENTRIES_PER_RECORD * ENTRY_SIZE && isSpare(this.bytes[at + ENTRY.kind])) {
      at -= ENTRY_SIZE;
    }
    this.state.setWord(DriveWord.EntriesUsed, this.drive, at / ENTRY_SIZE + 1);
  }

  entry(number: number): Entry {
    return this.bytes.subarray(number * ENTRY_SIZE, (number + 1) * ENTRY_SIZE);
  }

  /** The number of the first entry from `from` on that passes a test, which is given the entry's offset. */
  findNumber(test: (at: number) => boolean, from = 0): number | undefined {
    for (let number = from, { length } = this; number < length; number++) if (test(number * ENTRY_SIZE)) return number;
    return undefined;
  }

  filter(test: (at: number) => boolean): Entry[] {
    const found = [];
    for (let number = 0, { length } = this; number < length; number++) {
      if (test(number * ENTRY_SIZE)) found.push(this.entry(number));
    }
    return found;
  }

  /** Whether the entry at offset `at` is of this kind or user, and has the name at `fcb[name]`, wildcards and all. */
  matches(at: number, kind: number, fcb: Uint8Array, name: number = FCB.name): boolean {
    const { bytes } = this;
    if (bytes[at + ENTRY.kind] !== kind || (kind >= KIND.xfcb && isForeignFile(bytes, at, this.extentMask)))
      return false;
    for (let i = 0; i < FCB_LENGTH.nameAndType; i++) {
      const wanted = fcb[name + i] & ~ATTRIBUTE_BIT;
      if (wanted !== (bytes[at + ENTRY.name + i] & ~ATTRIBUTE_BIT) && wanted !== WILDCARD) return false;
    }
    return true;
  }

  holdsExtent(at: number, extent: number): boolean {
    return ((lastExtent(this.bytes, at) ^ extent) & ~this.extentMask) === 0;
  }

  /** Every entry that `matches`. */
  named(kind: number, fcb: Uint8Array, name: number = FCB.name): Entry[] {
    return this.filter((at) => this.matches(at, kind, fcb, name));
  }

  /** The entry that holds one extent of a user's file. */
  extent(user: number, fcb: Uint8Array, extent: number): Entry | undefined {
    return this.find((at) => this.holdsExtent(at, extent) && this.matches(at, user, fcb));
  }

  xfcb(user: number, fcb: Uint8Array): Entry | undefined {
    return this.find((at) => this.matches(at, KIND.xfcb + user, fcb));
  }

  label(): Entry | undefined {
    return this.find((at) => this.bytes[at + ENTRY.kind] === KIND.label);
  }

  /** The label's `LABEL_MODE` bits, or 0 if there is no label. */
  labelMode(): number {
    return this.label()?.[ENTRY.mode] ?? 0;
  }

  /** An entry's field in its SFCB, if the directory has been prepared for date stamps. */
  stamps(entry: Entry): Uint8Array | undefined {
    const at = stampField(this.bytes, entry.byteOffset);
    return at === undefined ? undefined : this.bytes.subarray(at, at + SFCB.fieldSize);
  }

  /** Says that an entry or its stamps are about to change. */
  edit(entry: Entry): Entry {
    this.changedRecords.add(Math.floor(entry.byteOffset / ENTRY_SIZE / ENTRIES_PER_RECORD));
    return entry;
  }

  /** Makes an entry with the FCB's name, no attributes and zeros after that, in the first free place. */
  create(kind: number, fcb: Uint8Array): Entry | undefined {
    for (let at = 0; at < this.bytes.length; at += ENTRY_SIZE) {
      if (this.bytes[at + ENTRY.kind] !== KIND.empty) continue;
      const number = at / ENTRY_SIZE;
      this.state.setWord(DriveWord.EntriesUsed, this.drive, Math.max(this.length, number + 1));
      const entry = this.edit(this.entry(number)).fill(0);
      entry.set(fcb.subarray(0, FCB.ex).map((byte) => byte & ~ATTRIBUTE_BIT));
      entry[ENTRY.kind] = kind;
      this.stamps(entry)?.fill(0);
      return entry;
    }
    return undefined;
  }

  erase(entry: Entry): void {
    this.edit(entry)[ENTRY.kind] = KIND.empty;
  }

  private find(test: (at: number) => boolean): Entry | undefined {
    const number = this.findNumber(test);
    return number === undefined ? undefined : this.entry(number);
  }
}
