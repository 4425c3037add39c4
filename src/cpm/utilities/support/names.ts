import { ATTRIBUTE_BIT } from '../../../disk/directory';
import { bytesOf, driveLetter, textOf } from '../../ascii';
import { FCB, FCB_LENGTH, trimmedName } from '../../bdos/fcb';
import { parseFileName } from '../../bdos/parse';
import { refuse } from './refusal';

export interface Place {
  /** 0 for A:. */
  readonly drive: number;
  readonly user: number;
}

/** The fields have no padding. In a pattern, `*` has become question marks. */
export interface FileName extends Place {
  readonly name: string;
  readonly type: string;
  readonly password: string;
}

export const ANY_FILE = { name: '?'.repeat(FCB_LENGTH.name), type: '?'.repeat(FCB_LENGTH.type) };

/** `d:name.typ;password`, in which any part may be missing. */
export function parseName(text: string, here: Place): FileName {
  const { fcb, isValid, next } = parseFileName(text);
  if (!isValid || next !== undefined) refuse(`${text} is not a file name.`);
  const password = fcb.subarray(FCB.password, FCB.password + FCB_LENGTH.password);
  return { ...nameIn(fcb, here), password: textOf(password).trimEnd() };
}

/** The name in an FCB, on the FCB's drive if it has one. */
export function nameIn(fcb: Uint8Array, here: Place): FileName {
  const [name, type] = trimmedName(fcb);
  return { drive: fcb[FCB.drive] ? fcb[FCB.drive] - 1 : here.drive, user: here.user, name, type, password: '' };
}

/** `attributes` has a bit for each character, as `ATTRIBUTES` does. */
export function fcbOf(file: FileName, attributes = 0): Uint8Array {
  const fcb = new Uint8Array(FCB_LENGTH.random);
  const name = bytesOf(columnName(file, '')).map((byte, i) => (attributes & (1 << i) ? byte | ATTRIBUTE_BIT : byte));
  fcb[FCB.drive] = file.drive + 1;
  fcb.set(name, FCB.name);
  return fcb;
}

export function passwordBytes(password: string): Uint8Array {
  return bytesOf(password.padEnd(FCB_LENGTH.password));
}

export const isPattern = ({ name, type }: FileName): boolean => (name + type).includes('?');

export function matches(pattern: FileName, file: FileName): boolean {
  const name = columnName(file);
  return [...columnName(pattern)].every((character, i) => character === '?' || character === name[i]);
}

export function isSameFile(a: FileName, b: FileName): boolean {
  return a.user === b.user && fullName(a) === fullName(b);
}

/** `FOO     .TXT`. */
export function columnName({ name, type }: Pick<FileName, 'name' | 'type'>, separator = '.'): string {
  return name.padEnd(FCB_LENGTH.name) + separator + type.padEnd(FCB_LENGTH.type);
}

/** `FOO.TXT`, or `F*.*`. */
export function shortName({ name, type }: FileName): string {
  const starred = (field: string, length: number) => (field.length === length ? field.replace(/\?{2,}$/, '*') : field);
  return starred(name, FCB_LENGTH.name) + (type && `.${starred(type, FCB_LENGTH.type)}`);
}

export const driveName = (drive: number): string => `${driveLetter(drive)}:`;

/** `B:FOO.TXT`. */
export const fullName = (file: FileName): string => driveName(file.drive) + shortName(file);
