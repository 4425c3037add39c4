// The system calls that change the host's files. They guard against a kill and a busy file, and nothing else: code
// outside this folder and the drives writes through `outputs.ts`.
import fs from 'node:fs';
import path from 'node:path';
import { errorCode, PERMISSIONS } from '../disk/host-files';

const HOLE = Buffer.alloc(64 * 1024);
/** Windows refuses to rename or remove a file while a virus scanner or an indexer has it open. */
const BUSY = process.platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY'];
const RETRY_DELAYS_MS = [10, 20, 50, 100, 200, 400, 400, 800, 1000];

export type Fill = (descriptor: number) => void;

export interface FileAttributes {
  readonly mode?: number;
  readonly uid?: number;
  readonly gid?: number;
  /** By default, now. */
  readonly modified?: number;
}

function retryWhileBusy<T>(work: () => T): T {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return work();
    } catch (error) {
      if (!BUSY.includes(errorCode(error) ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  return work();
}

export const renameFile = (from: string, to: string): void => retryWhileBusy(() => fs.renameSync(from, to));
export const removeFile = (file: string): void => retryWhileBusy(() => fs.rmSync(file, { force: true }));
export const removeFolder = (folder: string): void => fs.rmSync(folder, { recursive: true, force: true });
export const makeFolders = (folder: string): void => void fs.mkdirSync(folder, { recursive: true });
export const changeMode = (file: string, mode: number): void => fs.chmodSync(file, mode & PERMISSIONS);
export const setLength = (descriptor: number, length: number): void => fs.ftruncateSync(descriptor, length);
export const openToWrite = (file: string, flags: 'a' | 'r+' | 'wx'): number =>
  retryWhileBusy(() => fs.openSync(file, flags));

/** False if it is there already, so that of two processes only one gets it. */
export function claimFolder(folder: string): boolean {
  try {
    fs.mkdirSync(folder);
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  }
}

/** False where the file system has no hard links. */
export function tryLink(file: string, secondName: string): boolean {
  try {
    fs.linkSync(file, secondName);
    return true;
  } catch {
    return false;
  }
}

export function writeTo(file: string, flags: 'a' | 'r+' | 'wx', fill: Fill): void {
  const descriptor = openToWrite(file, flags);
  try {
    fill(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** At the descriptor's own position, which is all that a pipe has. */
export const append = (descriptor: number, bytes: Uint8Array | string): void => fs.writeFileSync(descriptor, bytes);

export function writeAt(descriptor: number, position: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position + done);
  }
}

/** Writes to a part of a new file. Long runs of zeros are skipped, so a sparse file stays sparse on the host. */
export function writeSparse(descriptor: number, position: number, bytes: Uint8Array): void {
  for (let start = 0; start < bytes.length; start += HOLE.length) {
    const part = bytes.subarray(start, start + HOLE.length);
    if (!HOLE.equals(part)) writeAt(descriptor, position + start, part);
  }
  setLength(descriptor, position + bytes.length);
}

/** What fills a new file with `bytes`. Its permissions come first, so that a private file is never open to others. */
export function contents(bytes: Uint8Array, attributes: FileAttributes = {}): Fill {
  return (descriptor) => {
    setPermissions(descriptor, attributes);
    writeSparse(descriptor, 0, bytes);
    if (attributes.modified !== undefined) fs.futimesSync(descriptor, new Date(), attributes.modified / 1000);
  };
}

/** Some file systems refuse every change of mode, so none is asked for unless it is needed. */
export function setPermissions(descriptor: number, { mode, uid, gid }: FileAttributes): void {
  const now = fs.fstatSync(descriptor);
  if (mode !== undefined && (now.mode ^ mode) & PERMISSIONS) fs.fchmodSync(descriptor, mode & PERMISSIONS);
  if (uid === undefined || gid === undefined || (uid === now.uid && gid === now.gid)) return;
  try {
    fs.fchownSync(descriptor, process.getuid?.() === 0 ? uid : now.uid, gid);
  } catch {
    // Only a member of a group can give a file to it.
  }
}

/** A hidden file beside another: its lock, its journal, or its next version while that is written. */
export function sideFile(file: string, suffix: string): string {
  return path.join(path.dirname(file), `.${path.basename(file)}.${suffix}`);
}

/** Has `fill` write `temporary`, and then gives that the name `file`: a kill leaves the old version or the new. */
export function replaceFile(file: string, temporary: string, fill: Fill, beforeReplacing?: () => void): void {
  try {
    removeFile(temporary);
    writeTo(temporary, 'wx', fill);
    beforeReplacing?.();
    renameFile(temporary, file);
  } catch (error) {
    removeFile(temporary);
    throw error;
  }
}
