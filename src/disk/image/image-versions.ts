import { startsWithText } from '../bytes';
import { updateTime } from '../catalog';
import { ATTRIBUTES, type FileKey } from '../directory';
import { hostPath, keyOfHostPath } from '../names';
import { keptAs, mayGrow, originalVersion, type RecentVersions, type Version, type VersionTrash } from '../versions';
import { type Difference, differences, type Draft } from './draft';

/** Follows the version of each file in an image on the host, and sends those that go to the trash. */
export class ImageVersions {
  /** A file that is not here is as it was when the image was opened. */
  private readonly versions = new Map<FileKey, Version>();
  /** For each file that has been erased, the last state of the image that had it. */
  readonly lastSeen = new Map<FileKey, Draft>();

  constructor(
    private readonly recent: RecentVersions,
    private readonly trash: VersionTrash,
  ) {}

  /** Where the file that the user knows by this name has been renamed to. */
  movedFrom(key: FileKey): FileKey | undefined {
    const version = this.recent.movedFrom(hostPath(key));
    const movedTo = version && keyOfHostPath(version.path);
    return movedTo !== undefined && this.versions.get(movedTo) === version ? movedTo : undefined;
  }

  /** Call before the host's image changes from `old` to `next`. With `only`, no other file differs. */
  replace(old: Draft, next: Draft, only?: readonly FileKey[]): void {
    const changed = differences(old, next, only);
    const arrived = changed.filter(({ after }) => after);
    const successors = new Map<FileKey, Version>();
    const dropped: Version[] = [];
    const directory = old.directory();
    for (const { key, before, after } of changed) {
      if (!before) continue;
      const version = this.versions.get(key) ?? originalVersion(hostPath(key));
      const isHeir = (other: Difference) =>
        !successors.has(other.key) && other.after && old.hasSameData(before, next, other.after);
      const heir = after ? undefined : arrived.find(isHeir);
      if (heir) {
        successors.set(heir.key, version);
        continue;
      }
      const kept = keptAs(version);
      const bytes = kept && old.bytesOf(before);
      if (bytes && after && mayGrow(version) && startsWithText(next.bytesOf(after), bytes)) {
        if (!successors.has(key)) successors.set(key, version);
        if (successors.get(key) === version) continue;
      }
      const readOnly = (before.attributes & ATTRIBUTES.readOnly) !== 0;
      if (bytes) this.trash.keepBytes(bytes, kept, { readOnly, modified: updateTime(directory, before) });
      if (!after) this.lastSeen.set(key, old);
      dropped.push(version);
    }

    for (const version of dropped) this.recent.forget(version);
    for (const { key } of changed) this.versions.delete(key);
    for (const { key } of arrived) {
      this.lastSeen.delete(key);
      const [version, path] = [successors.get(key), hostPath(key)];
      this.versions.set(key, version ? this.recent.renamed(version, path) : this.recent.written(path));
    }
  }
}
