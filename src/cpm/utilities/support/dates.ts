/** CP/M's dates: a day number, then the hour and the minute in BCD. */
import { hex2 } from '../../../z80/hex';

export const FIRST_YEAR = 1978;
const MS_PER_DAY = 86_400_000;

export function dateOf(stamp: Uint8Array): Date {
  return new Date(Date.UTC(FIRST_YEAR, 0, stamp[0] | (stamp[1] << 8)));
}

export function dayNumber(date: Date): number {
  return (date.getTime() - Date.UTC(FIRST_YEAR, 0, 0)) / MS_PER_DAY;
}

/** `12/15/82 09:30`, with two or four digits for the year. Empty if nothing has been stamped. */
export function formatStamp(stamp: Uint8Array, yearDigits = 2): string {
  const date = dateOf(stamp);
  if (dayNumber(date) === 0) return '';
  const [year, month, day] = date.toISOString().split(/[-T]/);
  return `${month}/${day}/${year.slice(-yearDigits)} ${hex2(stamp[2])}:${hex2(stamp[3])}`;
}
