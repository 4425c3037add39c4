// A tiny program against a Node that does nothing.

import path from 'node:path';
import type { Figure } from './support/figures';
import { CPMPLUS, inTurn, timeCommand } from './support/timing';
import { buildWorkload } from './support/workloads';

const ROUNDS = 31;

export function* measure(): Iterable<Figure> {
  // Where this is set, every Node reads the certificates as it starts, which would flatter the ratios.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const program = buildWorkload('tiny');
  const source = path.join(__dirname, 'workloads/tiny.z80');
  const commands = [[process.execPath, '-e', '0'], ...[program, source].map((file) => [...CPMPLUS, 'run', file])];
  const runs = commands.map((command) => () => timeCommand(command, { cwd: path.dirname(program) }).elapsedSeconds);
  const [node, built, fromSource] = inTurn(ROUNDS, runs);
  yield { name: 'node -e 0: elapsed time', value: node * 1000, unit: 'ms' };
  yield { name: 'a tiny .COM file, against that', value: built / node, unit: 'times', atMost: 2 };
  yield { name: 'its source, assembled and run, against that', value: fromSource / node, unit: 'times' };
}
