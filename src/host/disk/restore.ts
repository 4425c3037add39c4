// Listing and restoring what is in the trash of a drive, which is a folder or an image.
import fs from 'node:fs';
import path from 'node:path';
import { ATTRIBUTES } from '../../disk/directory';
import { DiskError, ifPossible } from '../../disk/disk-error';
import { keyOfHostPath } from '../../disk/names';
import { DataFolder } from '../files/data-folder';
import { Spellings } from '../files/identity';
import { copyOf, imageTrash, makeWayTo, Trash, type TrashedFile } from '../files/trash';
import { removeFile } from '../files/writing';
import { editDetails } from './details-file';
import { lstat, onHost, OWNER_WRITE } from './host-files';
import { changeImage } from './volumes';

function locate(drive: string): { real: string; isFolder: boolean } {
  return onHost(`open ${drive}`, () => ({
    real: fs.realpathSync.native(drive),
    isFolder: fs.statSync(drive).isDirectory(),
  }));
}

/** Newest first. */
export function listTrash(drive: string): TrashedFile[] {
  const { real, isFolder } = locate(drive);
  return (isFolder ? new Trash(new DataFolder(real)) : imageTrash(real)).list();
}

/** Copies files back to where they were, in order, with their times. What is there now goes to the trash in its turn. */
export function restoreFromTrash(drive: string, files: readonly TrashedFile[], format?: string): void {
  const { real, isFolder } = locate(drive);
  if (isFolder) restoreToFolder(real, files);
  else restoreToImage(drive, files, format);
}

function restoreToFolder(root: string, files: readonly TrashedFile[]): void {
  const data = new DataFolder(root);
  const trash = new Trash(data, Infinity);
  const spellings = new Spellings();
  for (const { copy, path: relative } of files) {
    onHost(`restore ${relative}`, () => {
      const target = makeWayTo(root, relative);
      if (lstat(target)?.isFile() === false) throw new DiskError(`Cannot restore ${relative}: it is not a file now.`);
      // Of names that differ only in case, CP/M sees the first.
      const rivals = spellings.all(target).filter((other) => other < target && lstat(other)?.isFile());
      data.replace(target, copyOf(copy), () => {
        for (const rival of rivals) {
          trash.keepFile(path.posix.join(path.posix.dirname(relative), path.basename(rival)));
          removeFile(rival);
        }
        trash.keepFile(relative);
      });
    });
  }
  // The attributes and passwords are those of the versions that have gone, and could hide these.
  ifPossible(() => editDetails(data, (details) => files.forEach((file) => details.files.delete(file.path))));
}

function restoreToImage(image: string, files: readonly TrashedFile[], format?: string): void {
  changeImage({ path: image, format }, (volume) => {
    for (const { copy, path: relative } of files) {
      const key = keyOfHostPath(relative);
      if (key === undefined) throw new DiskError(`Cannot restore ${relative}: it is not a CP/M name.`);
      onHost(`restore ${relative}`, () => {
        const { mode, mtimeMs } = fs.statSync(copy);
        const attributes = mode & OWNER_WRITE ? 0 : ATTRIBUTES.readOnly;
        volume.write(key, fs.readFileSync(copy), { attributes, created: mtimeMs, updated: mtimeMs });
      });
    }
  });
}
