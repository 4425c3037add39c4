import type { DiskFormat } from '../../disk/disk';
import { DiskError } from '../../disk/disk-error';
import { diskSize } from '../../disk/format';
import { builtInFormats } from '../../disk/formats';
import type { Imd } from '../../disk/image/imd';
import { describeImd, imdFits } from '../../disk/image/imd-contents';
import { ownFormats } from './find-format';

/** The image may well be sound, and the user can name its format. */
export class UnknownFormatError extends DiskError {}

export interface Evidence {
  readonly size: number;
  readonly imd?: Imd;
  /** How many files the image has in that format. Undefined if its directory makes no sense. */
  filesAs(format: DiskFormat): number | undefined;
}

const rawSize = (format: DiskFormat) => format.offset + diskSize(format);

/** The one format that an image can be, by its size or geometry and then by its directory. */
export function recognize(image: string, evidence: Evidence): DiskFormat {
  const { size, imd } = evidence;
  const fits = (format: DiskFormat) => (imd ? imdFits(imd, format) : rawSize(format) === size);
  const builtIn = distinct(builtInFormats().filter(fits));
  const candidates = distinct([...builtIn, ...ownFormats(image).filter(fits)]);
  if (candidates.length === 1) return candidates[0];
  // In the wrong format, a part of the disk that was never written passes for an empty directory.
  const counts = candidates.map((format) => evidence.filesAs(format) ?? -1);
  const least = counts.some((count) => count > 0) ? 1 : 0;
  const sensible = candidates.filter((_, i) => counts[i] >= least);
  if (sensible.length === 1) return sensible[0];
  if (candidates.length > 0) {
    const names = (sensible.length > 0 ? sensible : candidates).map(({ name }) => name);
    throw new UnknownFormatError(`${image} could be of format ${names.join(' or ')}. Name its format.`);
  }

  if (imd?.damage) throw new DiskError(`${image} is damaged: ${imd.damage}.`);
  if (imd) throw new UnknownFormatError(`${image} has ${describeImd(imd)}, like no known format. Name its format.`);
  if (size === 0) throw new DiskError(`${image} is empty.`);
  const longer = distinct(builtInFormats()).filter(
    (format) => rawSize(format) > size && evidence.filesAs(format) !== undefined,
  );
  const hint = longer.map((format) => `${format.name} has ${rawSize(format)}`).join(', ');
  throw new UnknownFormatError(
    `${image} has ${size} bytes, like no known format${hint && ` (${hint})`}. It is truncated, or its format must be named.`,
  );
}

/** Of formats that differ only in name, the first. */
function distinct(formats: readonly DiskFormat[]): DiskFormat[] {
  const layouts = formats.map((format) => JSON.stringify({ ...format, name: '' }));
  return formats.filter((_, i) => layouts.indexOf(layouts[i]) === i);
}
