import { END_OF_TEXT, MAX_FILE_SIZE, RECORD_SIZE } from '../directory';
import { attempt, DiskError, type Notify } from '../disk-error';
import { type LazyPage, PAGE_SIZE } from '../pages';
import type { FolderHost, HostFile } from './host';
import { toCrLf } from '../text';

const recordsIn = (size: number) => Math.ceil(size / RECORD_SIZE);

export class SourcePage implements LazyPage {
  constructor(
    readonly source: Source,
    private readonly index: number,
  ) {}

  load(): Uint8Array | undefined {
    return this.source.load()?.pages[this.index];
  }
}

/** One version of a host file as pages. It is read whole when first needed, and reads the same ever after. */
export class Source {
  /** As CP/M sees it. */
  readonly size: number;
  readonly records: number;
  readonly pages: readonly SourcePage[];
  private loaded?: { readonly bytes: Uint8Array; readonly pages: readonly Uint8Array[] };
  private tried = false;

  /** A file that is `text` is read at once, since its size depends on its line ends. */
  constructor(
    readonly file: HostFile,
    text: boolean,
    private readonly host: FolderHost,
    private readonly notify: Notify,
  ) {
    this.size = (text ? this.fetch(toCrLf, notify) : undefined) ?? file.size;
    this.records = recordsIn(this.size);
    // An array that is grown keeps room for many more, which adds up over thousands of small files.
    const pages = new Array<SourcePage>(Math.ceil(this.size / PAGE_SIZE));
    for (let index = 0; index < pages.length; index++) pages[index] = new SourcePage(this, index);
    this.pages = pages;
  }

  /** The host's own bytes, and the pages made of them. Undefined if the file could not be read. */
  load(notify = this.notify): Source['loaded'] {
    if (!this.tried) this.fetch((bytes) => this.checkLength(bytes), notify);
    return this.loaded;
  }

  /** Reads the file before the drive changes it on the host, since an earlier state of the disk may still need it. */
  pin(): void {
    this.load(() => {});
  }

  private fetch(convert: (bytes: Uint8Array) => Uint8Array, notify: Notify): number | undefined {
    let size: number | undefined;
    this.tried = true;
    attempt(() => {
      const bytes = this.host.read(this.file.path, MAX_FILE_SIZE);
      if (!bytes) throw this.changed();
      const contents = convert(bytes);
      size = contents.length;
      this.loaded = { bytes, pages: toPages(contents) };
    }, notify);
    return size;
  }

  private checkLength(bytes: Uint8Array): Uint8Array {
    if (recordsIn(bytes.length) !== this.records) throw this.changed();
    return bytes;
  }

  private changed(): DiskError {
    return new DiskError(`${this.file.path} has changed on the host. CP/M can read it again from the next command on.`);
  }
}

/** Whole pages are views of `contents`. The last record is filled with Ctrl-Z. */
function toPages(contents: Uint8Array): Uint8Array[] {
  const pages: Uint8Array[] = [];
  for (let start = 0; start < contents.length; start += PAGE_SIZE) {
    const part = contents.subarray(start, start + PAGE_SIZE);
    if (part.length === PAGE_SIZE) {
      pages.push(part);
      continue;
    }
    const last = new Uint8Array(PAGE_SIZE).fill(END_OF_TEXT, part.length, recordsIn(part.length) * RECORD_SIZE);
    last.set(part);
    pages.push(last);
  }
  return pages;
}
