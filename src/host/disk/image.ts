import fs from 'node:fs';
import path from 'node:path';
import type { DiskFormat } from '../../disk/disk';
import { DiskError, ifPossible, type Notify } from '../../disk/disk-error';
import { rawContents } from '../../disk/image/contents';
import { ImageDisk, type ImageFile } from '../../disk/image/image-disk';
import { type Imd, isImd, parseImd } from '../../disk/image/imd';
import { imdContents, MAX_IMD_SIZE } from '../../disk/image/imd-contents';
import { Volume } from '../../disk/volume';
import { imageTrash } from '../files/trash';
import { findFormat } from './find-format';
import { isWritable, onHost, readAt, withFile } from './host-files';
import { LargeImage, SMALL_IMAGE_SIZE, SmallImage } from './image-files';
import { lockImage } from './lock';
import { recognize } from './recognize';

const SIGNATURE_LENGTH = 16;
export const hasExtension = (file: string, extension: string) => path.extname(file).toLowerCase() === extension;

interface Target {
  /** The real path. */
  readonly file: string;
  readonly name: string;
  readonly format: DiskFormat;
  readonly writable: boolean;
}

export interface ImageOptions {
  readonly path: string;
  /** By default it is recognised. */
  readonly format?: string;
  readonly readOnly?: boolean;
}

/** Opens an image, and locks it unless it is read-only. A damaged one is read-only, and has a `damageReport`. */
export function openImage(
  { path: name, format: formatName, readOnly = false }: ImageOptions,
  notify: Notify,
): ImageDisk {
  const file = onHost(`open ${name}`, () => fs.realpathSync.native(name));
  if (!fs.statSync(file).isFile()) throw new DiskError(`${name} is not a disk image file.`);
  if (hasExtension(name, '.td0')) throw new DiskError(`${name} is a Teledisk file. Convert it to ImageDisk first.`);
  const format = formatName ? findFormat(formatName, name) : recognizeFile(file, name);
  const writable = !readOnly && isWritable(file) && isWritable(path.dirname(file));
  return openDisk({ file, name, format, writable }, notify);
}

function inspect(descriptor: number, name: string): { size: number; imd?: Imd } {
  const { size } = fs.fstatSync(descriptor);
  if (!isImd(readAt(descriptor, 0, SIGNATURE_LENGTH))) {
    if (hasExtension(name, '.imd'))
      throw new DiskError(`${name} is not an ImageDisk file: it does not start with IMD.`);
    return { size };
  }
  if (size > MAX_IMD_SIZE) throw new DiskError(`${name} is larger than 8 MB, the most for an ImageDisk file.`);
  return { size, imd: parseImd(readAt(descriptor, 0, size)) };
}

function recognizeFile(file: string, name: string): DiskFormat {
  const filesAs = (format: DiskFormat) => {
    const trial = ifPossible(() => openDisk({ file, name, format, writable: false }, () => {}));
    const count = trial?.directoryIsSound ? new Volume(trial).files().size : undefined;
    trial?.close();
    return count;
  };
  const evidence = onHost(`read ${name}`, () => withFile(file, (descriptor) => inspect(descriptor, name)));
  return recognize(name, { ...evidence, filesAs });
}

function openDisk({ file, name, format, writable }: Target, notify: Notify): ImageDisk {
  const unlock = writable ? lockImage(file, name) : undefined;
  const large: LargeImage[] = [];
  const open = (): ImageFile => {
    const descriptor = fs.openSync(file, 'r');
    let image: ImageFile | undefined;
    try {
      const stats = fs.fstatSync(descriptor);
      const { size, imd } = inspect(descriptor, name);
      if (size > SMALL_IMAGE_SIZE) return (image = new LargeImage(file, descriptor, format, writable));
      const contents = imd ? imdContents(imd, format, name) : rawContents(readAt(descriptor, 0, size), format);
      return new SmallImage(file, stats, contents);
    } finally {
      if (image instanceof LargeImage) large.push(image);
      else fs.closeSync(descriptor);
    }
  };
  const close = () => {
    large.forEach((image) => image.close());
    unlock?.();
  };
  try {
    return new ImageDisk(
      format,
      { name, readOnly: !writable, trash: imageTrash(file), open: () => onHost(`read ${name}`, open), close },
      notify,
    );
  } catch (error) {
    close();
    throw error;
  }
}
