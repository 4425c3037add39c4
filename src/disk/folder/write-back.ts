// From the disk to the host: one pass that makes host files of what is in the directory.
import { startsWithText } from '../bytes';
import { type CatalogFile, withoutPadding } from '../catalog';
import { ATTRIBUTES, END_OF_TEXT, type FileKey, RECORD_SIZE } from '../directory';
import type { DiskFault } from '../disk';
import { attempt, DiskError } from '../disk-error';
import { conflictPath } from '../names';
import { textOf, toLf, usesCrLf } from '../text';
import { type Kept, keptAs, mayGrow } from '../versions';
import { type Contents, recordsOf, sameData, samePages, sourceOf } from './contents';
import { detailsFor, NO_DETAILS } from './details';
import type { FileDetails, HostFile } from './host';
import type { FolderContext } from './intake';
import { type Held, isIntact, type Link } from './link';

export interface GuestFile extends Pick<CatalogFile, 'key' | 'attributes' | 'byteCount'> {
  readonly contents: Contents;
  readonly xfcb?: Uint8Array;
  readonly link: Link;
}

export class WriteBack {
  /** The files that the host would not take, and why. */
  readonly faults = new Map<FileKey, DiskFault>();
  /** By path, the details that are to be stored, with the record to update once they are. */
  readonly details = new Map<string, { details?: FileDetails; held?: Held }>();

  /** `gone` are the links of files that are no longer in the directory. */
  constructor(
    private readonly context: FolderContext,
    private readonly gone: ReadonlyMap<FileKey, Link>,
  ) {}

  run(files: Iterable<GuestFile>): void {
    for (const file of files) this.attempt(file.key, () => this.update(file));
    // A file that could not be written may be one of these under a new name.
    const keepsAll = this.faults.size > 0;
    for (const [key, link] of this.gone) this.attempt(key, () => this.remove(link, keepsAll));
  }

  private attempt(key: FileKey, work: () => void): void {
    const fault = attempt(work, this.context.notify);
    if (fault) this.faults.set(key, fault);
  }

  private update(file: GuestFile): void {
    const { link, contents, attributes, byteCount } = file;
    const { host } = this.context;
    const held = link.held && !differs(file, link.held) ? link.held : this.store(file);
    Object.assign(held, { contents, byteCount });

    const readOnly = isReadOnly(file);
    if (held.file.readOnly !== readOnly && isIntact(link, host)) held.file = host.setReadOnly(link.path, readOnly);
    const implied = byteCount === held.file.size % RECORD_SIZE || byteCount === (link.sourceByteCount ?? 0);
    const details = detailsFor(held.file, attributes, implied ? undefined : byteCount, file.xfcb);
    const json = JSON.stringify(details);
    if (json !== held.details)
      this.details.set(link.path, { details: json === NO_DETAILS ? undefined : details, held });
  }

  private store(file: GuestFile): Held {
    const { link, contents, byteCount } = file;
    const { host, notify, recent } = this.context;
    link.source?.pin();
    const occupant = host.stat(link.path);
    const conflict = occupant !== undefined && !isIntact(link, host);
    const path = conflict ? conflictPath(link.path, (other) => host.stat(other) !== undefined) : link.path;
    const old = conflict ? undefined : link.held;
    const former = this.formerLink(file);
    const onlyGrows =
      !former && old && mayGrow(old.version) && startsWithText(recordsOf(contents), recordsOf(old.contents));
    const replaced = old && !onlyGrows ? keptAs(old.version) : undefined;
    const inherited = former?.held?.version ?? (onlyGrows ? old.version : undefined);

    const stored = former ? this.move(former, path, replaced) : this.write(file, path, replaced);
    if (old) recent.forget(old.version);
    const version = inherited ? recent.renamed(inherited, path) : recent.written(path);
    if (conflict) version.kind ??= 'earlier';
    const cause = occupant === 'other' ? 'is not a plain file on the host' : 'changed both on the host and in CP/M';
    if (conflict) notify(`${link.path} ${cause}. CP/M's version is in ${path}.`);
    link.path = path;
    link.erased = undefined;
    // No details match the empty string, so any that an earlier file left at this path are replaced.
    return (link.held = { file: stored, contents, byteCount, details: '', version });
  }

  /** The link of the name that this file had before a rename, if the host file can simply follow. */
  private formerLink({ key, contents, byteCount }: GuestFile): Link | undefined {
    const { host, isText } = this.context;
    for (const [oldKey, link] of this.gone) {
      if (!link.held || !samePages(link.held.contents, contents) || link.held.byteCount !== byteCount) continue;
      if ((sourceOf(contents) || isText(key) === isText(oldKey)) && isIntact(link, host)) return link;
    }
    return undefined;
  }

  private move(former: Link, path: string, replaced?: Kept): HostFile {
    former.source?.pin();
    const isNewVersion = former.held?.version.kind === undefined;
    const moved = this.context.host.rename(former.path, path, { replaced, isNewVersion });
    this.forget(former);
    return moved;
  }

  private write(file: GuestFile, path: string, replaced?: Kept): HostFile {
    const source = sourceOf(file.contents);
    const bytes = source ? source.load()?.bytes : this.hostBytes(file);
    if (!bytes) throw new DiskError(`${path} was not written, because part of it could not be read.`);
    return this.context.host.write(path, bytes, {
      readOnly: isReadOnly(file),
      replaced,
      modified: source?.file.modified,
    });
  }

  private hostBytes({ key, link, contents, byteCount }: GuestFile): Uint8Array | undefined {
    const records = recordsOf(contents);
    const text = records && this.context.isText(key) ? textOf(records) : undefined;
    if (!text) return records && withoutPadding(records, byteCount, [END_OF_TEXT]);
    const original = link.source?.load()?.bytes;
    return original && usesCrLf(original) ? text : toLf(text);
  }

  private remove(link: Link, mustKeep: boolean): void {
    const { host, notify, recent } = this.context;
    if (!link.held) return;
    const { version } = link.held;
    const kept = keptAs(version) ?? (mustKeep ? { kind: 'interim', knownAs: link.path } : undefined);
    link.source?.pin();
    if (isIntact(link, host)) host.remove(link.path, kept);
    else if (host.stat(link.path)) notify(`${link.path} was erased in CP/M but is kept, since it changed on the host.`);
    recent.forget(version);
    link.erased = link.held;
    this.forget(link);
  }

  private forget(link: Link): void {
    this.details.set(link.path, {});
    link.held = undefined;
  }
}

/** Whether the host's file would not be the same if this one were written. */
export function differs({ contents, byteCount }: GuestFile, held: Held): boolean {
  if (!sameData(contents, held.contents)) return true;
  if (byteCount === held.byteCount || sourceOf(contents)) return false;
  const records = recordsOf(contents);
  return records !== undefined && withoutPadding(records, byteCount, [END_OF_TEXT]).length !== held.file.size;
}

const isReadOnly = (file: GuestFile) => (file.attributes & ATTRIBUTES.readOnly) !== 0;
