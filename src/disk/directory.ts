// The layout of a CP/M Plus directory: 32-byte entries, four to a record.

export const RECORD_SIZE = 128;
export const ENTRY_SIZE = 32;
export const ENTRIES_PER_RECORD = RECORD_SIZE / ENTRY_SIZE;
export const RECORDS_PER_EXTENT = 128;
export const EXTENT_SIZE = RECORDS_PER_EXTENT * RECORD_SIZE;
export const EXTENTS_PER_MODULE = 32;
export const MODULE_COUNT = 64;
export const MAX_FILE_SIZE = MODULE_COUNT * EXTENTS_PER_MODULE * EXTENT_SIZE;
export const USER_COUNT = 16;
export const NAME_LENGTH = 8;
export const TYPE_LENGTH = 3;
/** Ctrl-Z, which ends a text file and pads a short last record. */
export const END_OF_TEXT = 0x1a;

/** Offsets in an entry. */
export const ENTRY = {
  /** A user number, or one of `KIND`. */
  kind: 0,
  name: 1,
  ex: 12,
  /** Bytes used in the file's last record; 0 means all of them. */
  byteCount: 13,
  s2: 14,
  rc: 15,
  blocks: 16,

  /** In an XFCB, `PASSWORD_MODE`; in the label, `LABEL_MODE`. */
  mode: 12,
  passwordKey: 13,
  password: 16,
  labelCreated: 24,
  labelUpdated: 28,
} as const;

export const KIND = {
  /** Plus the user number. */
  xfcb: 0x10,
  label: 0x20,
  sfcb: 0x21,
  /** Also the byte that fills a newly formatted disk. */
  empty: 0xe5,
} as const;

export const LABEL_MODE = { exists: 0x01, create: 0x10, update: 0x20, access: 0x40, passwords: 0x80 } as const;
export const PASSWORD_MODE = { delete: 0x20, write: 0x40, read: 0x80 } as const;

/** An SFCB is the last entry of its record, and has one field for each of the three before it. */
export const SFCB = { firstField: 1, fieldSize: 10, created: 0, updated: 4, passwordMode: 8 } as const;

/** The top bit of each byte of a name is an attribute. */
export const ATTRIBUTE_BIT = 0x80;

/** A file's attributes as one number: bit n is the attribute of byte n of its name and type. */
export const ATTRIBUTES = { f1: 1, f2: 2, f3: 4, f4: 8, readOnly: 0x100, system: 0x200, archive: 0x400 } as const;

/** What identifies a file on a disk: a character for the user number, then the padded name and type. */
export type FileKey = string;

/** The key of `user`'s file whose name starts at `bytes[at]`, in an FCB or a directory entry. */
export function fileKey(user: number, bytes: ArrayLike<number>, at: number): FileKey {
  const codes = [user];
  for (let i = 0; i < NAME_LENGTH + TYPE_LENGTH; i++) codes.push(bytes[at + i] & ~ATTRIBUTE_BIT);
  return String.fromCharCode(...codes);
}

export function makeKey(user: number, name: string, type: string): FileKey {
  return String.fromCharCode(user) + name.padEnd(NAME_LENGTH) + type.padEnd(TYPE_LENGTH);
}

export function splitKey(key: FileKey): { user: number; name: string; type: string } {
  const unpad = (field: string) => field.replace(/ +$/, '');
  return { user: key.charCodeAt(0), name: unpad(key.slice(1, 1 + NAME_LENGTH)), type: unpad(key.slice(-TYPE_LENGTH)) };
}

/** Where the stamps of the entry at offset `entry` are, or undefined if its record has no SFCB. */
export function stampField(directory: Uint8Array, entry: number): number | undefined {
  const index = (entry / ENTRY_SIZE) % ENTRIES_PER_RECORD;
  const sfcb = entry + (ENTRIES_PER_RECORD - 1 - index) * ENTRY_SIZE;
  if (sfcb === entry || directory[sfcb] !== KIND.sfcb) return undefined;
  return sfcb + SFCB.firstField + index * SFCB.fieldSize;
}
