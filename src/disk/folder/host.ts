// What a folder drive needs of the host. Paths are relative to the folder, with `/`. Failures are `HostError`s.
import type { Kept, VersionTrash } from '../versions';

/** A plain file as it was when the host was asked. */
export interface HostFile {
  readonly path: string;
  readonly size: number;
  /** Differs once the file has been replaced, where the host can tell. */
  readonly id: number;
  readonly readOnly: boolean;
  readonly created: number;
  readonly modified: number;
}

/** Whether a file has been neither written nor replaced between two looks. */
export function sameVersion(a: HostFile, b: HostFile): boolean {
  return a.id === b.id && a.size === b.size && a.modified === b.modified;
}

export interface HostEntry {
  readonly user: number;
  readonly name: string;
  readonly path: string;
  readonly kind: 'file' | 'folder' | 'link' | 'special';
}

/** What CP/M knows of a file and the host has no place for. */
export interface FileDetails {
  /** See `ATTRIBUTES`. Read-only is not among them. */
  readonly attributes?: number;
  readonly byteCount?: number;
  readonly xfcb?: readonly number[];
  /** The host time for which the archive attribute and the byte count hold. */
  readonly modified?: number;
}

export interface DriveDetails {
  /** The label's directory entry. */
  label?: readonly number[];
  /** By path. */
  readonly files: Map<string, FileDetails>;
}

export interface WriteOptions {
  readonly readOnly: boolean;
  /** How the file that is replaced goes to the trash, if it does. */
  readonly replaced?: Kept;
  /** By default, now. */
  readonly modified?: number;
}

export interface RenameOptions extends Pick<WriteOptions, 'replaced'> {
  /** Whether the file was written to take the name, and so is to have the permissions that go with that. */
  readonly isNewVersion: boolean;
}

export interface FolderHost {
  readonly trash: VersionTrash;
  /** When the folder was made. */
  readonly created: number;
  /** What is in the folder and in its user areas. */
  list(): HostEntry[];
  /** `other` for anything that is not a plain file. */
  stat(path: string): HostFile | 'other' | undefined;
  /** Undefined if the file is longer than `limit`. */
  read(path: string, limit: number): Uint8Array | undefined;
  /** `write` and `rename` replace what is at the path in one step. */
  write(path: string, bytes: Uint8Array, options: WriteOptions): HostFile;
  rename(from: string, to: string, options: RenameOptions): HostFile;
  remove(path: string, kept?: Kept): void;
  setReadOnly(path: string, readOnly: boolean): HostFile;
  loadDetails(): DriveDetails;
  /** Stores what `edit` makes of the details as they now are on the host. */
  editDetails(edit: (details: DriveDetails) => void): void;
}
