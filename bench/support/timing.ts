// Times are CPU times wherever they can be, and rivals take turns, so that a busy machine spoils little.

import { spawnSync } from 'node:child_process';
import path from 'node:path';

/** The built command, as the first words of a command line. */
export const CPMPLUS = [process.execPath, path.join(__dirname, '../../dist/cli.js')];

export function median(values: readonly number[]): number {
  return values.toSorted((one, other) => one - other)[values.length >> 1];
}

/** The CPU time that some work takes in this process. */
export function cpuSeconds(work: () => void): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** Takes each measurement once a round, and gives the median of each. */
export function inTurn(rounds: number, measurements: readonly (() => number)[]): number[] {
  const results = Array.from({ length: rounds }, () => measurements.map((measure) => measure()));
  return measurements.map((_, at) => median(results.map((round) => round[at])));
}

export interface Run {
  /** To about 10 ms. On Windows it is the elapsed time. */
  readonly cpuSeconds: number;
  readonly elapsedSeconds: number;
  readonly output: string;
}

/** Node cannot see a child's CPU time, but a POSIX shell can: `times` ends with its children's user and system time. */
const WITH_TIMES = ['sh', '-c', '"$@" 3>&-; status=$?; times >&3; exit $status', 'sh'];

function childSeconds(times: string): number {
  const [user, system] = [...times.matchAll(/(\d+)m([\d.,]+)s/g)]
    .slice(-2)
    .map(([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds.replace(',', '.')));
  return user + system;
}

/** Runs a command to its end, which must have the status 0, or the one that `alsoSucceeds`. */
export function timeCommand(
  command: readonly string[],
  { alsoSucceeds = 0, ...options }: { cwd?: string; input?: string; alsoSucceeds?: number } = {},
): Run {
  const hasShell = process.platform !== 'win32';
  const [file, ...args] = hasShell ? [...WITH_TIMES, ...command] : command;
  const start = performance.now();
  const result = spawnSync(file, args, {
    ...options,
    encoding: 'latin1',
    maxBuffer: Infinity,
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
  });
  const elapsedSeconds = (performance.now() - start) / 1000;
  if (result.status !== 0 && result.status !== alsoSucceeds) {
    const cause = result.stderr?.trim() || result.error?.message || `status ${result.status ?? result.signal}`;
    throw new Error(`${command.join(' ')} failed: ${cause}`);
  }
  const cpuSeconds = hasShell ? childSeconds(result.output[3] ?? '') : elapsedSeconds;
  return { cpuSeconds, elapsedSeconds, output: result.stdout };
}
