// Copies a file through the BDOS, a record at a time, on a folder and on a hard disk image.

import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Figure } from './support/figures';
import { CPMPLUS, inTurn, timeCommand } from './support/timing';
import { buildWorkload } from './support/workloads';

const MB = 1024 * 1024;
const ROUNDS = 5;

/** The CPU time of the whole command, from Node's start to the copy being on the host. */
function timeCopy(program: string, size: number, onImage: boolean): number {
  const cwd = fs.mkdtempSync(program);
  const data = randomBytes(size);
  const disk = (...args: string[]) => onImage && timeCommand([...CPMPLUS, 'disk', ...args], { cwd });
  fs.writeFileSync(path.join(cwd, 'IN.DAT'), data);
  disk('create', 'hd.img', '--format', 'z80pack-hdb');
  disk('put', 'hd.img', 'IN.DAT');
  const { cpuSeconds } = timeCommand([...CPMPLUS, 'run', program, '--drive', onImage ? 'A=hd.img' : 'A=.'], { cwd });
  disk('get', 'hd.img', 'OUT.DAT');
  if (!data.equals(fs.readFileSync(path.join(cwd, 'OUT.DAT')))) throw new Error('The copy differs from the original');
  fs.rmSync(cwd, { recursive: true });
  return cpuSeconds;
}

export function* measure(): Iterable<Figure> {
  const program = buildWorkload('copy');
  for (const onImage of [false, true]) {
    const where = onImage ? 'an image' : 'a folder';
    const copies = [0, 3 * MB, 8 * MB, 30 * MB].map((size) => () => timeCopy(program, size, onImage));
    const [empty, small, eight, large] = inTurn(ROUNDS, copies);
    yield { name: `Copying 8 MB on ${where}, start-up included`, value: eight, unit: 's', atMost: 1 };
    const value = (large - empty) / (small - empty);
    yield { name: `30 MB against 3 MB on ${where}, less start-up`, value, unit: 'times', atMost: 12 };
  }
}
