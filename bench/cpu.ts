// `cpmplus run` against npm's z80-emulator, start-up included, on unlike kinds of work.

import type { Figure } from './support/figures';
import { race, Z80_EMULATOR } from './support/race';
import { buildWorkload, COMPUTING } from './support/workloads';

export function* measure(): Iterable<Figure> {
  for (const name of COMPUTING)
    yield* race({ program: buildWorkload(name), peers: [{ ...Z80_EMULATOR, atLeast: 6 }], rounds: 1 });
  // The peer has no screen and next to no BDOS, so this has no target.
  yield* race({ program: buildWorkload('console'), peers: [Z80_EMULATOR], rounds: 3 });
}
