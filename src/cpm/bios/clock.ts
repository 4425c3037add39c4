/**
 * The date and time in the SCB. They advance by what the machine's clock has, so a time that a program writes there
 * stands, and the host's clock is never set.
 */
import { Variable } from '../layout';
import { ScbField } from '../scb';
import type { System } from '../system';
import type { BiosHandlers } from './dispatch';

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
/** The start of day 0, in the machine's seconds. */
const EPOCH = Date.UTC(1977, 11, 31) / 1000;

export const TIME_SIZE = 5;

export enum TimeRequest {
  Get = 0x00,
  Set = 0xff,
}

export function clockEntries(system: System): BiosHandlers {
  return {
    TIME() {
      if (system.machine.cpu.c === TimeRequest.Get) updateClock(system);
      else takeElapsed(system);
    },
  };
}

export function startClock(system: System): void {
  takeElapsed(system);
  const { memory, clock } = system.machine;
  memory.pokeBytes(system.scb.base + ScbField.Date, encodeTime(clock.now()));
}

export function updateClock(system: System): void {
  const elapsed = takeElapsed(system);
  if (elapsed === 0) return;
  const { memory } = system.machine;
  const date = system.scb.base + ScbField.Date;
  memory.pokeBytes(date, encodeTime(decodeTime(memory.peekBytes(date, TIME_SIZE)) + elapsed));
}

/** From the machine's seconds to the SCB's fields: the day, then the hour, minute and second in BCD. */
export function encodeTime(seconds: number): number[] {
  const day = Math.floor((seconds - EPOCH) / DAY);
  const time = seconds - EPOCH - day * DAY;
  const bcd = (value: number) => (Math.floor(value / 10) << 4) | (value % 10);
  const fields = [Math.floor(time / HOUR), Math.floor((time % HOUR) / MINUTE), time % MINUTE];
  return [day & 0xff, (day >> 8) & 0xff, ...fields.map(bcd)];
}

export function decodeTime([low, high, ...fields]: Uint8Array): number {
  const [hour, minute, second] = fields.map((bcd) => (bcd >> 4) * 10 + (bcd & 0xf));
  return EPOCH + (low | (high << 8)) * DAY + hour * HOUR + minute * MINUTE + second;
}

/** The seconds since the last call. Only the low 32 bits of a reading are kept, which is enough for a difference. */
function takeElapsed({ machine: { clock, memory } }: System): number {
  const now = clock.now();
  const before = memory.peekWord(Variable.ClockReading) | (memory.peekWord(Variable.ClockReading + 2) << 16);
  memory.pokeWord(Variable.ClockReading, now);
  memory.pokeWord(Variable.ClockReading + 2, now >> 16);
  return (now - before) | 0;
}
