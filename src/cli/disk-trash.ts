import fs from 'node:fs';
import type { FileKey } from '../disk/directory';
import { keyOfHostPath } from '../disk/names';
import { listTrash, restoreFromTrash, type TrashedFile } from '../host/disk/trash';
import { ExitStatus } from '../host/exit-status';
import { UserError } from '../host/user-error';
import { listingLine, matchingKeys } from './disk-names';

function trashOf(folder: string): TrashedFile[] {
  if (!fs.existsSync(folder) || !fs.statSync(folder).isDirectory()) throw new UserError(`${folder} is not a folder.`);
  return listTrash(folder);
}

export function showTrash(folder: string): ExitStatus {
  const lines = trashOf(folder).map(({ path, size, trashedAt }) => listingLine(path, size, trashedAt.getTime()));
  console.log(lines.join('\n') || 'The trash is empty.');
  return ExitStatus.Success;
}

export function restore(folder: string, names: string[]): ExitStatus {
  const newest = new Map<FileKey, TrashedFile>();
  for (const file of trashOf(folder)) {
    const key = keyOfHostPath(file.path);
    if (key && !newest.has(key)) newest.set(key, file);
  }
  const keys = new Set(names.flatMap((name) => matchingKeys([...newest.keys()], name, `the trash of ${folder}`)));
  const files = [...newest].filter(([key]) => keys.has(key)).map(([, file]) => file);
  restoreFromTrash(folder, files);
  console.log(files.map(({ path }) => `Restored ${path}`).join('\n'));
  return ExitStatus.Success;
}
