import { KIND } from '../../disk/directory';
import type { DiskFormat } from '../../disk/disk';
import { DiskError } from '../../disk/disk-error';
import { blockSize, directoryBlocks, diskSize } from '../../disk/format';
import { DEFAULT_FORMAT } from '../../disk/formats';
import { blankImd } from '../../disk/image/imd-contents';
import { replaceFile, setLength, sideFile, writeAt } from '../files/writing';
import { findFormat } from './find-format';
import { lstat, onHost } from './host-files';
import { hasExtension } from './image';
import { SMALL_IMAGE_SIZE } from './image-files';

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
  setLength(descriptor, offset + size);
}
