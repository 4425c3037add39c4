// How CP/M file names and host file names stand for each other. The rules are the same on every host.
import { type FileKey, makeKey, NAME_LENGTH, splitKey, TYPE_LENGTH, USER_COUNT } from './directory';

/** A name is printable ASCII, less what ends a name on a CP/M command line, the wildcards and the hosts' path separators. */
const NOT_IN_A_NAME = /[^!-)+\-0-9@-Z^-{}~]/u;
/** What is escaped in a host name: all but the characters that every host stores and tells apart. */
const UNSAFE = /[^!#$&-)+\-0-9@-Z^-`{}~]/g;
const WINDOWS_DEVICE = /^(CON|PRN|AUX|NUL|COM\d|LPT\d|CONIN\$|CONOUT\$|CLOCK\$)$/;
const NAMES_IN_A_MESSAGE = 3;

const escape = (character: string) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
const unescape = (text: string) => text.replace(/%([0-7][\dA-F])/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));

/** The user area that a subfolder's name stands for. User 0 is the folder itself. */
export function userOfFolder(name: string): number | undefined {
  return /^[1-9]\d?$/.test(name) && Number(name) < USER_COUNT ? Number(name) : undefined;
}

/** The host's name for a file that CP/M made: never a path, a device, a hidden file or a user area's folder. */
export function hostName(key: FileKey): string {
  const { name, type } = splitKey(key);
  let stem = (name || ' ').replace(UNSAFE, escape);
  const reserved = WINDOWS_DEVICE.test(stem) || (!type && userOfFolder(stem) !== undefined);
  if (reserved) stem = escape(stem) + stem.slice(1);
  return type ? `${stem}.${type.replace(UNSAFE, escape)}` : stem;
}

/** The file that a host name stands for in a user area, or why it stands for none. */
export function parseHostName(user: number, text: string): { key: FileKey } | { problem: string } {
  const dot = text.indexOf('.');
  const name = dot < 0 ? text : text.slice(0, dot);
  const type = text.slice(name.length + 1);
  if (text.includes('%')) {
    const key = makeKey(user, unescape(name.toUpperCase()), unescape(type.toUpperCase()));
    const whole = key.length === 1 + NAME_LENGTH + TYPE_LENGTH && !/[^\0-\x7f]/.test(key);
    if (whole && hostName(key) === text.toUpperCase()) return { key };
  }
  if (name === '') return { problem: 'it has no name before the dot' };
  if (type.includes('.')) return { problem: 'its name has more than one dot' };
  if (name.length > NAME_LENGTH) return { problem: `its name is longer than ${NAME_LENGTH} characters` };
  if (type.length > TYPE_LENGTH) return { problem: `its type is longer than ${TYPE_LENGTH} characters` };
  const unfit = NOT_IN_A_NAME.exec(name + type);
  if (unfit) return { problem: `a CP/M name cannot hold ${JSON.stringify(unfit[0])}` };
  return { key: makeKey(user, name.toUpperCase(), type.toUpperCase()) };
}

/** `hostName`, below its user area's folder. */
export function hostPath(key: FileKey): string {
  const { user } = splitKey(key);
  return user === 0 ? hostName(key) : `${user}/${hostName(key)}`;
}

/** The file that `NAME.TYP` or `3/NAME.TYP` stands for, if any. */
export function keyOfHostPath(path: string): FileKey | undefined {
  const slash = path.indexOf('/');
  const user = slash < 0 ? 0 : userOfFolder(path.slice(0, slash));
  const parsed = user === undefined ? undefined : parseHostName(user, path.slice(slash + 1));
  return parsed && 'key' in parsed ? parsed.key : undefined;
}

/** A file's name for people: `NAME.TYP`, after `3:` if it is in user 3, with control characters escaped. */
export function displayName(key: FileKey): string {
  const { user, name, type } = splitKey(key);
  return `${user === 0 ? '' : `${user}:`}${name}${type && `.${type}`}`.replace(/[\0-\x1f\x7f]/g, escape);
}

/** A test for names like `pattern`, in any letter case and user area, with CP/M's `*` and `?`. A lone `*` is `*.*`. */
export function namePattern(pattern: string): (key: FileKey) => boolean {
  const [name, type = name === '*' ? '*' : '', ...more] = pattern.toUpperCase().split('.');
  const expand = (field: string, length: number) =>
    field.includes('*') ? field.slice(0, field.indexOf('*')).padEnd(length, '?') : field.padEnd(length);
  const mask = expand(name, NAME_LENGTH) + expand(type, TYPE_LENGTH);
  if (more.length > 0 || mask.length > NAME_LENGTH + TYPE_LENGTH) return () => false;
  return (key) => [...mask].every((character, i) => character === '?' || character === key[1 + i].toUpperCase());
}

/** The first of `NAME.conflict-1.TYP`, `NAME.conflict-2.TYP` and so on that is not taken. */
export function conflictPath(path: string, taken: (path: string) => boolean): string {
  const original = path.replace(/\.conflict-\d+(?=(\.[^./\\]*)?$)/, '');
  for (let number = 1; ; number++) {
    const candidate = original.replace(/(\.[^./\\]*)?$/, `.conflict-${number}$1`);
    if (!taken(candidate)) return candidate;
  }
}

/** The first few of some names, for a message. */
export function listNames(names: readonly string[]): string {
  const more = names.length - NAMES_IN_A_MESSAGE;
  return more > 1 ? `${names.slice(0, NAMES_IN_A_MESSAGE).join(', ')} and ${more} more` : names.join(', ');
}
