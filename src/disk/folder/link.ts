import type { FileKey } from '../directory';
import type { Version } from '../versions';
import type { Contents } from './contents';
import { type FolderHost, type HostFile, sameVersion } from './host';
import type { Source } from './source';

/** What the drive last saw or put at a link's path. */
export interface Held {
  file: HostFile;
  contents: Contents;
  byteCount: number;
  /** Its `FileDetails` as JSON. */
  details: string;
  readonly version: Version;
}

/**
 * Ties a CP/M file to a host file. A link records the host's side, so it does not go back in time with the disk.
 * Instead, a change on the host gets a new link, and states from before that change keep the old one, which no
 * longer matches the host and so can never overwrite it.
 */
export interface Link {
  path: string;
  held?: Held;
  /** What was last erased there. */
  erased?: Held;
  /** The version that the host supplied. */
  readonly source?: Source;
  /** The byte count that its size gave. */
  readonly sourceByteCount?: number;
}

export type Links = ReadonlyMap<FileKey, Link>;

/** Whether the host still has exactly what the drive last saw there. */
export function isIntact({ path, held }: Link, host: FolderHost): boolean {
  const now = host.stat(path);
  return typeof now === 'object' && held !== undefined && sameVersion(now, held.file);
}
