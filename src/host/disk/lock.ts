// One writer to an image. Each contender makes a file named after its process, and then looks for others. Nobody has
// to take over a dead process's lock, which could not be done without a race.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { DiskError } from '../../disk/disk-error';
import { removeFile, sideFile, writeTo } from '../files/writing';
import { isRunning, onHost } from './host-files';

const held = new Set<string>();

/** Locks the image at the real path `image`, and returns what unlocks it. */
export function lockImage(image: string, name: string): () => void {
  const thisHost = os.hostname().replace(/[^\w.-]/g, '_');
  const prefix = sideFile(image, 'lock-');
  const own = `${prefix}${process.pid}@${thisHost}`;
  if (held.has(own)) throw new DiskError(`${name} is already open for writing. Mount it read-only the second time.`);

  const unlock = () => {
    process.off('exit', unlock);
    if (held.delete(own)) removeFile(own);
  };
  onHost(`lock ${name}`, () => {
    removeFile(own);
    writeTo(own, 'wx', () => {});
    held.add(own);
    process.on('exit', unlock);
    const folder = path.dirname(image);
    for (const other of fs.readdirSync(folder).map((entry) => path.join(folder, entry))) {
      const owner = other !== own && other.startsWith(prefix) && /^(\d{1,9})@(.*)$/.exec(other.slice(prefix.length));
      if (!owner) continue;
      const [, pid, host] = owner;
      if (host === thisHost && !isRunning(Number(pid))) {
        removeFile(other);
        continue;
      }
      unlock();
      const user = host === thisHost ? `process ${pid}` : `process ${pid} on ${host}`;
      throw new DiskError(
        `${name} is in use by ${user}. Stop that machine, or mount the image read-only. If none is running, delete ${other}.`,
      );
    }
  });
  return unlock;
}
