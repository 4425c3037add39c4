import type { SourceLine } from '../../asm/debug-info';
import { CLOCK_HZ } from '../../machine/timing';
import { describeLine } from '../programs/lines';
import { type Profile, routineTimes } from './profile';

const ROWS = 10;
const LONGEST_SOURCE = 40;

/** `1,234,567`. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function share(tStates: number, total: number): string {
  return `${((100 * tStates) / total).toFixed(1)}%`;
}

/** `7,987,200 T-states, 2.00 s on the Executive`. */
export function describeTime(tStates: number): string {
  const seconds = tStates / CLOCK_HZ;
  const time = seconds < 1 ? `${(1000 * seconds).toFixed(2)} ms` : `${seconds.toFixed(2)} s`;
  return `${grouped(tStates)} T-states, ${time} on the Executive`;
}

/** The first `numbers` columns are set to the right. */
function aligned(rows: readonly string[][], numbers: number): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number) => cell[column < numbers ? 'padStart' : 'padEnd'](widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

/** The costliest routines and lines, for a terminal. */
export function profileTable(profile: Profile, textOf: (line: SourceLine) => string | undefined): string[] {
  const { total } = profile;
  const routines = routineTimes(profile)
    .slice(0, ROWS)
    .map(({ routine: { name, source }, calls, self, total: inclusive }) => [
      ...[grouped(self), share(self, total), grouped(inclusive), grouped(calls)],
      ...[name, source ? describeLine(source) : ''],
    ]);
  const lines = profile.lines.slice(0, ROWS).map((line) => {
    const text = (textOf(line) ?? '').replace(/[^!-~]+/g, ' ').trim();
    return [grouped(line.tStates), share(line.tStates, total), describeLine(line), text.slice(0, LONGEST_SOURCE)];
  });
  return [
    `Profile: ${describeTime(total)}`,
    '',
    ...aligned([['Self', '', 'Total', 'Calls', 'Routine', ''], ...routines], 4),
    ...(lines.length > 0 ? ['', ...aligned([['Self', '', 'Line', ''], ...lines], 2)] : []),
  ];
}
