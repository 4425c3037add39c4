// Makes a write to many places of a large image all or nothing. The journal appears whole before the image is
// touched, and is removed once the image has all of it. One that is found later is what a kill left unfinished.
import fs from 'node:fs';
import { DiskError } from '../../disk/disk-error';
import { append, removeFile, replaceFile, sideFile, writeAt, writeTo } from '../files/writing';
import { lstat, readAt } from './host-files';

/** The signature, and then for each patch its position (6 bytes), its length (4), the old bytes and the new. */
const SIGNATURE = Buffer.from('cpm-plus journal 1\n');
const POSITION_SIZE = 6;
const HEADER_SIZE = POSITION_SIZE + 4;

export interface Patch {
  readonly position: number;
  readonly bytes: Uint8Array;
}

const journalOf = (image: string) => sideFile(image, 'journal');

export function writeJournaled(image: string, patches: readonly Patch[]): void {
  writeTo(image, 'r+', (descriptor) => {
    replaceFile(journalOf(image), sideFile(image, 'tmp'), (journal) => {
      append(journal, SIGNATURE);
      for (const { position, bytes } of patches) {
        const header = Buffer.alloc(HEADER_SIZE);
        header.writeUIntLE(position, 0, POSITION_SIZE);
        header.writeUInt32LE(bytes.length, POSITION_SIZE);
        append(journal, Buffer.concat([header, readAt(descriptor, position, bytes.length), bytes]));
      }
    });
  });
  finishJournal(image, patches);
}

/** Applies the patches that the image's journal holds, and removes it. */
export function finishJournal(image: string, patches: readonly Patch[]): void {
  writeTo(image, 'r+', (descriptor) => patches.forEach(({ position, bytes }) => writeAt(descriptor, position, bytes)));
  removeFile(journalOf(image));
}

/** The patches of an unfinished write. None, if the image has since been replaced by one that they do not belong to. */
export function unfinishedPatches(image: string, descriptor: number): Patch[] {
  const file = journalOf(image);
  if (!lstat(file)?.isFile()) return [];
  const journal = fs.readFileSync(file);
  const unusable = new DiskError(`${file} is damaged or from a newer version. Delete it, and check the image.`);
  if (!journal.subarray(0, SIGNATURE.length).equals(SIGNATURE)) throw unusable;

  const patches: Patch[] = [];
  for (let at = SIGNATURE.length; at < journal.length;) {
    if (at + HEADER_SIZE > journal.length) throw unusable;
    const position = journal.readUIntLE(at, POSITION_SIZE);
    const length = journal.readUInt32LE(at + POSITION_SIZE);
    at += HEADER_SIZE;
    if (at + 2 * length > journal.length) throw unusable;
    const old = journal.subarray(at, (at += length));
    const bytes = journal.subarray(at, (at += length));
    const now = readAt(descriptor, position, length);
    if (now.length < length || !now.every((byte, i) => byte === old[i] || byte === bytes[i])) return [];
    patches.push({ position, bytes });
  }
  return patches;
}
