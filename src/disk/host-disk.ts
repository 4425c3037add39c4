// What a folder and an image have in common: versions on the host, and what becomes of a run that is cut short.
import type { FileKey } from './directory';
import type { DiskFault, DiskFormat, OpenFiles } from './disk';
import { attempt, type Notify } from './disk-error';
import { displayName, hostPath, listNames } from './names';
import { PagedDisk } from './paged-disk';
import { RecentVersions, type VersionTrash } from './versions';
import { Volume } from './volume';

/** A file that is not the same on the disk as on the host. */
export interface Unsaved {
  readonly key: FileKey;
  readonly isOnDisk: boolean;
  readonly isOnHost: boolean;
}

const KEEPS_OLD_VERSION = 'so it keeps its old version';

export abstract class HostDisk<Origin> extends PagedDisk<Origin> {
  protected readonly recent: RecentVersions;

  constructor(
    format: DiskFormat,
    origin: Origin,
    private readonly trash: VersionTrash,
    protected readonly notify: Notify,
  ) {
    super(format, origin);
    this.recent = new RecentVersions(trash);
  }

  protected abstract unsaved(): Unsaved[];
  /**
   * If the host's file of this name has been renamed since the user typed a command, gives it the name back.
   * Returns the name that it gives up.
   */
  protected abstract undoRename(key: FileKey): FileKey | undefined;
  /** Puts back the version that was last erased on the host, if any. False if there is no room for it. */
  protected abstract undoErasure(key: FileKey): boolean | undefined;
  /** Hands over a new file. False if it fits only in the room of a file that the host keeps. */
  protected abstract add(key: FileKey): boolean;

  startCommand(isTyped: boolean): void {
    this.recent.startCommand(isTyped);
  }

  abandon({ made, remade }: OpenFiles): DiskFault | undefined {
    const unsaved = this.readOnly ? [] : this.unsaved();
    const erased = new Set(unsaved.filter(({ isOnDisk }) => !isOnDisk).map(({ key }) => key));
    /** Hands the file over, or says why not. */
    const settle = ({ key, isOnHost }: Unsaved): string | undefined => {
      if (isOnHost && !made.includes(key)) return KEEPS_OLD_VERSION;
      const backup = this.undoRename(key);
      if (backup !== undefined) return (erased.delete(backup), KEEPS_OLD_VERSION);
      const isBack = remade.includes(key) ? this.undoErasure(key) : undefined;
      if (isBack !== undefined) return isBack ? KEEPS_OLD_VERSION : 'and its old version is in the trash';
      return this.add(key) ? undefined : 'and the disk has no room for it';
    };

    let isAllWritten = true;
    let fault: DiskFault | undefined;
    for (const file of unsaved.filter(({ isOnDisk }) => isOnDisk)) {
      const refusal = attempt(() => {
        const outcome = settle(file);
        if (outcome === undefined) return;
        isAllWritten = false;
        const copy = this.keepUnfinished(file.key);
        this.notify(`${displayName(file.key)} was still being written, ${outcome}. The unfinished version is ${copy}`);
      }, this.notify);
      fault ??= refusal;
    }
    if (erased.size > 0) {
      this.notify(`The program was cut short, so what it erased is kept: ${listNames([...erased].map(displayName))}.`);
    }
    // The whole disk holds more than its files: a program may have written a system track.
    return fault ?? this.commit(isAllWritten && erased.size === 0 ? undefined : []);
  }

  private keepUnfinished(key: FileKey): string {
    const volume = new Volume(this);
    const file = volume.files([key]).get(key);
    const bytes = file ? volume.read(file) : new Uint8Array();
    return this.trash.keepBytes(bytes, { kind: 'unfinished', knownAs: hostPath(key) });
  }
}
