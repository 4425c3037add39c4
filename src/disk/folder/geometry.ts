import { ENTRIES_PER_RECORD, ENTRY, ENTRY_SIZE, KIND, LABEL_MODE, makeKey, RECORD_SIZE, SFCB } from '../directory';
import type { Room } from '../directory-editor';
import type { DiskFormat } from '../disk';
import { writeName } from '../entries';
import { defineFormat } from '../format';
import { PAGE_SIZE, pageAt, type PageSnapshot } from '../pages';
import { writeStamp } from '../stamp';
import type { HostFile } from './host';

const DIRECTORY_PAGES = 16;
const DIRECTORY_SIZE = DIRECTORY_PAGES * PAGE_SIZE;
/** 128 MB, or twice that for a folder that would fill half of it. Each block costs guest memory for its allocation. */
const USUAL_BLOCKS = 8192;

/** The free entries of `emptyDirectory`: all but the SFCBs and the label. */
export const FILE_ENTRIES = (DIRECTORY_SIZE / RECORD_SIZE) * (ENTRIES_PER_RECORD - 1) - 1;

/** What host files may not take, so that CP/M can always write. */
export const RESERVE: Room = { entries: 256, blocks: 2048 };

/** A track, a block and a page are all the same 16K. */
export function folderFormat(files: Iterable<HostFile>): DiskFormat {
  let blocks = 0;
  for (const { size } of files) blocks += Math.ceil(size / PAGE_SIZE);
  return defineFormat('folder', {
    seclen: RECORD_SIZE,
    tracks: blocks > USUAL_BLOCKS / 2 ? 2 * USUAL_BLOCKS : USUAL_BLOCKS,
    sectrk: PAGE_SIZE / RECORD_SIZE,
    blocksize: PAGE_SIZE,
    maxdir: DIRECTORY_SIZE / ENTRY_SIZE,
    boottrk: 0,
  });
}

/** The label of a folder that has not been given one. It turns date stamps on. */
export function defaultLabel(created: number): Uint8Array {
  const label = new Uint8Array(ENTRY_SIZE);
  writeName(label, 0, makeKey(0, 'FOLDER', ''), 0, KIND.label);
  label[ENTRY.mode] = LABEL_MODE.exists | LABEL_MODE.create | LABEL_MODE.update;
  for (const stamp of [ENTRY.labelCreated, ENTRY.labelUpdated]) writeStamp(label, stamp, created);
  return label;
}

/** A directory with the label, SFCBs and no files. */
export function emptyDirectory(label: ArrayLike<number>): Uint8Array {
  const directory = new Uint8Array(DIRECTORY_SIZE).fill(KIND.empty, 0, RECORD_SIZE - ENTRY_SIZE);
  directory[RECORD_SIZE - ENTRY_SIZE] = KIND.sfcb;
  for (let done = RECORD_SIZE; done < DIRECTORY_SIZE; done *= 2) directory.copyWithin(done, 0, done);
  directory.set(label);
  // Some builds of SHOW take the label's stamps from its SFCB.
  directory.copyWithin(RECORD_SIZE - ENTRY_SIZE + SFCB.firstField, ENTRY.labelCreated, ENTRY_SIZE);
  return directory;
}

/** A copy of the directory in a snapshot. */
export function directoryIn(pages: PageSnapshot): Uint8Array {
  const directory = new Uint8Array(DIRECTORY_SIZE);
  for (let i = 0; i < DIRECTORY_PAGES; i++) directory.set(pageAt(pages, i) as Uint8Array, i * PAGE_SIZE);
  return directory;
}

export function directoryPages(directory: Uint8Array): [index: number, page: Uint8Array][] {
  return Array.from({ length: DIRECTORY_PAGES }, (_, i) => [i, directory.subarray(i * PAGE_SIZE, (i + 1) * PAGE_SIZE)]);
}
