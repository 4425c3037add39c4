import { type FileKey, MAX_FILE_SIZE } from '../directory';
import { displayName, parseHostName } from '../names';
import type { FolderHost, HostFile } from './host';
import type { Links } from './link';

/** Something in the folder that is not on the drive. */
export interface LeftOut {
  readonly path: string;
  readonly reason: string;
}

export interface Scan {
  readonly files: ReadonlyMap<FileKey, HostFile>;
  readonly leftOut: readonly LeftOut[];
}

export const TOO_LARGE = 'it is larger than 32 MB, the most that a CP/M file can hold';

const NOT_A_FILE = {
  folder: 'it is a folder, and only those named 1 to 15 are user areas',
  link: 'it is a symbolic link',
  special: 'it is not a plain file',
};

/** Decides which host file stands for each CP/M name. One that is already linked keeps its name. */
export function scanFolder(host: FolderHost, links: Links): Scan {
  const files = new Map<FileKey, HostFile>();
  const leftOut: LeftOut[] = [];
  for (const { user, name, path, kind } of host.list().sort((a, b) => (a.path < b.path ? -1 : 1))) {
    const parsed = kind === 'file' ? parseHostName(user, name) : { problem: NOT_A_FILE[kind] };
    if ('problem' in parsed) {
      leftOut.push({ path, reason: parsed.problem });
      continue;
    }
    const file = host.stat(path);
    if (typeof file !== 'object') continue;
    if (file.size > MAX_FILE_SIZE) {
      leftOut.push({ path, reason: TOO_LARGE });
      continue;
    }
    const rival = files.get(parsed.key);
    const winner = rival && links.get(parsed.key)?.path !== path ? rival : file;
    files.set(parsed.key, winner);
    if (!rival) continue;
    const loser = winner === file ? rival : file;
    leftOut.push({ path: loser.path, reason: `${winner.path} has the name ${displayName(parsed.key)}` });
  }
  return { files, leftOut };
}
