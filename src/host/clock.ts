import { wallSeconds } from '../disk/stamp';
import type { ClockSource } from '../machine/clock';
import { UserError } from './user-error';

const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)?)?$/i;
/** CP/M counts days in 16 bits, and 1 January 1978 is day 1. */
const FIRST_DAY = '1978-01-01';
const LAST_DAY = '2157-06-05';

/** The host's local time, or a given start. CP/M has no time zones, so a start is taken as written, less its zone. */
export function clockSource(start?: string): ClockSource {
  if (start === undefined) return () => wallSeconds(Date.now());
  const [, day, minute = '00:00', second = ':00'] = ISO_TIME.exec(start) ?? [];
  const time = new Date(`${day}T${minute}${second}Z`);
  if (Number.isNaN(time.getTime()) || !time.toISOString().startsWith(day)) {
    throw new UserError(`The clock's start "${start}" is not a time such as 1983-07-01T12:00:00.`);
  }
  if (day < FIRST_DAY || day > LAST_DAY) throw new UserError(`CP/M's clock runs from ${FIRST_DAY} to ${LAST_DAY}.`);
  return time.getTime() / 1000;
}
