import fs from 'node:fs';
import path from 'node:path';
import { HostError } from '../../disk/disk-error';
import { isRunning, lstat } from '../disk/host-files';
import { type Fill, makeFolders, removeFile, replaceFile } from './writing';

export const DATA_FOLDER = '.cpm';

let temporaryFiles = 0;

/**
 * The path of a folder below `root`, or undefined if it does not exist. No part of it may be a symbolic link, since
 * a cloned repository can hold links to anywhere.
 */
export function findFolder(root: string, ...names: string[]): string | undefined {
  let folder = root;
  for (const name of names) {
    folder = path.join(folder, name);
    const stats = lstat(folder);
    if (!stats) return undefined;
    if (!stats.isDirectory()) throw new HostError(`Cannot use ${folder}: it is not a plain folder.`, 'io');
  }
  return folder;
}

/** As `findFolder`, but makes what is missing. */
export function makeFolder(root: string, ...names: string[]): string {
  const folder = path.join(root, ...names);
  if (!findFolder(root, ...names)) makeFolders(folder);
  return folder;
}

/** A folder's `.cpm` folder, which is made when something is first written. */
export class DataFolder {
  private swept = false;

  constructor(readonly root: string) {}

  make(...names: string[]): string {
    const folder = makeFolder(this.root, DATA_FOLDER);
    const ignore = path.join(folder, '.gitignore');
    const stats = lstat(ignore);
    if (!stats || (stats.isFile() && stats.size === 0)) fs.writeFileSync(ignore, '*\n');
    if (!this.swept) removeLeftovers(folder);
    this.swept = true;
    return makeFolder(folder, ...names);
  }

  /** Replaces a file in or below the folder in one step. */
  replace(file: string, fill: Fill, beforeReplacing?: () => void): void {
    const temporary = path.join(this.make(), `${process.pid}-${temporaryFiles++}.tmp`);
    replaceFile(file, temporary, fill, beforeReplacing);
  }
}

/** Removes the half-written files of processes that were killed. */
function removeLeftovers(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const pid = /^(\d{1,9})-\d+\.tmp$/.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) removeFile(path.join(folder, name));
  }
}
