import fs from 'node:fs';
import path from 'node:path';
import type { DiskFormat } from '../../disk/disk';
import { DiskError, ifPossible } from '../../disk/disk-error';
import { parseDiskdefs } from '../../disk/diskdefs';
import { builtInFormat, builtInFormats } from '../../disk/formats';
import { onHost } from './host-files';

const DISKDEFS = 'diskdefs';
const MAX_DISKDEFS_SIZE = 1024 * 1024;
/** Where cpmtools keeps its own. */
const INSTALLED = ['/etc/cpmtools', '/usr/local/share', '/opt/homebrew/share'];

const ownFolders = (image: string) => [...new Set([path.dirname(path.resolve(image)), process.cwd()])];

export const diskdefsFiles = (image: string): string[] =>
  ownFolders(image).map((folder) => path.join(folder, DISKDEFS));

/** The format of that name: the user's own, a built-in one, or one that came with cpmtools, in that order. */
export function findFormat(name: string, image: string): DiskFormat {
  const search = (folders: readonly string[]) => {
    for (const folder of folders) {
      const entry = readDiskdefs(folder).get(name);
      if (entry) return entry();
    }
    return undefined;
  };
  const format = search(ownFolders(image)) ?? builtInFormat(name) ?? search(INSTALLED);
  if (format) return format;
  const names = builtInFormats().map((known) => known.name);
  throw new DiskError(
    `There is no format "${name}". Use one of ${names.join(', ')}, or define it in a ${DISKDEFS} file beside the image.`,
  );
}

/** Every usable format that the user has defined for this image. */
export function ownFormats(image: string): DiskFormat[] {
  const entries = ownFolders(image).flatMap((folder) => [...readDiskdefs(folder).values()]);
  return entries.flatMap((entry) => ifPossible(entry) ?? []);
}

function readDiskdefs(folder: string): Map<string, () => DiskFormat> {
  const file = path.join(folder, DISKDEFS);
  return onHost(`read ${file}`, () => {
    const stats = fs.existsSync(file) ? fs.statSync(file) : undefined;
    if (!stats?.isFile()) return new Map();
    if (stats.size > MAX_DISKDEFS_SIZE) throw new DiskError(`${file} is larger than 1 MB.`);
    return parseDiskdefs(decode(fs.readFileSync(file)), file);
  });
}

/** Keywords and numbers are ASCII, so the zero bytes tell UTF-16 from everything else, with or without a mark. */
function decode(bytes: Buffer): string {
  const zero = bytes.indexOf(0);
  return new TextDecoder(zero < 0 ? 'utf-8' : zero % 2 === 1 ? 'utf-16le' : 'utf-16be').decode(bytes);
}
