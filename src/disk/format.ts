import { ENTRIES_PER_RECORD, ENTRY_SIZE, EXTENT_SIZE, RECORD_SIZE } from './directory';
import type { DiskFormat, Dpb } from './disk';
import { DiskError } from './disk-error';

const MAX_DISK_SIZE = 512 * 1024 * 1024;
const MAX_WORD = 0xffff;
const MAX_BLOCKS = 0x8000;
const MAX_DIRECTORY_BLOCKS = 16;
const MAX_SKEWED_SECTORS = 255;
const BLOCK_MAP_SIZE = 16;
/** CKS for a medium that cannot be taken out. */
const PERMANENT = 0x8000;
const LARGEST_FLOPPY = 2 * 1024 * 1024;

/** A format in the terms of a cpmtools `diskdefs` entry. */
export interface DiskDefinition {
  readonly seclen: number;
  readonly tracks: number;
  readonly sectrk: number;
  readonly blocksize: number;
  readonly maxdir: number;
  readonly boottrk: number;
  readonly dirblks?: number;
  readonly skew?: number;
  readonly skewtab?: readonly number[];
  readonly offset?: number;
  readonly logicalextents?: number;
}

export const blockSize = (dpb: Dpb): number => RECORD_SIZE << dpb.bsh;

/** Whether a directory entry holds 8 block numbers of two bytes, and not 16 of one. */
export const hasWideBlocks = (dpb: Pick<Dpb, 'dsm'>): boolean => dpb.dsm > 0xff;

/** How many blocks, from block 0 on, AL0 and AL1 reserve. */
export const directoryBlocks = (dpb: Dpb): number => ((dpb.al0 << 8) | dpb.al1).toString(2).replaceAll('0', '').length;

export const directorySize = (dpb: Dpb): number => (dpb.drm + 1) * ENTRY_SIZE;

/** The bytes in all tracks. */
export const diskSize = (format: DiskFormat): number => format.tracks * format.sectorsPerTrack * format.sectorSize;

/** Works out the DPB and the skew table. Throws a `DiskError` if CP/M Plus could not use such a disk. */
export function defineFormat(name: string, definition: DiskDefinition): DiskFormat {
  const { seclen, tracks, sectrk, blocksize, maxdir, boottrk, offset = 0 } = definition;
  const need = (condition: boolean, rule: string) => {
    if (!condition) throw new DiskError(`Format ${name}: ${rule}.`);
  };
  need(isPowerOfTwo(seclen, RECORD_SIZE, 4096), 'seclen must be a power of two from 128 to 4096');
  need(isPowerOfTwo(blocksize, 1024, EXTENT_SIZE), 'blocksize must be a power of two from 1024 to 16384');
  need(blocksize >= seclen, 'blocksize must be at least seclen');
  const spt = (sectrk * seclen) / RECORD_SIZE;
  need(spt >= 1 && spt <= MAX_WORD, `a track must hold 1 to ${MAX_WORD} records of 128 bytes`);
  need(tracks > boottrk && tracks <= MAX_WORD + 1, `tracks must be more than boottrk, and at most ${MAX_WORD + 1}`);
  const size = tracks * sectrk * seclen;
  need(size <= MAX_DISK_SIZE, 'a disk can hold at most 512 MB');

  const blocks = Math.floor(((tracks - boottrk) * sectrk * seclen) / blocksize);
  need(blocks <= MAX_BLOCKS, `a disk can have at most ${MAX_BLOCKS} blocks, so blocksize must be larger`);
  const dsm = blocks - 1;
  const mostExtents = ((hasWideBlocks({ dsm }) ? BLOCK_MAP_SIZE / 2 : BLOCK_MAP_SIZE) * blocksize) / EXTENT_SIZE;
  need(mostExtents >= 1, 'a disk of more than 256 blocks needs a blocksize of at least 2048');
  const extents = definition.logicalextents ?? mostExtents;
  need(isPowerOfTwo(extents, 1, mostExtents), `logicalextents must be a power of two up to ${mostExtents}`);

  need(maxdir > 0 && maxdir % ENTRIES_PER_RECORD === 0, 'maxdir must be a multiple of 4');
  const fewestReserved = Math.ceil((maxdir * ENTRY_SIZE) / blocksize);
  const reserved = definition.dirblks ?? fewestReserved;
  need(reserved >= fewestReserved, 'dirblks is too small for maxdir');
  need(reserved <= MAX_DIRECTORY_BLOCKS, `the directory can take at most ${MAX_DIRECTORY_BLOCKS} blocks`);
  need(reserved < blocks, 'the directory leaves no room for files');
  const allocation = MAX_WORD << (MAX_DIRECTORY_BLOCKS - reserved);

  const order = definition.skewtab ?? skewedOrder(sectrk, definition.skew ?? 0);
  if (order) {
    need(sectrk <= MAX_SKEWED_SECTORS, `a skewed track can have at most ${MAX_SKEWED_SECTORS} sectors`);
    const complete = order.length === sectrk && new Set(order).size === sectrk && order.every((n) => n < sectrk);
    need(complete, `skewtab must list each sector from 0 to ${sectrk - 1} once`);
  }

  const dpb: Dpb = {
    spt,
    bsh: Math.log2(blocksize / RECORD_SIZE),
    blm: blocksize / RECORD_SIZE - 1,
    exm: extents - 1,
    dsm,
    drm: maxdir - 1,
    al0: (allocation >> 8) & 0xff,
    al1: allocation & 0xff,
    cks: size > LARGEST_FLOPPY ? PERMANENT : maxdir / ENTRIES_PER_RECORD,
    off: boottrk,
    psh: Math.log2(seclen / RECORD_SIZE),
    phm: seclen / RECORD_SIZE - 1,
  };
  // A translation table gives sector IDs, which start at 1. Without one, SETSEC gets the logical number.
  const numbering = order ? { firstSector: 1, skew: order.map((sector) => sector + 1) } : { firstSector: 0 };
  return { name, dpb, tracks, sectorsPerTrack: sectrk, sectorSize: seclen, offset, ...numbering };
}

function isPowerOfTwo(value: number, least: number, most: number): boolean {
  return value >= least && value <= most && Number.isInteger(Math.log2(value));
}

/** Every `step`th sector, moving on by one wherever that sector has been taken. */
function skewedOrder(sectors: number, step: number): number[] | undefined {
  if (step <= 1) return undefined;
  const order = new Set<number>();
  for (let next = 0; order.size < Math.min(sectors, MAX_SKEWED_SECTORS); next = (next + step) % sectors) {
    while (order.has(next)) next = (next + 1) % sectors;
    order.add(next);
  }
  return [...order];
}
