import { sameBytes } from '../bytes';
import { RECORD_SIZE } from '../directory';
import { type Page, PAGE_SIZE, pageBytes } from '../pages';
import { type Source, SourcePage } from './source';

/** A file's data at one moment. On a folder drive a block is a page, and a page in a snapshot never changes. */
export interface Contents {
  readonly records: number;
  /** Undefined for a hole. */
  readonly pages: readonly (Page | undefined)[];
}

const ZEROS = new Uint8Array(PAGE_SIZE);

/** The part of a page that is in the file, or undefined if it cannot be read. */
function part({ records, pages }: Contents, index: number): Uint8Array | undefined {
  return pageBytes(pages[index] ?? ZEROS)?.subarray(0, records * RECORD_SIZE - index * PAGE_SIZE);
}

/** Whether both are made of the very same pages, as a file is before and after a rename. Reads nothing. */
export function samePages(a: Contents, b: Contents): boolean {
  return a.records === b.records && a.pages.every((page, i) => page === b.pages[i]);
}

/** Whether both hold the same data. A replay makes new pages with the old data, and that must not count as a write. */
export function sameData(a: Contents, b: Contents): boolean {
  if (a.records !== b.records) return false;
  return a.pages.every((page, i) => {
    if (page === b.pages[i]) return true;
    const [one, other] = [part(a, i), part(b, i)];
    return one !== undefined && other !== undefined && sameBytes(one, other);
  });
}

/** The host file that this is the whole of, untouched. */
export function sourceOf(contents: Contents): Source | undefined {
  const [first] = contents.pages;
  return first instanceof SourcePage && samePages(contents, first.source) ? first.source : undefined;
}

/** The records, with zeros in the holes. Undefined if some cannot be read. */
export function recordsOf(contents: Contents): Uint8Array | undefined {
  const records = new Uint8Array(contents.records * RECORD_SIZE);
  for (const [i, page] of contents.pages.entries()) {
    if (!page) continue;
    const bytes = part(contents, i);
    if (!bytes) return undefined;
    records.set(bytes, i * PAGE_SIZE);
  }
  return records;
}
