// How long a drive takes to mount, in a new process as users meet it, and how writing back grows with the folder.

import fs from 'node:fs';
import path from 'node:path';
import { makeKey } from '../src/disk/directory';
import { Volume } from '../src/disk/volume';
import { createImage } from '../src/host/disk/create-image';
import { mountDrive } from '../src/host/disk/mount';
import type { Figure } from './support/figures';
import { makeScratchFolder } from './support/race';
import { CPMPLUS, cpuSeconds, inTurn, timeCommand } from './support/timing';

const ROUNDS = 7;
const MOUNT_LIMIT_MS = 200;
const RET = Uint8Array.of(0xc9);

function folderWith(count: number): string {
  const folder = makeScratchFolder();
  for (let i = 0; i < count; i++) fs.writeFileSync(path.join(folder, `file${i}.txt`), `File number ${i}\n`);
  return folder;
}

export function* measure(): Iterable<Figure> {
  const [crowded, withHuge, tools] = [folderWith(5000), folderWith(1), makeScratchFolder()];
  fs.truncateSync(path.join(withHuge, 'file0.txt'), 5 * 1024 ** 3);
  const [program, image] = [path.join(tools, 'RET.COM'), path.join(tools, 'large.img')];
  fs.writeFileSync(program, RET);
  createImage(image, 'z80pack-hdb');

  // Elapsed time, since CPU time would count the threads that compile in the background and delay nobody.
  const run = (drive: string) => () =>
    timeCommand([...CPMPLUS, 'run', program, '--drive', `A=${drive}`]).elapsedSeconds;
  const [base, ...times] = inTurn(ROUNDS, [folderWith(0), crowded, withHuge, image].map(run));
  for (const [at, what] of ['a folder of 5,000 files', 'a folder with a 5 GB file', 'a 512 MB image'].entries()) {
    const value = Math.round(Math.max(0, times[at] - base) * 1000);
    yield { name: `Mounting ${what}, beyond an empty folder`, value, unit: 'ms', atMost: MOUNT_LIMIT_MS };
  }

  const disk = mountDrive({ path: crowded }, console.error);
  const key = makeKey(0, 'NEW', 'TXT');
  let version = 0;
  const close = () => {
    new Volume(disk).write(key, Buffer.from(`Version ${version++}`));
    return cpuSeconds(() => disk.commit([key]));
  };
  const [closing, polling] = inTurn(ROUNDS, [close, () => cpuSeconds(() => disk.poll())]);
  yield { name: 'Writing back one file among 5,000', value: closing * 1000, unit: 'ms' };
  yield { name: 'Looking for changes among 5,000 files', value: polling * 1000, unit: 'ms' };
}
