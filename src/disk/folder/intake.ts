// From the host to the disk: lays out what is new or changed in the folder, and leaves all else where it is.
import { type FileKey, MAX_FILE_SIZE, RECORD_SIZE } from '../directory';
import { DirectoryEditor, type NewFile } from '../directory-editor';
import type { Dpb } from '../disk';
import type { Notify } from '../disk-error';
import type { Page } from '../pages';
import { originalVersion, type RecentVersions } from '../versions';
import { applyDetails, detailsFor, NO_DETAILS } from './details';
import { directoryPages, RESERVE } from './geometry';
import { type DriveDetails, type FolderHost, type HostFile, sameVersion } from './host';
import type { Link, Links } from './link';
import { type LeftOut, type Scan, TOO_LARGE } from './scan';
import { Source } from './source';

export interface FolderContext {
  readonly host: FolderHost;
  readonly notify: Notify;
  readonly recent: RecentVersions;
  /** Whether a file's line ends are converted. */
  readonly isText: (key: FileKey) => boolean;
}

export interface FolderChange {
  readonly pages: ReadonlyMap<number, Page>;
  readonly links: Links;
}

interface Arrival extends NewFile {
  readonly source: Source;
  readonly link: Link;
}

/** The names whose host file is not the one that the drive knows: new, changed or gone. */
export function changedKeys({ files }: Scan, links: Links): FileKey[] {
  const keys: FileKey[] = [];
  files.forEach((file, key) => {
    const known = links.get(key)?.held?.file;
    if (known?.path !== file.path || known.readOnly !== file.readOnly || !sameVersion(known, file)) keys.push(key);
  });
  links.forEach(({ held }, key) => held && !files.has(key) && keys.push(key));
  return keys.sort();
}

/** Brings `keys` in `directory`, which it changes, in line with the scan. The change has no links if nothing fits. */
export function takeIn(
  keys: readonly FileKey[],
  { scan, details, links }: { scan: Scan; details: DriveDetails; links: Links },
  { directory, dpb, emptyWith }: { directory: Uint8Array; dpb: Dpb; emptyWith?: number },
  context: FolderContext,
): FolderChange & { leftOut: LeftOut[] } {
  // Programs allocate from the start of the disk, where an open file may hold blocks that the directory does not show.
  const editor = new DirectoryEditor(directory, dpb, { without: keys, fromEnd: true, emptyWith });
  const newLinks = new Map<FileKey, Link>();
  const arrivals: Arrival[] = [];
  for (const key of keys) {
    const file = scan.files.get(key);
    const old = links.get(key);
    if (old?.held) newLinks.set(key, { path: file?.path ?? old.path });
    if (file) arrivals.push(arrival(key, file, details, context));
  }

  const refused = refusals(arrivals, editor);
  const pages = new Map<number, Page>(directoryPages(directory));
  for (const file of arrivals) {
    if (refused.has(file)) continue;
    editor.add(file).forEach((block, i) => pages.set(block, file.source.pages[i]));
    newLinks.set(file.key, file.link);
  }
  const leftOut = [...refused].map(([{ link }, reason]) => ({ path: link.path, reason }));
  return { pages, links: newLinks, leftOut };
}

function arrival(key: FileKey, file: HostFile, details: DriveDetails, context: FolderContext): Arrival {
  const source = new Source(file, context.isText(key), context.host, context.notify);
  const stored = details.files.get(file.path);
  const { attributes, byteCount: givenCount, xfcb } = applyDetails(file, stored);
  const sourceByteCount = source.size % RECORD_SIZE;
  const byteCount = givenCount ?? sourceByteCount;
  const json = stored ? JSON.stringify(detailsFor(file, attributes, givenCount, xfcb)) : NO_DETAILS;
  const held = { file, contents: source, byteCount, details: json, version: originalVersion(file.path) };
  const link = { path: file.path, held, source, sourceByteCount };
  const { created, modified: updated } = file;
  return { key, size: source.size, attributes, byteCount, xfcb, created, updated, source, link };
}

/** What there is no room for, and why. Room goes first to the files that were on the drive, then to the smallest. */
function refusals(arrivals: readonly Arrival[], editor: DirectoryEditor): Map<Arrival, string> {
  const isNew = ({ key }: Arrival) => Number(!editor.files.has(key));
  const tryInOrder = (order: readonly Arrival[]) => {
    const refused = new Map<Arrival, string>();
    let { entries, blocks } = editor.free;
    for (const file of order) {
      const needs = editor.needs(file);
      if (file.size > MAX_FILE_SIZE) refused.set(file, TOO_LARGE);
      else if (entries - needs.entries < isNew(file) * RESERVE.entries)
        refused.set(file, "the drive's directory is full");
      else if (blocks - needs.blocks < isNew(file) * RESERVE.blocks) refused.set(file, 'the drive is full');
      else {
        entries -= needs.entries;
        blocks -= needs.blocks;
      }
    }
    return refused;
  };
  const refused = tryInOrder(arrivals);
  return refused.size === 0 ? refused : tryInOrder(arrivals.toSorted((a, b) => isNew(a) - isNew(b) || a.size - b.size));
}
