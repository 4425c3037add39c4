import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { removeFolder } from './writing';

/** A new folder that only this user can reach. It lasts until `remove`, or until the process exits. */
export function temporaryFolder(): { folder: string; remove: () => void } {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'cpmplus-'));
  const remove = () => removeFolder(folder);
  process.once('exit', remove);
  return { folder, remove };
}
