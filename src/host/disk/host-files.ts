// The few ways in which drives touch host files.
import fs from 'node:fs';
import path from 'node:path';
import type { DiskFault } from '../../disk/disk';
import { HostError } from '../../disk/disk-error';

const CAUSES: Readonly<Record<string, readonly [DiskFault, string]>> = {
  ENOSPC: ['full', "the host's disk is full"],
  EDQUOT: ['full', 'the disk quota is used up'],
  EFBIG: ['full', 'the host allows no file so large'],
  EROFS: ['read-only', "the host's disk is read-only"],
  EACCES: ['read-only', 'permission denied'],
  EPERM: ['read-only', 'permission denied'],
  ENOENT: ['io', 'there is no such file or folder'],
  ENOTDIR: ['io', 'there is no such file or folder'],
  EISDIR: ['io', 'it is a folder'],
  ELOOP: ['io', 'it is a symbolic link'],
  EBUSY: ['io', 'another program has it open'],
};

export const OWNER_WRITE = 0o200;
const ANY_WRITE = 0o222;
const PERMISSIONS = 0o777;
const HOLE = Buffer.alloc(64 * 1024);

function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error && 'code' in error ? String(error.code) : undefined;
}

/** Runs `work`, and turns a failed system call into a `HostError`: "Cannot `action`: the cause." */
export function onHost<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    const [fault, cause] = CAUSES[code] ?? ['io', code];
    throw new HostError(`Cannot ${action}: ${cause}.`, fault);
  }
}

export const lstat = (file: string): fs.Stats | undefined => fs.lstatSync(file, { throwIfNoEntry: false });

/** Differs once the file has been written or replaced. */
export const versionOf = (stats: fs.Stats): string => `${stats.ino} ${stats.size} ${stats.mtimeMs}`;

/** The permission bits count too, since `access` lets the superuser write anything. */
export function isWritable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return (fs.statSync(file).mode & ANY_WRITE) !== 0;
  } catch {
    return false;
  }
}

export function withReadOnly(mode: number, readOnly: boolean): number {
  return (readOnly ? mode & ~ANY_WRITE : mode | OWNER_WRITE) & PERMISSIONS;
}

/** Some file systems refuse every change of mode, so none is asked for unless it is needed. */
export function setMode(descriptor: number, mode: number): void {
  if ((fs.fstatSync(descriptor).mode ^ mode) & PERMISSIONS) fs.fchmodSync(descriptor, mode & PERMISSIONS);
}

export function withFile<T>(file: string, flags: string | number, work: (descriptor: number) => T): T {
  const descriptor = fs.openSync(file, flags);
  try {
    return work(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Up to `length` bytes: fewer at the end of the file. */
export function readAt(descriptor: number, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let done = 0;
  for (let count = -1; count !== 0 && done < length; done += count) {
    count = fs.readSync(descriptor, bytes, done, length - done, position + done);
  }
  return bytes.subarray(0, done);
}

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
  fs.ftruncateSync(descriptor, position + bytes.length);
}

/** A hidden file beside another: its lock, its journal, or its next version while that is written. */
export function sideFile(file: string, suffix: string): string {
  return path.join(path.dirname(file), `.${path.basename(file)}.${suffix}`);
}

/** Has `fill` write `temporary`, and then gives that the name `file`: a kill leaves the old version or the new. */
export function replaceFile(
  file: string,
  temporary: string,
  fill: (descriptor: number) => void,
  beforeReplacing?: () => void,
): void {
  try {
    fs.rmSync(temporary, { force: true });
    withFile(temporary, 'wx', fill);
    beforeReplacing?.();
    fs.renameSync(temporary, file);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Whether a process of that number is running on this host. */
export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process that nobody has waited for still answers, as is common in containers.
    return process.platform !== 'linux' || !/\) Z [^)]*$/.test(fs.readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch (error) {
    return errorCode(error) !== 'ESRCH';
  }
}
