// Looking at host files, and what a failed system call means. All that changes them is in ../files.
import fs from 'node:fs';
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
  EEXIST: ['io', 'something of that name is there already'],
  EISDIR: ['io', 'it is a folder'],
  ELOOP: ['io', 'it is a symbolic link'],
  EBUSY: ['io', 'another program has it open'],
};

/** A file may have become a link or a pipe since its folder was listed. Windows has neither flag. */
const READ_PLAIN_FILE = fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW | fs.constants.O_NONBLOCK;
export const OWNER_WRITE = 0o200;
const ANY_WRITE = 0o222;
export const PERMISSIONS = 0o777;

export function errorCode(error: unknown): string | undefined {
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

/** Opens a file to read it. If `isPlain`, a link is not followed and a pipe is not waited for. */
export function withFile<T>(file: string, work: (descriptor: number) => T, isPlain = false): T {
  const descriptor = isPlain ? fs.openSync(file, READ_PLAIN_FILE) : fs.openSync(file, 'r');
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
