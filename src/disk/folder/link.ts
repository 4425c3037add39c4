import type { FileKey } from '../directory';
import type { Contents } from './contents';
import type { HostFile } from './host';
import type { Source } from './source';

/** What the drive last saw or put at a link's path. */
export interface Held {
  file: HostFile;
  contents: Contents;
  byteCount: number;
  /** Its `FileDetails` as JSON. */
  details: string;
  /** Whether it goes to the trash when it is erased or replaced: it does unless the running command made it. */
  precious: boolean;
  /** Whether CP/M wrote this version in this run. Adding to such a file loses nothing, so it needs no trash. */
  readonly isOwn?: boolean;
}

/**
 * Ties a CP/M file to a host file. A link records the host's side, so it does not go back in time with the disk.
 * Instead, a change on the host gets a new link, and states from before that change keep the old one, which no
 * longer matches the host and so can never overwrite it.
 */
export interface Link {
  path: string;
  held?: Held;
  /** The version that the host supplied. */
  readonly source?: Source;
  /** The byte count that its size gave. */
  readonly sourceByteCount?: number;
}

export type Links = ReadonlyMap<FileKey, Link>;
