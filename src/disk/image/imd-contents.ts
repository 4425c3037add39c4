// Where the sectors of an ImageDisk file are on a disk of a given format.
import { KIND, RECORD_SIZE } from '../directory';
import type { DiskFormat } from '../disk';
import { DiskError } from '../disk-error';
import { diskSize } from '../format';
import type { ImageContents } from './contents';
import { encodeImd, type Imd, imdHeader, type ImdSector, type ImdTrack, sideOf } from './imd';

export const MAX_IMD_SIZE = 8 * 1024 * 1024;
const MAX_SECTORS = 255;
const MAX_CYLINDERS = 84;
/** Drives reach a little further than a format goes, and images record what they found there. */
const SPARE_CYLINDERS = 4;
const MODE = { fm500: 0, fm250: 2, mfm500: 3, mfm250: 5 } as const;
/** The most data that a track holds at 250 kbit/s in FM; MFM doubles it, and so does 500 kbit/s. */
const FM_TRACK_BYTES = 2560;
const EIGHT_INCH_CYLINDERS = 77;

function commonest<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

const formatted = (imd: Imd) => imd.tracks.filter(({ sectors }) => sectors.length > 0);
const shape = (count: number, size: number) => `${count} sectors of ${size} bytes`;
const usualShape = (imd: Imd) =>
  commonest(formatted(imd).map((track) => shape(track.sectors.length, track.sectorSize)));
const cylinderCount = (imd: Imd) => Math.max(0, ...formatted(imd).map(({ cylinder }) => cylinder + 1));
const sideCount = (imd: Imd) => (formatted(imd).some((track) => sideOf(track) === 1) ? 2 : 1);

export function describeImd(imd: Imd): string {
  const sides = sideCount(imd) === 2 ? 'two sides' : 'one side';
  return `${cylinderCount(imd)} tracks on ${sides}, with ${usualShape(imd) ?? 'no sectors'}`;
}

const hasShape = (imd: Imd, format: DiskFormat) => usualShape(imd) === shape(format.sectorsPerTrack, format.sectorSize);

/** Whether this could be a disk of that format, or the start of one. */
export function imdFits(imd: Imd, format: DiskFormat): boolean {
  return hasShape(imd, format) && (cylinderCount(imd) - SPARE_CYLINDERS) * sideCount(imd) <= format.tracks;
}

/** Sectors are placed by their IDs. The tracks of a two-sided format alternate between the sides. */
export function imdContents(imd: Imd, format: DiskFormat, name: string): ImageContents {
  const { tracks, sectorsPerTrack, sectorSize, dpb } = format;
  if (!hasShape(imd, format) || format.offset + diskSize(format) > MAX_IMD_SIZE) {
    const problem = imd.damage ? `is damaged: ${imd.damage}` : `has ${describeImd(imd)}, unlike format ${format.name}`;
    throw new DiskError(`${name} ${problem}.`);
  }
  const sides = tracks > cylinderCount(imd) ? sideCount(imd) : 1;
  const lowestId = (track: ImdTrack) => Math.min(...track.sectors.map(({ id }) => id));
  const onSide = (side: number) => formatted(imd).filter((track) => sideOf(track) === side);
  const firstIds = [0, 1].map((side) => commonest(onSide(side).map(lowestId)) ?? 1);

  const sectors = new Uint8Array(diskSize(format));
  const places = new Map<ImdSector, Uint8Array>();
  const present = new Set<number>();
  for (const track of imd.tracks.filter((track) => track.sectorSize === sectorSize && sideOf(track) < sides)) {
    for (const sector of track.sectors) {
      const index = sector.id - firstIds[sideOf(track)];
      const offset = ((track.cylinder * sides + sideOf(track)) * sectorsPerTrack + index) * sectorSize - format.offset;
      const inside = index >= 0 && index < sectorsPerTrack && offset >= 0 && offset + sectorSize <= sectors.length;
      if (!inside || sector.data === undefined || sector.error || present.has(offset)) continue;
      const place = sectors.subarray(offset, offset + sectorSize);
      if (typeof sector.data === 'number') place.fill(sector.data);
      else place.set(sector.data);
      places.set(sector, place);
      present.add(offset);
    }
  }

  // System tracks are often recorded in another density, and no file depends on them.
  const missing: number[] = [];
  for (let i = dpb.off * sectorsPerTrack; i < tracks * sectorsPerTrack; i++) {
    if (!present.has(i * sectorSize)) missing.push(Math.floor(i / sectorsPerTrack));
  }
  const gaps = `${missing.length} of its sectors are missing or were read with errors, the first on track ${missing[0]}`;
  const current = (sector: ImdSector) => ({ ...sector, data: places.get(sector) ?? sector.data });
  return {
    sectors,
    has: (offset) => present.has(offset),
    damage: imd.damage ?? (missing.length > 0 ? gaps : undefined),
    encode: () =>
      encodeImd({ ...imd, tracks: imd.tracks.map((track) => ({ ...track, sectors: track.sectors.map(current) })) }),
  };
}

/** A newly formatted disk as an ImageDisk file. */
export function blankImd(format: DiskFormat, now: Date): Uint8Array {
  const { name, sectorsPerTrack, sectorSize, offset } = format;
  const sides = format.tracks > MAX_CYLINDERS ? 2 : 1;
  const trackBytes = sectorsPerTrack * sectorSize;
  if (
    format.tracks > 2 * MAX_CYLINDERS ||
    sectorsPerTrack > MAX_SECTORS ||
    offset > 0 ||
    trackBytes > 8 * FM_TRACK_BYTES
  ) {
    throw new DiskError(`ImageDisk files hold floppy disks, and format ${name} is not one.`);
  }
  const fast = format.tracks === EIGHT_INCH_CYLINDERS * sides || trackBytes > 2 * FM_TRACK_BYTES;
  const fm = sectorSize === RECORD_SIZE || trackBytes <= FM_TRACK_BYTES;
  const mode = MODE[`${fm ? 'fm' : 'mfm'}${fast ? 500 : 250}`];
  const sectors = Array.from({ length: sectorsPerTrack }, (_, i) => ({ id: i + 1, data: KIND.empty }));
  const tracks = Array.from({ length: format.tracks }, (_, i) => {
    return { mode, cylinder: Math.floor(i / sides), head: i % sides, sectorSize, maps: new Uint8Array(), sectors };
  });
  const time = now.toISOString().replace(/^(\d+)-(\d+)-(\d+)T([\d:]+).*/, '$3/$2/$1 $4');
  return encodeImd({ header: imdHeader(`1.18: ${time}\r\nCP/M disk, format ${name}\r\n`), tracks });
}
