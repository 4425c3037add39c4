// Reads the `diskdefs` files of cpmtools. An entry is judged only when it is used, as such files hold hundreds.
import type { DiskFormat } from './disk';
import { DiskError } from './disk-error';
import { defineFormat } from './format';

const REQUIRED = ['seclen', 'tracks', 'sectrk', 'blocksize', 'maxdir'] as const;
const OPTIONAL = ['boottrk', 'bootsec', 'dirblks', 'skew', 'skewtab', 'offset', 'logicalextents', 'os', 'sides'];
/** These say how a real drive records the disk, which an image does not depend on. */
const IGNORED = ['libdsk:format', 'datarate', 'fm'];

type Fields = Map<string, { readonly value: string; readonly line: number }>;

/** The entries of a file by name. Each gives its format, or throws a `DiskError` that names the line. */
export function parseDiskdefs(text: string, file: string): Map<string, () => DiskFormat> {
  const entries = new Map<string, () => DiskFormat>();
  let fields: Fields | undefined;
  text.split(/\r\n?|\n/).forEach((whole, index) => {
    const [word, ...rest] = whole
      .split(/[#;\x1a]/, 1)[0]
      .trim()
      .split(/\s+/);
    const [keyword, value, line] = [word.toLowerCase(), rest.join(' '), index + 1];
    if (keyword === 'diskdef') {
      const own: Fields = (fields = new Map());
      if (!entries.has(value)) entries.set(value, () => toFormat(value, own, file, line));
    } else if (keyword === 'end') fields = undefined;
    else if (keyword !== '') fields?.set(keyword, { value, line });
  });
  return entries;
}

function toFormat(name: string, fields: Fields, file: string, start: number): DiskFormat {
  const fail = (keyword: string, text: string) =>
    new DiskError(`${file}:${fields.get(keyword)?.line ?? start}: ${text}`);
  const whole = (keyword: string, text: string) => {
    if (/^(\d{1,10}|0x[\da-f]{1,8})$/i.test(text)) return Number(text);
    throw fail(keyword, `${keyword} needs a whole number, not "${text}".`);
  };
  const optional = (keyword: string) => {
    const field = fields.get(keyword);
    return field && whole(keyword, field.value);
  };
  const required = (keyword: string) => {
    const value = optional(keyword);
    if (value === undefined) throw fail(keyword, `Format ${name} has no ${keyword}.`);
    return value;
  };

  for (const keyword of fields.keys()) {
    if (![...REQUIRED, ...OPTIONAL, ...IGNORED].includes(keyword)) throw fail(keyword, `Unknown keyword "${keyword}".`);
  }
  if (fields.get('os')?.value.toLowerCase() === 'isx') throw fail('os', 'ISX file systems are not supported.');
  if ((fields.get('sides')?.value.toLowerCase() ?? 'alt') !== 'alt')
    throw fail('sides', 'Only "sides alt" is supported.');
  if (fields.has('skew') && fields.has('skewtab')) throw fail('skewtab', 'Give skew or skewtab, not both.');

  const [seclen, tracks, sectrk, blocksize, maxdir] = REQUIRED.map(required);
  const boottrk = fields.has('bootsec') ? required('bootsec') / sectrk : required('boottrk');
  if (!Number.isInteger(boottrk)) throw fail('bootsec', 'bootsec must be a whole number of tracks.');

  const [, count, unit] = /^(\d{1,10})\s*(?:([kmts])[a-z]*)?$/i.exec(fields.get('offset')?.value ?? '0') ?? [];
  if (count === undefined) throw fail('offset', 'offset needs a number, then K, M, trk, sec or nothing.');
  const units: Record<string, number> = { k: 1024, m: 1024 * 1024, t: sectrk * seclen, s: seclen };
  const offset = Number(count) * (unit === undefined ? 1 : units[unit.toLowerCase()]);
  if (!Number.isSafeInteger(offset * 2)) throw fail('offset', 'offset is too large.');

  const skewtab = fields.get('skewtab')?.value.split(',');
  const definition = {
    ...{ seclen, tracks, sectrk, blocksize, maxdir, boottrk, offset },
    dirblks: optional('dirblks'),
    skew: optional('skew'),
    skewtab: skewtab?.map((sector) => whole('skewtab', sector.trim())),
    logicalextents: optional('logicalextents'),
  };
  try {
    return defineFormat(name, definition);
  } catch (error) {
    throw error instanceof DiskError ? fail('diskdef', error.message) : error;
  }
}
