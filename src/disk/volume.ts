import { type CatalogFile, readCatalog, usedBlocks, withoutPadding } from './catalog';
import { END_OF_TEXT, type FileKey, KIND, MAX_FILE_SIZE, RECORD_SIZE } from './directory';
import { DirectoryEditor, type NewFile } from './directory-editor';
import type { Disk } from './disk';
import { DiskError, ifPossible } from './disk-error';
import { readAttributes, writeName } from './entries';
import { blockSize, directorySize } from './format';
import { displayName } from './names';

/** What tools fill a short last record with. */
const PADDING = [END_OF_TEXT, 0];

const kilobytes = (bytes: number) => `${Math.ceil(bytes / 1024)}K`;

/** Whole files on a disk, for tools that work with no machine. Nothing reaches the host until the disk's `commit`. */
export class Volume {
  constructor(readonly disk: Disk) {}

  directory(): Uint8Array {
    return this.readData(0, directorySize(this.disk.format.dpb), 'The directory');
  }

  /** With `entries`, only the sectors that hold the entries at those offsets. */
  writeDirectory(directory: Uint8Array, entries?: readonly number[]): void {
    if (!entries) return this.writeData(0, directory);
    const { sectorSize } = this.disk.format;
    for (const start of new Set(entries.map((at) => at - (at % sectorSize)))) {
      this.writeData(start, directory.subarray(start, start + sectorSize));
    }
  }

  files(only?: readonly FileKey[]): Map<FileKey, CatalogFile> {
    return readCatalog(this.directory(), this.disk.format.dpb, only);
  }

  readBlock(block: number): Uint8Array {
    const size = blockSize(this.disk.format.dpb);
    return this.readData(block * size, size, `Block ${block}`);
  }

  writeBlock(block: number, bytes: Uint8Array): void {
    this.writeData(block * blockSize(this.disk.format.dpb), bytes);
  }

  freeBytes(): number {
    const { dpb } = this.disk.format;
    return new DirectoryEditor(this.directory(), dpb).free.blocks * blockSize(dpb);
  }

  /** The length of what `read` gives. It reads one block at most, and never fails. */
  size(file: CatalogFile): number {
    const size = blockSize(this.disk.format.dpb);
    const last = (file.records - 1) * RECORD_SIZE;
    if (file.byteCount === 0 || last < 0) return file.records * RECORD_SIZE;
    const block = file.blocks[Math.floor(last / size)];
    const read = () =>
      block ? this.readData(block * size, (last % size) + RECORD_SIZE, '') : new Uint8Array(RECORD_SIZE);
    const record = ifPossible(read)?.subarray(-RECORD_SIZE);
    return last + (record ? withoutPadding(record, file.byteCount, PADDING).length : RECORD_SIZE);
  }

  /** A file's bytes, with zeros in its holes. */
  read(file: CatalogFile): Uint8Array {
    const { dpb } = this.disk.format;
    const size = blockSize(dpb);
    const records = new Uint8Array(file.records * RECORD_SIZE);
    usedBlocks(file, dpb).forEach((block, i) => {
      if (block === 0) return;
      const length = Math.min(size, records.length - i * size);
      records.set(this.readData(block * size, length, displayName(file.key)), i * size);
    });
    return withoutPadding(records, file.byteCount, PADDING);
  }

  /** Adds a file, or replaces the one of that name. If it does not fit, throws and changes nothing. */
  write(key: FileKey, contents: Uint8Array, details: Omit<NewFile, 'key' | 'size'> = {}): void {
    const { dpb } = this.disk.format;
    const size = blockSize(dpb);
    const file = { ...details, key, size: contents.length };
    const editor = new DirectoryEditor(this.directory(), dpb, { without: [key] });
    const [needs, free] = [editor.needs(file), editor.free];
    const refuse = (reason: string) => new DiskError(`${displayName(key)} does not fit: ${reason}.`);
    if (file.size > MAX_FILE_SIZE) throw refuse('a CP/M file can hold at most 32 MB');
    if (needs.blocks > free.blocks) {
      throw refuse(`it needs ${kilobytes(needs.blocks * size)} and the disk has ${kilobytes(free.blocks * size)} free`);
    }
    if (needs.entries > free.entries) throw refuse('the directory is full');

    const records = new Uint8Array(Math.ceil(file.size / RECORD_SIZE) * RECORD_SIZE).fill(END_OF_TEXT, file.size);
    records.set(contents);
    editor.add(file).forEach((block, i) => this.writeData(block * size, records.subarray(i * size, (i + 1) * size)));
    this.writeDirectory(editor.bytes);
  }

  remove(keys: Iterable<FileKey>): void {
    this.writeDirectory(new DirectoryEditor(this.directory(), this.disk.format.dpb, { without: keys }).bytes);
  }

  /** Gives a file another name or user area, in place of any file that has them now. */
  rename(from: FileKey, to: FileKey): void {
    if (from === to) return;
    const { bytes, files } = new DirectoryEditor(this.directory(), this.disk.format.dpb, { without: [to] });
    const file = files.get(from);
    if (!file) throw new DiskError(`There is no ${displayName(from)}.`);
    for (const at of file.entries) writeName(bytes, at, to, readAttributes(bytes, at));
    if (file.xfcb !== undefined) writeName(bytes, file.xfcb, to, 0, KIND.xfcb);
    this.writeDirectory(bytes);
  }

  private readData(start: number, length: number, what: string): Uint8Array {
    const { sectorSize } = this.disk.format;
    const bytes = new Uint8Array(Math.ceil(length / sectorSize) * sectorSize);
    for (let done = 0; done < length; done += sectorSize) {
      const [track, sector] = this.locate(start + done);
      if (!this.disk.read(track, sector, bytes.subarray(done, done + sectorSize))) {
        throw new DiskError(`${what} cannot be read: track ${track}, sector ${sector} is missing or damaged.`);
      }
    }
    return bytes.subarray(0, length);
  }

  private writeData(start: number, bytes: Uint8Array): void {
    const buffer = new Uint8Array(this.disk.format.sectorSize);
    for (let done = 0; done < bytes.length; done += buffer.length) {
      const [track, sector] = this.locate(start + done);
      if (bytes.length - done < buffer.length) this.disk.read(track, sector, buffer);
      buffer.set(bytes.subarray(done, done + buffer.length));
      if (!this.disk.write(track, sector, buffer)) throw new DiskError('The disk is read-only.');
    }
  }

  /** The track and sector that hold a byte of the data area, which starts with block 0. */
  private locate(offset: number): [track: number, sector: number] {
    const { dpb, sectorSize, sectorsPerTrack, skew, firstSector } = this.disk.format;
    const index = offset / sectorSize;
    const logical = index % sectorsPerTrack;
    return [dpb.off + Math.floor(index / sectorsPerTrack), skew?.[logical] ?? firstSector + logical];
  }
}
