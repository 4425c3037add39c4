import { ATTRIBUTE_BIT, NAME_LENGTH, TYPE_LENGTH } from '../../disk/directory';
import { DRIVE_COUNT } from '../../machine/drives';
import { driveLetter } from '../ascii';

/** Offsets in a file control block, by the manual's names. Bytes 1 to 31 are laid out as in a directory entry. */
export const FCB = {
  /** 0 for the default drive, 1 to 16 for A: to P:. */
  drive: 0,
  name: 1,
  type: 9,
  /** The logical extent (16K), 0 to 31. Calls 100, 102 and 103 pass a label or password mode here. */
  ex: 12,
  /** In an open FCB, the drive's login sequence number. In the directory, the last record's byte count. */
  s1: 13,
  /** See `S2`. */
  s2: 14,
  /** Records in this extent. Above 80h it means 128, and the low bits count those of the entry's last extent. */
  rc: 15,
  /** 16 bytes of block numbers. */
  blocks: 16,
  /** The next record of this extent for a sequential call. */
  cr: 32,
  /** r0, r1 and r2: the random record number, low byte first. */
  random: 33,

  /** F_RENAME: the new name and type. */
  newName: 17,
  /** F_PARSE: the password, and its length. */
  password: 16,
  passwordLength: 26,
  /** F_TIMEDATE: the create or access stamp, and the update stamp. */
  createStamp: 24,
  updateStamp: 28,
} as const;

export const FCB_LENGTH = {
  name: NAME_LENGTH,
  type: TYPE_LENGTH,
  nameAndType: NAME_LENGTH + TYPE_LENGTH,
  password: 8,
  /** What most calls need. */
  sequential: 33,
  /** With the random record number. */
  random: 36,
} as const;

/** The FCB bytes whose top bit (`ATTRIBUTE_BIT`) is an attribute. f1' to f4' are the user's own. */
export const ATTRIBUTE = {
  f1: 1,
  f2: 2,
  f3: 3,
  f4: 4,
  /** f5': F_DELETE removes only the XFCBs. */
  xfcbOnly: 5,
  /** f6': F_MAKE assigns a password, and F_ATTRIB sets the byte count. */
  option: 6,
  /** f7': opened without its write password. */
  writeLocked: 7,
  /** f8': opened from user 0 on behalf of another user. */
  fromUserZero: 8,
  readOnly: 9,
  system: 10,
  archive: 11,
} as const;

/** The bits of `FCB.s2`. */
export const S2 = {
  /** The extent number divided by 32. */
  module: 0x3f,
  /** Written to since it was opened, so its update stamp has been made. */
  written: 0x40,
  /** Nothing to record in the directory at close. */
  unmodified: 0x80,
} as const;

/** A question mark, which matches anything in the name, type or extent, and every entry in the drive byte. */
export const WILDCARD = 0x3f;

/** The padded name and type that start at `at`, without attribute bits: `['FOO     ', 'TXT']`. */
export function paddedName(bytes: ArrayLike<number>, at: number = FCB.name): [name: string, type: string] {
  let text = '';
  for (let i = 0; i < FCB_LENGTH.nameAndType; i++) text += String.fromCharCode(bytes[at + i] & ~ATTRIBUTE_BIT);
  return [text.slice(0, FCB_LENGTH.name), text.slice(FCB_LENGTH.name)];
}

/** `paddedName` without the blanks: `['FOO', 'TXT']`. */
export function trimmedName(fcb: ArrayLike<number>): string[] {
  return paddedName(fcb).map((field) => field.trimEnd());
}

/** An FCB's file as a person writes it: `B:FOO.TXT`, or `FOO` on the default drive with no type. */
export function fcbFileName(fcb: ArrayLike<number>): string {
  const [name, type] = trimmedName(fcb);
  const drive = fcb[FCB.drive];
  const prefix = drive === 0 ? '' : `${drive <= DRIVE_COUNT ? driveLetter(drive - 1) : '?'}:`;
  return prefix + name + (type && `.${type}`);
}

/** Whether the name or type that starts at `at` holds a question mark. */
export function hasWildcard(fcb: ArrayLike<number>, at: number = FCB.name): boolean {
  for (let i = 0; i < FCB_LENGTH.nameAndType; i++) if ((fcb[at + i] & ~ATTRIBUTE_BIT) === WILDCARD) return true;
  return false;
}

export function hasAttribute(fcb: ArrayLike<number>, attribute: number): boolean {
  return (fcb[attribute] & ATTRIBUTE_BIT) !== 0;
}

export function setAttribute(fcb: Uint8Array, attribute: number, on: boolean): void {
  fcb[attribute] = on ? fcb[attribute] | ATTRIBUTE_BIT : fcb[attribute] & ~ATTRIBUTE_BIT;
}

/** Clears f5' to f8'. */
export function clearInterfaceAttributes(fcb: Uint8Array): void {
  for (let at: number = ATTRIBUTE.xfcbOnly; at <= ATTRIBUTE.fromUserZero; at++) setAttribute(fcb, at, false);
}

export function randomRecord(fcb: ArrayLike<number>): number {
  return fcb[FCB.random] | (fcb[FCB.random + 1] << 8) | (fcb[FCB.random + 2] << 16);
}

export function setRandomRecord(fcb: Uint8Array, record: number): void {
  fcb[FCB.random] = record;
  fcb[FCB.random + 1] = record >> 8;
  fcb[FCB.random + 2] = record >> 16;
}
