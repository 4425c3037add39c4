import { keyOfHostPath } from '../disk/names';
import { listTrash, restoreFromTrash } from '../host/disk/restore';
import { ExitStatus } from '../host/exit-status';
import type { TrashedFile } from '../host/files/trash';
import { UserError } from '../host/user-error';
import { listingLine, matchingKeys } from './disk-names';

export function showTrash(drive: string): ExitStatus {
  const line = ({ path, size, trashedAt, batch }: TrashedFile) => listingLine(path, size, trashedAt.getTime(), batch);
  console.log(listTrash(drive).map(line).join('\n') || 'The trash is empty.');
  return ExitStatus.Success;
}

export function restore(
  drive: string,
  names: string[],
  { from, format }: { from?: string; format?: string },
): ExitStatus {
  const trash = listTrash(drive).filter(({ batch }) => from === undefined || batch === from);
  if (from !== undefined && trash.length === 0) throw new UserError(`The trash of ${drive} has no batch ${from}.`);
  const place = from === undefined ? `the trash of ${drive}` : `batch ${from}`;
  const chosen = new Set(names.flatMap((name) => versionsNamed(trash, name, place)).map(({ path }) => identify(path)));

  // What the user had comes before what a batch made on its way, and an unfinished version has to be asked for.
  const wanted = trash.filter(({ path }) => chosen.has(identify(path)));
  const candidates = wanted.filter(({ byProduct }) => from !== undefined || byProduct !== 'unfinished');
  const best = new Map<string, TrashedFile>();
  for (const file of candidates.toSorted((a, b) => Number(Boolean(a.byProduct)) - Number(Boolean(b.byProduct)))) {
    if (!best.has(identify(file.path))) best.set(identify(file.path), file);
  }
  if (best.size === 0) {
    const [{ path, batch }] = wanted;
    throw new UserError(`The trash has only an unfinished version of ${path}. To restore that, add --from ${batch}`);
  }
  restoreFromTrash(drive, [...best.values()], format);
  console.log([...best.values()].map(({ path }) => `Restored ${path}`).join('\n'));
  return ExitStatus.Success;
}

/** Names that differ only in case are one file to CP/M. */
const identify = (path: string) => keyOfHostPath(path) ?? path;

/** A report or a listing can have a name that CP/M could not. */
function versionsNamed(trash: readonly TrashedFile[], name: string, place: string): TrashedFile[] {
  const exact = trash.filter(({ path }) => path === name);
  if (exact.length > 0) return exact;
  const keys = new Set(matchingKeys([...new Set(trash.flatMap(({ path }) => keyOfHostPath(path) ?? []))], name, place));
  return trash.filter(({ path }) => keys.has(identify(path)));
}
