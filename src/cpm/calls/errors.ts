import { type CallCode, codes } from './types';

/** The physical and extended errors, which come back in H with FFh in A. */
export const EXTENDED_ERRORS: readonly CallCode[] = codes({
  1: 'disk I/O error',
  2: 'read-only disk',
  3: 'read-only file',
  4: 'invalid drive',
  7: 'wrong password',
  8: 'file exists',
  9: '? in the file name',
});

export function errors(...values: number[]): CallCode[] {
  return EXTENDED_ERRORS.filter(({ value }) => values.includes(value));
}
