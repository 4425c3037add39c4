import { END_OF_TEXT } from './directory';

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Whether `newer` starts with all of `older`, other than the Ctrl-Zs at its end. */
export function startsWithText(newer: Uint8Array | undefined, older: Uint8Array | undefined): boolean {
  if (!newer || !older) return false;
  const length = older.findLastIndex((byte) => byte !== END_OF_TEXT) + 1;
  return sameBytes(newer.subarray(0, length), older.subarray(0, length));
}
