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
  setTime(system, system.machine.clock.now() - EPOCH);
}

export function updateClock(system: System): void {
  const elapsed = takeElapsed(system);
  if (elapsed === 0) return;
  const { scb } = system;
  const field = (offset: ScbField) => (scb.byte(offset) >> 4) * 10 + (scb.byte(offset) & 0xf);
  const time = field(ScbField.Hour) * HOUR + field(ScbField.Minute) * MINUTE + field(ScbField.Second);
  setTime(system, scb.word(ScbField.Date) * DAY + time + elapsed);
}

function setTime({ scb }: System, seconds: number): void {
  const day = Math.floor(seconds / DAY);
  const time = seconds - day * DAY;
  const bcd = (value: number) => (Math.floor(value / 10) << 4) | (value % 10);
  scb.setWord(ScbField.Date, day);
  scb.setByte(ScbField.Hour, bcd(Math.floor(time / HOUR)));
  scb.setByte(ScbField.Minute, bcd(Math.floor((time % HOUR) / MINUTE)));
  scb.setByte(ScbField.Second, bcd(time % MINUTE));
}

/** The seconds since the last call. Only the low 32 bits of a reading are kept, which is enough for a difference. */
function takeElapsed({ machine: { clock, memory } }: System): number {
  const now = clock.now();
  const before = memory.peekWord(Variable.ClockReading) | (memory.peekWord(Variable.ClockReading + 2) << 16);
  memory.pokeWord(Variable.ClockReading, now);
  memory.pokeWord(Variable.ClockReading + 2, now >> 16);
  return (now - before) | 0;
}
