/**
 * The date and time in the SCB. They advance by what the machine's clock has, so a time that a program writes there
 * stands, and the host's clock is never set.
 */
import { decodeTime, encodeTime, TIME_SIZE } from '../../disk/stamp';
import { Variable } from '../layout';
import { ScbField } from '../scb';
import type { System } from '../system';
import type { BiosHandlers } from './dispatch';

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

/** The seconds since the last call. Only the low 32 bits of a reading are kept, which is enough for a difference. */
function takeElapsed({ machine: { clock, memory } }: System): number {
  const now = clock.now();
  const before = memory.peekWord(Variable.ClockReading) | (memory.peekWord(Variable.ClockReading + 2) << 16);
  memory.pokeWord(Variable.ClockReading, now);
  memory.pokeWord(Variable.ClockReading + 2, now >> 16);
  return (now - before) | 0;
}
