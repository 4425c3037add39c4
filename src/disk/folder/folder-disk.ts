import { sameBytes } from '../bytes';
import { type CatalogFile, findLabel, readCatalog, usedBlocks } from '../catalog';
import { ENTRY_SIZE, type FileKey } from '../directory';
import type { DiskChange, DiskFault } from '../disk';
import { attempt, HostError, type Notify } from '../disk-error';
import { HostDisk, type Unsaved } from '../host-disk';
import { hostPath, listNames, namePattern } from '../names';
import { PAGE_SIZE, pageAt, type PageSnapshot } from '../pages';
import { isBatchFile, isSubmitFile } from './batch-files';
import { defaultLabel, directoryIn, emptyDirectory, FILE_ENTRIES, folderFormat } from './geometry';
import type { FolderHost } from './host';
import { changedKeys, type FolderChange, type FolderContext, takeIn } from './intake';
import { isIntact, type Link, type Links } from './link';
import { type LeftOut, scanFolder, TOO_LARGE } from './scan';
import { differs, type GuestFile, WriteBack } from './write-back';

export interface FolderOptions {
  readonly readOnly?: boolean;
  /** Patterns, such as `*.ASM`, of files that have LF on the host and CR LF in CP/M. */
  readonly crlf?: readonly string[];
}

/** A host folder as a disk. Its origin holds the links to the files that the host has supplied. */
export class FolderDisk extends HostDisk<Links> {
  readonly readOnly: boolean;
  /** What was not taken from the folder when it was mounted. */
  readonly leftOut: readonly LeftOut[];
  /** What to tell the user, if some of that was left for lack of room. */
  readonly overflowReport?: string;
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
    super(folderFormat(scan.files.values()), links, host.trash, notify);
    const patterns = crlf.map(namePattern);
    this.context = { host, notify, recent: this.recent, isText: (key) => patterns.some((matches) => matches(key)) };
    this.readOnly = readOnly;

    const details = host.loadDetails();
    this.storedLabel = details.label ? Uint8Array.from(details.label) : defaultLabel(host.created);
    const disk = { directory: emptyDirectory(this.storedLabel), dpb: this.format.dpb, emptyWith: FILE_ENTRIES };
    const change = takeIn([...scan.files.keys()].sort(), { scan, details, links }, disk, this.context);
    this.leftOut = [...scan.leftOut, ...change.leftOut];
    this.overflowReport = overflowReport(change.leftOut);
    this.apply(change);
    this.committed = this.pages.snapshot();
  }

  protected unwritten(): Uint8Array {
    return this.zeros;
  }

  commit(files?: readonly FileKey[], spared: readonly FileKey[] = []): DiskFault | undefined {
    const pages = this.pages.snapshot();
    if (this.readOnly || pages === this.committed) return undefined;
    this.committed = [];
    const { directory, present, gone } = this.survey(files, spared);
    const isHeldBack = (file: GuestFile) => isBatchFile(file.key) && (!file.link.held || differs(file, file.link.held));
    const heldBack = present.filter(isHeldBack);
    // What the host has under such a name has been replaced all the same.
    for (const { key, link } of heldBack) if (link.held) gone.set(key, link);
    const fault = this.writeBack(
      present.filter((file) => !heldBack.includes(file)),
      gone,
      directory,
    );
    if (!fault && !files && spared.length === 0) this.committed = pages;
    return fault;
  }

  poll(): DiskChange | undefined {
    const { host, notify } = this.context;
    const links = this.links();
    let change: FolderChange | undefined;
    attempt(() => {
      const scan = scanFolder(host, links);
      const changed = changedKeys(scan, links).filter((key) => !isBatchFile(key));
      const unsaved = new Set(changed.length > 0 ? this.unsaved().map(({ key }) => key) : []);
      const keys = changed.filter((key) => !unsaved.has(key));
      if (keys.length === 0) return;
      const disk = { directory: directoryIn(this.pages.snapshot()), dpb: this.format.dpb };
      const taken = takeIn(keys, { scan, details: host.loadDetails(), links }, disk, this.context);
      const report = overflowReport(taken.leftOut);
      if (report && report !== this.overflowReport) notify(report);
      change = taken;
    }, notify);
    return change?.links.size ? change : undefined;
  }

  apply(change: DiskChange): void {
    const { pages, links } = change as FolderChange;
    pages.forEach((page, index) => this.pages.set(index, page));
    this.origin = merged(this.origin, links);
  }

  close(): void {}

  protected unsaved(): Unsaved[] {
    const only = this.pages.snapshot() === this.committed ? [...this.links().keys()].filter(isBatchFile) : undefined;
    if (only?.length === 0) return [];
    const { present, gone } = this.survey(only);
    const written = present.filter((file) => !file.link.held || differs(file, file.link.held));
    return [
      ...written.map(({ key, link }) => ({ key, isOnDisk: true, isOnHost: link.held !== undefined })),
      ...[...gone.keys()].map((key) => ({ key, isOnDisk: false, isOnHost: true })),
    ].filter(({ key }) => !isSubmitFile(key));
  }

  protected undoRename(key: FileKey): FileKey | undefined {
    const { host } = this.context;
    const { path } = this.linkOf(key);
    const version = this.recent.movedFrom(path);
    const [movedTo, link] = (version && [...this.links()].find(([, { held }]) => held?.version === version)) ?? [];
    if (!link || !isIntact(link, host) || host.stat(path)) return undefined;
    host.rename(link.path, path, { isNewVersion: false });
    return movedTo;
  }

  protected undoErasure(key: FileKey): boolean | undefined {
    const link = this.linkOf(key);
    const { erased } = link;
    return erased && this.add(key, [{ ...erased, key, link, attributes: 0 }]);
  }

  protected add(key: FileKey, files = this.survey([key]).present): boolean {
    const fault = this.writeBack(files, new Map(), directoryIn(this.pages.snapshot()));
    if (fault) throw new HostError(`${this.linkOf(key).path} was not written.`, fault);
    return true;
  }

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

  /** The disk's files, and the links of those that only the host has: of `only`, or else of all but `spared`. */
  private survey(only?: readonly FileKey[], spared: readonly FileKey[] = []) {
    const pages = this.pages.snapshot();
    const directory = directoryIn(pages);
    const catalog = readCatalog(directory, this.format.dpb, only);
    const links = new Map(only ? only.map((key) => [key, this.linkOf(key)]) : this.links());
    for (const key of spared) for (const files of [catalog, links]) files.delete(key);
    const gone = new Map([...links].filter(([key, link]) => link.held && !catalog.has(key)));
    return { directory, gone, present: [...catalog.values()].map((file) => this.guestFile(file, directory, pages)) };
  }

  private writeBack(files: readonly GuestFile[], gone: Links, directory: Uint8Array): DiskFault | undefined {
    const pass = new WriteBack(this.context, gone);
    pass.run(files);
    const detailsFault = attempt(() => this.storeDetails(pass, directory), this.notify);
    const [fault = detailsFault] = pass.faults.values();
    return fault;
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

function overflowReport(leftOut: readonly LeftOut[]): string | undefined {
  const names = leftOut.filter(({ reason }) => reason !== TOO_LARGE).map(({ path }) => path);
  if (names.length === 0) return undefined;
  return `The folder holds more than a drive can, so CP/M does not see ${listNames(names)}.`;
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
