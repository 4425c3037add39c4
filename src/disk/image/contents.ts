import type { DiskFormat } from '../disk';
import { diskSize } from '../format';

/** An image that is small enough to be held, and written, whole. */
export interface ImageContents {
  /** All tracks in the order of a raw image. It may be changed in place. */
  readonly sectors: Uint8Array;
  /** Whether the image holds the sector that starts at this offset. */
  has(offset: number): boolean;
  readonly damage?: string;
  /** The file that holds `sectors` as they now are. */
  encode(): Uint8Array;
}

/** Why a raw image of this size is damaged, if it is. A longer one may hold other partitions. */
export function rawDamage(size: number, format: DiskFormat): string | undefined {
  const full = format.offset + diskSize(format);
  return size < full ? `it is truncated: it has ${size} bytes, and format ${format.name} has ${full}` : undefined;
}

export function rawContents(bytes: Uint8Array, format: DiskFormat): ImageContents {
  const sectors = bytes.subarray(format.offset, format.offset + diskSize(format));
  return {
    sectors,
    has: (offset) => offset + format.sectorSize <= sectors.length,
    damage: rawDamage(bytes.length, format),
    encode: () => bytes,
  };
}
