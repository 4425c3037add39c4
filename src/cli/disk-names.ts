import { type FileKey, splitKey, USER_COUNT } from '../disk/directory';
import { hostName, namePattern } from '../disk/names';
import { UserError } from '../host/user-error';

export const EVERY_USER = '*:';

export function parseUser(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < USER_COUNT) return Number(text);
  throw new UserError(`A user area is a number from 0 to ${USER_COUNT - 1}, not "${text}".`);
}

/** The files that `NAME`, `3:NAME` or `*:NAME` stands for. There must be at least one in `place`. */
export function matchingKeys(keys: readonly FileKey[], argument: string, place: string): FileKey[] {
  const colon = argument.indexOf(':');
  const user = argument.startsWith(EVERY_USER) ? undefined : parseUser(colon < 0 ? '0' : argument.slice(0, colon));
  const name = argument.slice(colon + 1);
  const inArea = keys.filter((key) => user === undefined || splitKey(key).user === user);
  // Programs can make names that differ only in case, or that hold a wildcard. Their host names tell them apart.
  const exact = inArea.filter((key) => hostName(key) === name);
  const found = exact.length > 0 ? exact : inArea.filter(namePattern(name));
  if (found.length === 0) throw new UserError(`There is no ${argument} in ${place}.`);
  return found;
}

/** The line for a file in a listing. The time is local. */
export function listingLine(name: string, size: number, time?: number, attributes = ''): string {
  const columns = [name.padEnd(15), String(size).padStart(8)];
  if (time !== undefined) {
    const shifted = new Date(time - new Date(time).getTimezoneOffset() * 60_000);
    columns.push(shifted.toISOString().replace(/T(\d\d:\d\d).*/, ' $1'));
  }
  return [...columns, attributes].join('  ').trimEnd();
}
