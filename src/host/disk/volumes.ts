// Whole files in an image, for the command line and the editor. The image is open, and locked, only during a call.
import fs from 'node:fs';
import path from 'node:path';
import { type FileKey, MAX_FILE_SIZE } from '../../disk/directory';
import { DiskError } from '../../disk/disk-error';
import type { ImageDisk } from '../../disk/image/image-disk';
import { parseHostName } from '../../disk/names';
import { Volume } from '../../disk/volume';
import { onHost } from './host-files';
import { type ImageOptions, openImage } from './image';

/** Whatever a machine would be told, such as why the host refused a write, is an error here. */
function withImage<T>(options: ImageOptions, work: (volume: Volume, disk: ImageDisk) => T): T {
  const notices: string[] = [];
  const disk = openImage(options, (message) => notices.push(message));
  try {
    const result = work(new Volume(disk), disk);
    if (notices.length > 0) throw new DiskError(notices.join(' '));
    return result;
  } finally {
    disk.close();
  }
}

export function readImage<T>(options: ImageOptions, work: (volume: Volume, disk: ImageDisk) => T): T {
  return withImage({ ...options, readOnly: true }, work);
}

/** Writes all that `work` does to the image, or, if it throws, nothing. */
export function changeImage(options: ImageOptions, work: (volume: Volume) => void): void {
  withImage(options, (volume, disk) => {
    if (disk.readOnly) throw new DiskError(disk.damageReport ?? `${options.path} or its folder is read-only.`);
    work(volume);
    disk.commit();
  });
}

/** The key for a name that a user gave to a new file. */
export function keyForName(user: number, name: string): FileKey {
  const parsed = parseHostName(user, name);
  if ('problem' in parsed) throw new DiskError(`${name} cannot be a CP/M file: ${parsed.problem}.`);
  return parsed.key;
}

/** Copies a host file in, under its own name unless `key` gives another. */
export function putHostFile(volume: Volume, file: string, key = keyForName(0, path.basename(file))): void {
  onHost(`read ${file}`, () => {
    const stats = fs.statSync(file);
    if (!stats.isFile()) throw new DiskError(`${file} is not a file.`);
    if (stats.size > MAX_FILE_SIZE) throw new DiskError(`${file} is larger than 32 MB, the most for a CP/M file.`);
    volume.write(key, fs.readFileSync(file), { created: stats.mtimeMs, updated: stats.mtimeMs });
  });
}
