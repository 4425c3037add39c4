import { FIRST_YEAR, stampDay } from '../../../disk/stamp';
import { hex2 } from '../../../z80/hex';

export const dateOf = (stamp: Uint8Array): Date => new Date(Date.UTC(FIRST_YEAR, 0, stampDay(stamp)));

/** `12/15/82 09:30`, with two or four digits for the year. Empty if nothing has been stamped. */
export function formatStamp(stamp: Uint8Array, yearDigits = 2): string {
  if (stampDay(stamp) === 0) return '';
  const [year, month, day] = dateOf(stamp).toISOString().split(/[-T]/);
  return `${month}/${day}/${year.slice(-yearDigits)} ${hex2(stamp[2])}:${hex2(stamp[3])}`;
}
