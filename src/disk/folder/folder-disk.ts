import { sameBytes } from '../bytes';
import { type CatalogFile, findLabel, readCatalog, usedBlocks } from '../catalog';
import { ENTRY_SIZE, type FileKey } from '../directory';
import type { DiskChange, DiskFault } from '../disk';
import { attempt, type Notify } from '../disk-error';
import { hostPath, namePattern } from '../names';
import { PagedDisk } from '../paged-disk';
import { PAGE_SIZE, pageAt, type PageSnapshot } from '../pages';
import { defaultLabel, directoryIn, emptyDirectory, FILE_ENTRIES, folderFormat } from './geometry';
import type { FolderHost } from './host';
import { changedKeys, type FolderChange, type FolderContext, takeIn } from './intake';
import type { Link, Links } from './link';
import { type LeftOut, scanFolder } from './scan';
import { type GuestFile, WriteBack } from './write-back';

export interface FolderOptions {
  readonly readOnly?: boolean;
  /** Patterns, such as `*.ASM`, of files that have LF on the host and CR LF in CP/M. */
  readonly crlf?: readonly string[];
}

const TEMPORARY_TYPE = '$$$';

/** A host folder as a disk. Its origin holds the links to the files that the host has supplied. */
export class FolderDisk extends PagedDisk<Links> {
  readonly readOnly: boolean;
  /** What was not taken from the folder when it was mounted. */
  readonly leftOut: readonly LeftOut[];
  private readonly context: FolderContext;
  /** The links of files that CP/M made, whatever the state. */
  private readonly made = new Map<FileKey, Link>();
  private readonly zeros = new Uint8Array(PAGE_SIZE);
  private storedLabel: Uint8Array;
  /** The pages when the host last had all of them. */
  private committed: PageSnapshot;

  constructor(host: FolderHost, { readOnly = false, crlf = [] }: FolderOptions, notify: Notify) {
    const links: Links = new Map();
    const scan = scanFolder(host, links);
    super(folderFormat(scan.files.values()), links);
    const patterns = crlf.map(namePattern);
    this.context = { host, notify, isText: (key) => patterns.some((matches) => matches(key)) };
    this.readOnly = readOnly;

    const details = host.loadDetails();
    this.storedLabel = details.label ? Uint8Array.from(details.label) : defaultLabel(host.created);
    const disk = { directory: emptyDirectory(this.storedLabel), dpb: this.format.dpb, emptyWith: FILE_ENTRIES };
    const change = takeIn([...scan.files.keys()].sort(), { scan, details, links }, disk, this.context);
    this.leftOut = [...scan.leftOut, ...change.leftOut];
    this.apply(change);
    this.committed = this.pages.snapshot();
  }

  protected unwritten(): Uint8Array {
    return this.zeros;
  }

  commit(files?: readonly FileKey[]): DiskFault | undefined {
    return this.writeBack(files).fault;
  }

  poll(): DiskChange | undefined {
    const { host, notify } = this.context;
    const { unsaved } = this.writeBack();
    const links = this.links();
    links.forEach(({ held }, key) => {
      if (held && !key.endsWith(TEMPORARY_TYPE)) held.precious = true;
    });
    host.startTrashBatch();

    let change: FolderChange | undefined;
    attempt(() => {
      const scan = scanFolder(host, links);
      const keys = changedKeys(scan, links).filter((key) => !unsaved.includes(key));
      if (keys.length === 0) return;
      const disk = { directory: directoryIn(this.pages.snapshot()), dpb: this.format.dpb };
      change = takeIn(keys, { scan, details: host.loadDetails(), links }, disk, this.context);
    }, notify);
    return change?.links.size ? change : undefined;
  }

  apply(change: DiskChange): void {
    const { pages, links } = change as FolderChange;
    pages.forEach((page, index) => this.pages.set(index, page));
    this.origin = merged(this.origin, links);
  }

  close(): void {}

  private links(): Links {
    return merged(this.made, this.origin);
  }

  private linkOf(key: FileKey): Link {
    const known = this.origin.get(key) ?? this.made.get(key);
    if (known) return known;
    const link = { path: hostPath(key) };
    this.made.set(key, link);
    return link;
  }

  private writeBack(only?: readonly FileKey[]): { fault?: DiskFault; unsaved: FileKey[] } {
    const pages = this.pages.snapshot();
    if (this.readOnly || pages === this.committed) return { unsaved: [] };
    this.committed = [];
    const directory = directoryIn(pages);
    const catalog = readCatalog(directory, this.format.dpb, only);
    const links = only ? only.map((key) => [key, this.linkOf(key)] as const) : [...this.links()];
    const pass = new WriteBack(this.context, new Map(links.filter(([key, link]) => link.held && !catalog.has(key))));
    pass.run([...catalog.values()].map((file) => this.guestFile(file, directory, pages)));
    const detailsFault = attempt(() => this.storeDetails(pass, directory), this.context.notify);

    const [fault = detailsFault] = pass.faults.values();
    if (!fault && !only) this.committed = pages;
    return { fault, unsaved: [...pass.faults.keys()] };
  }

  private guestFile(file: CatalogFile, directory: Uint8Array, pages: PageSnapshot): GuestFile {
    const { key, attributes, byteCount, records, xfcb } = file;
    const blocks = usedBlocks(file, this.format.dpb);
    const contents = { records, pages: blocks.map((block) => (block === 0 ? undefined : pageAt(pages, block))) };
    return { key, attributes, byteCount, contents, link: this.linkOf(key), xfcb: entryAt(directory, xfcb) };
  }

  private storeDetails({ details: changes }: WriteBack, directory: Uint8Array): void {
    const { host } = this.context;
    const label = entryAt(directory, findLabel(directory)) ?? defaultLabel(host.created);
    const relabelled = !sameBytes(label, this.storedLabel);
    if (!relabelled && changes.size === 0) return;
    host.editDetails((stored) => {
      if (relabelled) stored.label = [...label];
      for (const [path, { details }] of changes) {
        if (details) stored.files.set(path, details);
        else stored.files.delete(path);
      }
    });
    this.storedLabel = label;
    for (const { details = {}, held } of changes.values()) if (held) held.details = JSON.stringify(details);
  }
}

function merged(older: Links, newer: Links): Links {
  if (older.size === 0) return newer;
  const links = new Map(older);
  newer.forEach((link, key) => links.set(key, link));
  return links;
}

function entryAt(directory: Uint8Array, at: number | undefined): Uint8Array | undefined {
  return at === undefined ? undefined : directory.slice(at, at + ENTRY_SIZE);
}
