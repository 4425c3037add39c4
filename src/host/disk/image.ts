import fs from 'node:fs';
import path from 'node:path';
import { KIND } from '../../disk/directory';
import type { DiskFormat } from '../../disk/disk';
import { DiskError, ifPossible, type Notify } from '../../disk/disk-error';
import { blockSize, directoryBlocks, diskSize } from '../../disk/format';
import { DEFAULT_FORMAT } from '../../disk/formats';
import { rawContents } from '../../disk/image/contents';
import { ImageDisk, type ImageFile } from '../../disk/image/image-disk';
import { type Imd, isImd, parseImd } from '../../disk/image/imd';
import { blankImd, imdContents, MAX_IMD_SIZE } from '../../disk/image/imd-contents';
import { findFormat } from './find-format';
import { isWritable, lstat, onHost, readAt, replaceFile, withFile, writeAt } from './host-files';
import { LargeImage, SMALL_IMAGE_SIZE, SmallImage } from './image-files';
import { lockImage } from './lock';
import { recognize } from './recognize';
import { sideFile } from './side-files';

const SIGNATURE_LENGTH = 16;
const hasExtension = (file: string, extension: string) => path.extname(file).toLowerCase() === extension;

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
  const disk = (format: DiskFormat, unlock?: () => void) => {
    const open = () => onHost(`read ${name}`, () => openFile(file, name, format, unlock !== undefined));
    return new ImageDisk(format, { name, readOnly: !unlock, open, close: () => unlock?.() }, notify);
  };
  const readsAs = (format: DiskFormat) => {
    const trial = ifPossible(() => disk(format));
    trial?.close();
    return trial?.directoryIsSound === true;
  };
  const evidence = () => withFile(file, 'r', (descriptor) => ({ ...inspect(descriptor, name), readsAs }));
  const format = formatName ? findFormat(formatName, name) : recognize(name, onHost(`read ${name}`, evidence));

  const writable = !readOnly && isWritable(file) && isWritable(path.dirname(file));
  const unlock = writable ? lockImage(file, name) : undefined;
  try {
    return disk(format, unlock);
  } catch (error) {
    unlock?.();
    throw error;
  }
}

/** Makes a newly formatted image: ImageDisk if the name ends in `.imd`, and otherwise raw. */
export function createImage(file: string, formatName = DEFAULT_FORMAT): void {
  const format = findFormat(formatName, file);
  const imd = hasExtension(file, '.imd') ? blankImd(format, new Date()) : undefined;
  const fill = (descriptor: number) => (imd ? writeAt(descriptor, 0, imd) : formatRaw(descriptor, format));
  const refuseIfPresent = () => {
    if (lstat(file)) throw new DiskError(`${file} already exists.`);
  };
  onHost(`create ${file}`, () => {
    refuseIfPresent();
    replaceFile(file, sideFile(file, 'tmp'), fill, refuseIfPresent);
  });
}

/** A large image is filled only as far as its directory goes, and takes no more room on the host until it is used. */
function formatRaw(descriptor: number, format: DiskFormat): void {
  const { dpb, sectorsPerTrack, sectorSize, offset } = format;
  const trackSize = sectorsPerTrack * sectorSize;
  const reserved = (dpb.off + Math.ceil((directoryBlocks(dpb) * blockSize(dpb)) / trackSize)) * trackSize;
  const size = diskSize(format);
  writeAt(descriptor, offset, Buffer.alloc(size <= SMALL_IMAGE_SIZE ? size : reserved, KIND.empty));
  fs.ftruncateSync(descriptor, offset + size);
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

function openFile(file: string, name: string, format: DiskFormat, writable: boolean): ImageFile {
  const small = withFile(file, 'r', (descriptor) => {
    const stats = fs.fstatSync(descriptor);
    const { size, imd } = inspect(descriptor, name);
    if (imd) return new SmallImage(file, stats, imdContents(imd, format, name));
    return size <= SMALL_IMAGE_SIZE && new SmallImage(file, stats, rawContents(readAt(descriptor, 0, size), format));
  });
  if (small) return small;
  const descriptor = fs.openSync(file, 'r');
  try {
    return new LargeImage(file, descriptor, format, writable);
  } catch (error) {
    fs.closeSync(descriptor);
    throw error;
  }
}
