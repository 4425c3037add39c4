// CP/M's dates: a day number in a word, then the hour, the minute and, in the SCB, the second, in BCD. They have no time
// zone, so "seconds" here are of wall-clock time since 1970-01-01 00:00, which `Date`'s UTC methods take apart.

export const STAMP_SIZE = 4;
/** A stamp and its second. */
export const TIME_SIZE = 5;
/** Day 1 is its first of January. Day 0 means that there is no stamp. */
export const FIRST_YEAR = 1978;

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const DAY_ZERO = Date.UTC(FIRST_YEAR, 0, 0) / 1000;
const LAST_DAY = 0xffff;

const toBcd = (value: number) => (Math.floor(value / 10) << 4) | (value % 10);
const fromBcd = (value: number) => (value >> 4) * 10 + (value & 0x0f);

export const dayOf = (seconds: number): number => Math.floor((seconds - DAY_ZERO) / DAY);

export const stampDay = (bytes: Uint8Array, at = 0): number => bytes[at] | (bytes[at + 1] << 8);

/** A host time as the host's own clock shows it. */
export function wallSeconds(time: number): number {
  return Math.floor(time / 1000) - new Date(time).getTimezoneOffset() * MINUTE;
}

export function encodeTime(seconds: number): number[] {
  const day = dayOf(seconds);
  const time = seconds - DAY_ZERO - day * DAY;
  const [hour, minute] = [Math.floor(time / HOUR), Math.floor((time % HOUR) / MINUTE)];
  return [day & 0xff, (day >> 8) & 0xff, toBcd(hour), toBcd(minute), toBcd(time % MINUTE)];
}

/** Takes a stamp, with or without its second. */
export function decodeTime(bytes: Uint8Array): number {
  const [, , hour, minute, second = 0] = bytes;
  return DAY_ZERO + stampDay(bytes) * DAY + fromBcd(hour) * HOUR + fromBcd(minute) * MINUTE + fromBcd(second);
}

/** Writes a host time as a stamp in local time. One that CP/M cannot express becomes "no stamp". */
export function writeStamp(bytes: Uint8Array, at: number, time: number): void {
  const seconds = wallSeconds(time);
  const day = dayOf(seconds);
  const fields = encodeTime(day >= 1 && day <= LAST_DAY ? seconds : DAY_ZERO);
  for (let i = 0; i < STAMP_SIZE; i++) bytes[at + i] = fields[i];
}

export function readStamp(bytes: Uint8Array, at: number): number | undefined {
  const day = stampDay(bytes, at);
  return day === 0 ? undefined : new Date(FIRST_YEAR, 0, day, fromBcd(bytes[at + 2]), fromBcd(bytes[at + 3])).getTime();
}
