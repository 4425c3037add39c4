import type { DiskFormat } from './disk';
import { defineFormat, type DiskDefinition } from './format';

export const DEFAULT_FORMAT = 'executive';

const OSBORNE_DOUBLE_DENSITY = { seclen: 1024, tracks: 40, sectrk: 5, blocksize: 1024, maxdir: 64, boottrk: 3 };

/** The built-in formats. Of two that are alike, an image is recognised as the first. */
const DEFINITIONS = new Map<string, DiskDefinition>([
  ['executive', OSBORNE_DOUBLE_DENSITY],
  ['osborne1', OSBORNE_DOUBLE_DENSITY],
  ['osb1sssd', { seclen: 256, tracks: 40, sectrk: 10, blocksize: 2048, maxdir: 64, boottrk: 3, skew: 2 }],
  ['ibm-3740', { seclen: 128, tracks: 77, sectrk: 26, blocksize: 1024, maxdir: 64, boottrk: 2, skew: 6 }],
  ['z80pack-hd', { seclen: 128, tracks: 255, sectrk: 128, blocksize: 2048, maxdir: 1024, boottrk: 0 }],
  ['8megAltairSIMH', { seclen: 128, tracks: 2048, sectrk: 32, blocksize: 4096, maxdir: 1024, boottrk: 6 }],
  ['z80pack-hdb', { seclen: 128, tracks: 256, sectrk: 16384, blocksize: 16384, maxdir: 8192, boottrk: 0 }],
]);

export function builtInFormats(): DiskFormat[] {
  return [...DEFINITIONS].map(([name, definition]) => defineFormat(name, definition));
}

export function builtInFormat(name: string): DiskFormat | undefined {
  return builtInFormats().find((format) => format.name.toLowerCase() === name.toLowerCase());
}
