import fs from 'node:fs';
import path from 'node:path';
import { HostError } from '../../disk/disk-error';
import type { DriveDetails, FolderHost, HostEntry, HostFile, WriteOptions } from '../../disk/folder/host';
import { userOfFolder } from '../../disk/names';
import { DATA_FOLDER, DataFolder, findFolder, makeFolder } from './data-folder';
import { editDetails, loadDetails } from './details-file';
import { lstat, onHost, OWNER_WRITE, readAt, setMode, withFile, withReadOnly, writeSparse } from './host-files';
import { Trash } from './trash';

const INVISIBLE = ['.git', DATA_FOLDER];
/** A file may have become a link or a pipe since the folder was listed. Windows has neither flag. */
const READ_PLAIN_FILE = fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW | fs.constants.O_NONBLOCK;

/** A folder of the host, for a folder drive. It follows no symbolic link below the folder itself. */
export class HostFolder implements FolderHost {
  readonly created: number;
  private readonly data: DataFolder;
  private readonly trash: Trash;

  constructor(private readonly root: string) {
    this.created = onHost(`open ${root}`, () => createdAt(fs.statSync(root)));
    this.data = new DataFolder(root);
    this.trash = new Trash(this.data);
  }

  list(): HostEntry[] {
    return this.listArea(0, '');
  }

  stat(relative: string): HostFile | 'other' | undefined {
    const stats = onHost(`read ${relative}`, () => lstat(this.locate(relative)));
    return stats && (stats.isFile() ? describe(relative, stats) : 'other');
  }

  read(relative: string, limit: number): Uint8Array | undefined {
    return onHost(`read ${relative}`, () =>
      withFile(this.locate(relative), READ_PLAIN_FILE, (descriptor) => {
        const stats = fs.fstatSync(descriptor);
        if (!stats.isFile()) throw new HostError(`Cannot read ${relative}: it is not a plain file.`, 'io');
        return stats.size > limit ? undefined : readAt(descriptor, 0, stats.size);
      }),
    );
  }

  write(relative: string, bytes: Uint8Array, { readOnly, trash, modified }: WriteOptions): HostFile {
    return this.change('write', relative, (file) => {
      const fill = (descriptor: number) => {
        writeSparse(descriptor, 0, bytes);
        if (modified !== undefined) fs.futimesSync(descriptor, new Date(), modified / 1000);
        setMode(descriptor, withReadOnly((lstat(file) ?? fs.fstatSync(descriptor)).mode, readOnly));
      };
      this.data.replace(file, fill, () => trash && this.trash.keep(relative));
    });
  }

  rename(from: string, to: string, trash: boolean): HostFile {
    return this.change('write', to, (file) => {
      if (trash) this.trash.keep(to);
      fs.renameSync(this.locate(from), file);
    });
  }

  remove(relative: string, trash: boolean): void {
    onHost(`erase ${relative}`, () => {
      const file = this.locate(relative);
      if (trash) this.trash.keep(relative);
      fs.unlinkSync(file);
    });
  }

  setReadOnly(relative: string, readOnly: boolean): HostFile {
    return this.change('change', relative, (file) =>
      fs.chmodSync(file, withReadOnly(fs.statSync(file).mode, readOnly)),
    );
  }

  startTrashBatch(): void {
    this.trash.startBatch();
  }

  loadDetails(): DriveDetails {
    return loadDetails(this.root);
  }

  editDetails(edit: (details: DriveDetails) => void): void {
    editDetails(this.data, edit);
  }

  private listArea(user: number, prefix: string): HostEntry[] {
    const folder = path.join(this.root, prefix);
    return onHost(`read ${folder}`, () => fs.readdirSync(folder, { withFileTypes: true })).flatMap((entry) => {
      const { name } = entry;
      if (INVISIBLE.includes(name)) return [];
      const area = user === 0 && entry.isDirectory() ? userOfFolder(name) : undefined;
      return area ? this.listArea(area, `${name}/`) : { user, name, path: prefix + name, kind: kindOf(entry) };
    });
  }

  /** The full path of a file, once its user area's folder is known to be no link. */
  private locate(relative: string, reach: typeof findFolder = findFolder): string {
    const slash = relative.indexOf('/');
    if (slash >= 0) reach(this.root, relative.slice(0, slash));
    return this.root + path.sep + relative;
  }

  private change(action: string, relative: string, work: (file: string) => void): HostFile {
    return onHost(`${action} ${relative}`, () => {
      const file = this.locate(relative, makeFolder);
      work(file);
      return describe(relative, fs.lstatSync(file));
    });
  }
}

function kindOf(entry: fs.Dirent): HostEntry['kind'] {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'folder';
  return entry.isSymbolicLink() ? 'link' : 'special';
}

function describe(relative: string, stats: fs.Stats): HostFile {
  const { size, mode, ino: id, mtimeMs: modified } = stats;
  return { path: relative, size, id, readOnly: !(mode & OWNER_WRITE), created: createdAt(stats), modified };
}

/** Not every file system records a birth, and a copy is born after its contents were last changed. */
function createdAt({ birthtimeMs, mtimeMs }: fs.Stats): number {
  return birthtimeMs > 0 ? Math.min(birthtimeMs, mtimeMs) : mtimeMs;
}
