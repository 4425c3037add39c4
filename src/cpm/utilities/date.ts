import { dayOf, FIRST_YEAR, STAMP_SIZE } from '../../disk/stamp';
import type { Routine } from '../../machine/routines';
import { hex2 } from '../../z80/hex';
import { RawRequest } from '../bdos/character-calls';
import { Bdos } from '../calls';
import { ScbField } from '../scb';
import type { Command } from './command';
import { dateOf, formatStamp } from './support/dates';
import { refuse } from './support/refusal';
import { expand, plainOperands } from './support/syntax';
import type { Utility } from './support/utility';

const LAST_YEAR = 2155;
const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];

export const date: Command = {
  name: 'DATE',
  summary: 'Shows or sets the clock',
  usage: `DATE                      shows the date and time
DATE CONTINUOUS           shows them until a key is pressed
DATE MM/DD/YY HH:MM:SS    sets them; the host's clock is not touched
DATE SET                  asks for each; Return keeps it as it is`,

  *run(io) {
    const [first, time] = plainOperands(io.tail, 2);
    if (!first) return yield* io.print(`\r${yield* now(io)}`);
    if (/^\d/.test(first) || time) {
      return yield* setClock(io, readDay(first), readTime(time ?? ''), '\r\nStrike key to set time');
    }
    yield* expand(first, ['CONTINUOUS', 'SET'], 'option') === 'SET' ? askAndSet(io) : showContinuously(io);
  },
};

function* now(io: Utility): Routine<string> {
  const { scratch } = io.files.port;
  const second = yield* io.call(Bdos.T_GET, scratch);
  const stamp = io.memory.peekBytes(scratch, STAMP_SIZE);
  return `${WEEKDAYS[dateOf(stamp).getUTCDay()]} ${formatStamp(stamp, 4)}:${hex2(second)}`;
}

function* showContinuously(io: Utility): Routine {
  for (let shown = ''; ;) {
    const text = yield* now(io);
    if (text !== shown) yield* io.print(`\r${(shown = text)}`);
    if (yield* io.call(Bdos.C_RAWIO, RawRequest.Poll)) return;
  }
}

function* askAndSet(io: Utility): Routine {
  const dayText = (yield* io.ask("\r\nEnter today's date (MM/DD/YY): ")).trim();
  const day = dayText ? readDay(dayText) : undefined;
  const timeText = (yield* io.ask('Enter the time (HH:MM:SS):     ')).trim();
  if (timeText) yield* setClock(io, day, readTime(timeText), 'Press any key to set time ');
  else if (day) yield* setClock(io, day);
}

/** `time` is the hour, minute and second in BCD. What is not given stays as it is. */
function* setClock(io: Utility, day?: number, time?: number[], prompt?: string): Routine {
  const { scratch } = io.files.port;
  if (prompt) yield* io.confirmLine(prompt);
  const second = yield* io.call(Bdos.T_GET, scratch);
  if (day) io.memory.pokeWord(scratch, day);
  if (time) io.memory.pokeBytes(scratch + 2, time);
  yield* io.call(Bdos.T_SET, scratch);
  io.scb.setByte(ScbField.Second, time?.[2] ?? second);
}

function readDay(text: string): number {
  const [month, day, given] = /^(\d\d?)\/(\d\d?)\/(\d\d|\d{4})$/.exec(text)?.slice(1).map(Number) ?? [];
  const year = given >= 100 ? given : FIRST_YEAR + ((given + 2000 - FIRST_YEAR) % 100);
  const date = new Date(Date.UTC(year, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || year < FIRST_YEAR || year > LAST_YEAR) {
    refuse(`"${text}" is not a date: write MM/DD/YY, from ${FIRST_YEAR} to ${LAST_YEAR}.`);
  }
  return dayOf(date.getTime() / 1000);
}

function readTime(text: string): number[] {
  const fields = /^([01]?\d|2[0-3]):([0-5]?\d)(?::([0-5]?\d))?$/.exec(text);
  if (!fields) refuse(`"${text}" is not a time: write HH:MM:SS.`);
  return fields.slice(1).map((field = '0') => parseInt(field, 16));
}
