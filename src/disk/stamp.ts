const MS_PER_DAY = 86_400_000;
/** Day 1 is 1 January 1978. */
const DAY_ZERO = Date.UTC(1977, 11, 31);
const LAST_DAY = 0xffff;

const toBcd = (value: number) => Math.floor(value / 10) * 16 + (value % 10);
const fromBcd = (value: number) => (value >> 4) * 10 + (value & 0x0f);

/** Writes a host time as a four-byte date stamp in local time. One that CP/M cannot express becomes "no stamp". */
export function writeStamp(bytes: Uint8Array, at: number, time: number): void {
  const date = new Date(time);
  const day = (Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) - DAY_ZERO) / MS_PER_DAY;
  const fits = day >= 1 && day <= LAST_DAY;
  bytes.set(fits ? [day & 0xff, day >> 8, toBcd(date.getHours()), toBcd(date.getMinutes())] : [0, 0, 0, 0], at);
}

export function readStamp(bytes: Uint8Array, at: number): number | undefined {
  const day = bytes[at] | (bytes[at + 1] << 8);
  return day === 0 ? undefined : new Date(1978, 0, day, fromBcd(bytes[at + 2]), fromBcd(bytes[at + 3])).getTime();
}
