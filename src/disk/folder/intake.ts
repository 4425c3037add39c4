// From the host to the disk: lays out what is new or changed in the folder, and leaves all else where it is.
import { type FileKey, MAX_FILE_SIZE, RECORD_SIZE } from '../directory';
import { DirectoryEditor, type NewFile } from '../directory-editor';
import type { Dpb } from '../disk';
import type { Notify } from '../disk-error';
import type { Page } from '../pages';
import { applyDetails, detailsFor, NO_DETAILS } from './details';
import { directoryPages, RESERVE } from './geometry';
import type { DriveDetails, FolderHost, HostFile } from './host';
import type { Link, Links } from './link';
import { type LeftOut, type Scan, TOO_LARGE } from './scan';
import { Source } from './source';

export interface FolderContext {
  readonly host: FolderHost;
  readonly notify: Notify;
  /** Whether a file's line ends are converted. */
  readonly isText: (key: FileKey) => boolean;
}

export interface FolderChange {
  readonly pages: readonly (readonly [index: number, page: Page])[];
  readonly links: Links;
}

interface Arrival extends NewFile {
  readonly source: Source;
  readonly link: Link;
}

/** The names whose host file is not the one that the drive knows: new, changed or gone. */
export function changedKeys({ files }: Scan, links: Links): FileKey[] {
  const same = (a?: HostFile, b?: HostFile) =>
    a?.path === b?.path && a?.version === b?.version && a?.readOnly === b?.readOnly;
  const keys = new Set([...files.keys(), ...links.keys()]);
  return [...keys].filter((key) => !same(files.get(key), links.get(key)?.held?.file)).sort();
}

/** Brings `keys` in `directory`, which it changes, in line with the scan. The change has no links if nothing fits. */
export function takeIn(
  keys: readonly FileKey[],
  { scan, details, links }: { scan: Scan; details: DriveDetails; links: Links },
  { directory, dpb }: { directory: Uint8Array; dpb: Dpb },
  context: FolderContext,
): FolderChange & { leftOut: LeftOut[] } {
  // Programs allocate from the start of the disk, where an open file may hold blocks that the directory does not show.
  const editor = new DirectoryEditor(directory, dpb, keys, 'end');
  const newLinks = new Map<FileKey, Link>();
  const arrivals: Arrival[] = [];
  for (const key of keys) {
    const [file, old] = [scan.files.get(key), links.get(key)];
    if (old?.held) newLinks.set(key, { path: file?.path ?? old.path });
    if (file) arrivals.push(arrival(key, file, details, context));
  }

  const { accepted, leftOut } = fit(arrivals, editor);
  const pages: [number, Page][] = directoryPages(directory);
  for (const file of arrivals) {
    if (!accepted.has(file)) continue;
    editor.add(file).forEach((block, i) => pages.push([block, file.source.pages[i]]));
    newLinks.set(file.key, file.link);
  }
  return { pages, links: newLinks, leftOut };
}

function arrival(key: FileKey, file: HostFile, details: DriveDetails, context: FolderContext): Arrival {
  const source = new Source(file, context.isText(key), context.host, context.notify);
  const stored = details.files.get(file.path);
  const { attributes, byteCount: givenCount, xfcb } = applyDetails(file, stored);
  const sourceByteCount = source.size % RECORD_SIZE;
  const byteCount = givenCount ?? sourceByteCount;
  const json = stored ? JSON.stringify(detailsFor(file, attributes, givenCount, xfcb)) : NO_DETAILS;
  const held = { file, contents: source, byteCount, details: json, precious: true };
  const link = { path: file.path, held, source, sourceByteCount };
  const { created, modified: updated } = file;
  return { key, size: source.size, attributes, byteCount, xfcb, created, updated, source, link };
}

/** Chooses what there is room for: first the files that were on the drive already, then the smallest. */
function fit(arrivals: readonly Arrival[], editor: DirectoryEditor): { accepted: Set<Arrival>; leftOut: LeftOut[] } {
  const accepted = new Set<Arrival>();
  const leftOut: LeftOut[] = [];
  const room = editor.free;
  const isNew = ({ key }: Arrival) => Number(!editor.files.has(key));
  const obstacle = (file: Arrival) => {
    const needs = editor.needs(file);
    if (file.size > MAX_FILE_SIZE) return TOO_LARGE;
    if (room.entries - needs.entries < isNew(file) * RESERVE.entries) return "the drive's directory is full";
    if (room.blocks - needs.blocks < isNew(file) * RESERVE.blocks) return 'the drive is full';
    room.entries -= needs.entries;
    room.blocks -= needs.blocks;
    return undefined;
  };
  for (const file of arrivals.toSorted((a, b) => isNew(a) - isNew(b) || a.size - b.size)) {
    const reason = obstacle(file);
    if (reason) leftOut.push({ path: file.link.path, reason });
    else accepted.add(file);
  }
  return { accepted, leftOut };
}
