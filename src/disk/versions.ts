// Which versions of a file the trash keeps, on folders and images alike: what the user had, and not what the running
// command made a moment ago.

/**
 * - `original`: from outside this run.
 * - `earlier`: left by a command that the user typed earlier in this run.
 * - `interim`: left by one line of a batch for the next.
 * - `unfinished`: what a program had written when it was cut short.
 */
export type VersionKind = 'original' | 'earlier' | 'interim' | 'unfinished';

/** How a version goes to the trash. */
export interface Kept {
  readonly kind: VersionKind;
  /** Its name when the user last typed a command, as a path in a folder drive. */
  readonly knownAs: string;
}

/** One version of a file on the host. */
export interface Version {
  path: string;
  knownAs: string;
  /** Absent while the command that made it runs. */
  kind?: VersionKind;
}

export interface KeptDetails {
  readonly readOnly?: boolean;
  readonly modified?: number;
}

export interface VersionTrash {
  /** Gives the place of the copy, for a message. */
  keepBytes(bytes: Uint8Array, kept: Kept, details?: KeptDetails): string;
  /** What is kept from now on is apart from what went before. */
  startBatch(): void;
}

const TEMPORARY_TYPE = '.$$$';

export const originalVersion = (path: string): Version => ({ path, knownAs: path, kind: 'original' });

/** Undefined for a version that is not worth keeping. */
export const keptAs = ({ kind, knownAs }: Version): Kept | undefined => kind && { kind, knownAs };

/** Whether adding to the file loses nothing, since CP/M wrote it in this run. So a log does not fill the trash. */
export const mayGrow = ({ kind }: Version): boolean => kind === 'earlier' || kind === 'interim';

/** The versions that the last typed command has made or renamed on one drive. */
export class RecentVersions {
  private readonly versions = new Set<Version>();

  constructor(private readonly trash: VersionTrash) {}

  written(path: string, kind?: VersionKind): Version {
    return this.renamed({ path, knownAs: path, kind }, path);
  }

  renamed(version: Version, path: string): Version {
    version.path = path;
    if (version.kind === undefined) version.knownAs = path;
    this.versions.add(version);
    return version;
  }

  forget(version: Version): void {
    this.versions.delete(version);
  }

  /** Where the file that the user knows by this name has been renamed to. */
  movedFrom(path: string): Version | undefined {
    return [...this.versions].find((version) => version.knownAs === path && version.path !== path);
  }

  /** A command that is not `isTyped` comes from a batch, or follows a `!`. */
  startCommand(isTyped: boolean): void {
    for (const version of this.versions) {
      if (!version.path.endsWith(TEMPORARY_TYPE)) version.kind ??= 'interim';
      if (!isTyped) continue;
      if (version.kind === 'interim') version.kind = 'earlier';
      version.knownAs = version.path;
    }
    if (!isTyped) return;
    this.versions.clear();
    this.trash.startBatch();
  }
}
