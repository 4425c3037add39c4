import fs from 'node:fs';
import * as vscode from 'vscode';
import { ATTRIBUTES, type FileKey, splitKey } from '../../disk/directory';
import { ifPossible } from '../../disk/disk-error';
import { hostPath } from '../../disk/names';
import { isWritable, onHost, versionOf } from '../../host/disk/host-files';
import type { ImageOptions } from '../../host/disk/image';
import { readImage } from '../../host/disk/volumes';

export const WATCH_INTERVAL_MS = 1000;

interface Listing {
  readonly version: string;
  readonly modified: number;
  readonly readOnly: boolean;
  readonly files: ReadonlyMap<FileKey, { readonly size: number; readonly readOnly: boolean }>;
}

/** What the Explorer knows of one image. The image itself is open only while it is read, so machines can use it too. */
export class OpenImage {
  /** The user areas that the user has made or emptied. On the disk, an area exists only through its files. */
  readonly emptyAreas = new Set<number>();
  private cached?: Listing;
  /** The files and areas that the editor has been told of. */
  private announced = new Set<string>();
  private watchers = 0;

  constructor(
    private readonly root: vscode.Uri,
    readonly options: ImageOptions,
    private readonly changed: vscode.EventEmitter<vscode.FileChangeEvent[]>,
  ) {}

  listing(): Listing {
    const { path } = this.options;
    const stats = onHost(`read ${path}`, () => fs.statSync(path));
    const version = `${versionOf(stats)} ${stats.mode}`;
    if (this.cached?.version === version) return this.cached;
    const first = !this.cached;
    this.cached = readImage(this.options, (volume, disk) => {
      const files = [...volume.files().values()].map((file) => {
        return [
          file.key,
          { size: volume.size(file), readOnly: (file.attributes & ATTRIBUTES.readOnly) !== 0 },
        ] as const;
      });
      const readOnly = disk.damageReport !== undefined || !isWritable(path);
      return { version, modified: stats.mtimeMs, readOnly, files: new Map(files) };
    });
    if (first) this.announced = this.paths();
    return this.cached;
  }

  areas(): Set<number> {
    const users = [...this.listing().files.keys()].map((key) => splitKey(key).user);
    return new Set([...users, ...this.emptyAreas].filter((user) => user !== 0));
  }

  keysIn(user: number): FileKey[] {
    return [...this.listing().files.keys()].filter((key) => splitKey(key).user === user);
  }

  watch(): vscode.Disposable {
    if (this.watchers++ === 0) fs.watchFile(this.options.path, { interval: WATCH_INTERVAL_MS }, this.announce);
    return new vscode.Disposable(() => --this.watchers === 0 && fs.unwatchFile(this.options.path, this.announce));
  }

  /** Tells the editor that the image has changed. Any file in it may have. */
  readonly announce = (): void => {
    const { Changed, Created, Deleted } = vscode.FileChangeType;
    this.cached &&= { ...this.cached, version: '' };
    const now = ifPossible(() => this.paths()) ?? new Set<string>();
    const before = this.announced;
    this.announced = now;
    const typeOf = (path: string) => (!now.has(path) ? Deleted : before.has(path) ? Changed : Created);
    const paths = [...new Set([...before, ...now])];
    this.changed.fire(paths.map((path) => ({ type: typeOf(path), uri: vscode.Uri.joinPath(this.root, path) })));
  };

  private paths(): Set<string> {
    return new Set([...[...this.areas()].map(String), ...[...this.listing().files.keys()].map(hostPath)]);
  }
}
