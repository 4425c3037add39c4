// How fast `run` is with the checks, the profile and coverage on. The other topics measure it with them off.

import fs from 'node:fs';
import path from 'node:path';
import type { Figure } from './support/figures';
import { makeScratchFolder } from './support/race';
import { CPMPLUS, inTurn, timeCommand } from './support/timing';
import { COMPUTING } from './support/workloads';

const ROUNDS = 3;
/** A workload that is longer is cut short here. */
const T_STATES = 400_000_000;
const CUT_SHORT = 3;
const LEAST_MHZ = 100;

export function* measure(): Iterable<Figure> {
  const cwd = makeScratchFolder();
  const profile = path.join(cwd, 'run.cpuprofile');
  for (const name of [...COMPUTING, 'console']) {
    const run = [...CPMPLUS, 'run', path.join(__dirname, `workloads/${name}.z80`), '--max-cycles', `${T_STATES}`];
    const seconds = (flags: string[]) => () =>
      timeCommand([...run, ...flags], { cwd, alsoSucceeds: CUT_SHORT }).cpuSeconds;
    const [checked, measured] = inTurn(ROUNDS, [
      seconds(['--check']),
      seconds(['--profile', profile, '--coverage', 'lcov.info']),
    ]);
    const millions = JSON.parse(fs.readFileSync(profile, 'utf8')).endTime / 1e6;
    yield { name: `${name}: run --check, from its source`, value: millions / checked, unit: 'MHz', atLeast: LEAST_MHZ };
    yield { name: `${name}: run --profile --coverage`, value: millions / measured, unit: 'MHz' };
  }
}
