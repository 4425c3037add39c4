import fs from 'node:fs';
import { DiskError, type Notify } from '../../disk/disk-error';
import { FolderDisk, type FolderOptions } from '../../disk/folder/folder-disk';
import type { ImageDisk } from '../../disk/image/image-disk';
import { HostFolder } from './folder';
import { isWritable, onHost } from './host-files';
import { type ImageOptions, openImage } from './image';

export type DriveOptions = ImageOptions & FolderOptions;

/**
 * The disk for a folder or an image. What cannot be mounted throws an error meant for the user. `notify` hears, once
 * each, of what happens later: conflicts, and why the host refused a write.
 */
export function mountDrive(options: DriveOptions, notify: Notify): FolderDisk | ImageDisk {
  const { path, format } = options;
  const said = new Set<string>();
  const notifyOnce = (message: string) => {
    if (!said.has(message)) notify(message);
    said.add(message);
  };
  if (!onHost(`open ${path}`, () => fs.statSync(path)).isDirectory()) {
    const image = openImage(options, notifyOnce);
    if (image.damageReport) notify(image.damageReport);
    return image;
  }
  if (format) throw new DiskError(`${path} is a folder, so it cannot have the format ${format}.`);
  const host = new HostFolder(fs.realpathSync.native(path));
  return new FolderDisk(host, { ...options, readOnly: options.readOnly || !isWritable(path) }, notifyOnce);
}
