// The ImageDisk file format: a text header, then one record for each track.
import { END_OF_TEXT, RECORD_SIZE } from '../directory';

const SIGNATURE = 'IMD ';
const TRACK_HEADER_SIZE = 5;
const LAST_MODE = 5;
const LAST_SIZE_CODE = 6;
const LAST_TYPE = 8;
const MAX_TRACKS = 512;
const HEAD = { side: 0x3f, headMap: 0x40, cylinderMap: 0x80 } as const;
/** The bits of a sector's type less one. Type 0 is a sector with no data. */
const TYPE = { compressed: 1, deleted: 2, error: 4 } as const;

export interface ImdSector {
  readonly id: number;
  /** Its bytes, or the one byte that fills it. Undefined if the sector could not be read at all. */
  readonly data?: Uint8Array | number;
  readonly deleted?: boolean;
  readonly error?: boolean;
}

export interface ImdTrack {
  readonly mode: number;
  readonly cylinder: number;
  /** With the flags for the maps. */
  readonly head: number;
  readonly sectorSize: number;
  /** The cylinder and head maps, where there are any. */
  readonly maps: Uint8Array;
  readonly sectors: readonly ImdSector[];
}

export interface Imd {
  /** Up to and with its closing Ctrl-Z. */
  readonly header: Uint8Array;
  readonly tracks: readonly ImdTrack[];
  /** Why the file could be read no further than these tracks. */
  readonly damage?: string;
}

export const sideOf = (track: ImdTrack): number => track.head & HEAD.side;

export function isImd(start: Uint8Array): boolean {
  return String.fromCharCode(...start.subarray(0, SIGNATURE.length)) === SIGNATURE;
}

export function imdHeader(text: string): Uint8Array {
  return Uint8Array.from([...`${SIGNATURE}${text}`].map((character) => character.charCodeAt(0)).concat(END_OF_TEXT));
}

class Malformed extends Error {}

export function parseImd(bytes: Uint8Array): Imd {
  let at = bytes.indexOf(END_OF_TEXT) + 1;
  const header = bytes.subarray(0, at);
  const tracks: ImdTrack[] = [];
  if (at === 0) return { header, tracks, damage: 'it is truncated inside its header' };
  const take = (length: number) => {
    if (at + length > bytes.length) throw new Malformed('it is truncated');
    return bytes.subarray(at, (at += length));
  };
  // A file that has been through CP/M or XMODEM is filled up to a whole record.
  const atEnd = () => bytes.length - at <= RECORD_SIZE && bytes.subarray(at).every((byte) => byte === END_OF_TEXT);
  try {
    while (!atEnd()) {
      if (tracks.length === MAX_TRACKS) throw new Malformed('it has too many tracks');
      tracks.push(parseTrack(take));
    }
    return { header, tracks };
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    return { header, tracks, damage: `${error.message} (in track record ${tracks.length}, at byte ${at})` };
  }
}

function parseTrack(take: (length: number) => Uint8Array): ImdTrack {
  const [mode, cylinder, head, count, sizeCode] = take(TRACK_HEADER_SIZE);
  if (mode > LAST_MODE) throw new Malformed(`it has the unknown recording mode ${mode}`);
  if ((head & HEAD.side) > 1) throw new Malformed(`it has a side ${head & HEAD.side}`);
  if (sizeCode > LAST_SIZE_CODE) throw new Malformed(`it has the unsupported sector size code ${sizeCode}`);
  const sectorSize = RECORD_SIZE << sizeCode;
  const ids = [...take(count)];
  const maps = take((head & HEAD.cylinderMap ? count : 0) + (head & HEAD.headMap ? count : 0));
  const sectors = ids.map((id): ImdSector => {
    const [type] = take(1);
    if (type > LAST_TYPE) throw new Malformed(`it has the unknown sector type ${type}`);
    if (type === 0) return { id };
    const has = (bit: number) => ((type - 1) & bit) !== 0;
    const data = has(TYPE.compressed) ? take(1)[0] : take(sectorSize);
    return { id, data, deleted: has(TYPE.deleted), error: has(TYPE.error) };
  });
  return { mode, cylinder, head, sectorSize, maps, sectors };
}

export function encodeImd({ header, tracks }: Imd): Uint8Array {
  const parts: ArrayLike<number>[] = [header];
  for (const { mode, cylinder, head, sectorSize, maps, sectors } of tracks) {
    const ids = sectors.map(({ id }) => id);
    parts.push([mode, cylinder, head, sectors.length, Math.log2(sectorSize / RECORD_SIZE)], ids, maps);
    for (const { data, deleted, error } of sectors) {
      const type = 1 + (deleted ? TYPE.deleted : 0) + (error ? TYPE.error : 0);
      if (data === undefined) parts.push([0]);
      else if (typeof data === 'number') parts.push([type + TYPE.compressed, data]);
      else if (data.every((byte) => byte === data[0])) parts.push([type + TYPE.compressed, data[0]]);
      else parts.push([type], data);
    }
  }
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}
