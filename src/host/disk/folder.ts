import fs from 'node:fs';
import path from 'node:path';
import { HostError } from '../../disk/disk-error';
import type {
  DriveDetails,
  FolderHost,
  HostEntry,
  HostFile,
  RenameOptions,
  WriteOptions,
} from '../../disk/folder/host';
import { userOfFolder } from '../../disk/names';
import type { Kept } from '../../disk/versions';
import { DATA_FOLDER, DataFolder, findFolder, makeFolder } from '../files/data-folder';
import { Trash } from '../files/trash';
import { changeMode, contents, removeFile, renameFile } from '../files/writing';
import { editDetails, loadDetails } from './details-file';
import { lstat, onHost, OWNER_WRITE, readAt, withFile, withReadOnly } from './host-files';

const INVISIBLE = ['.git', DATA_FOLDER];

/** A folder of the host, for a folder drive. It follows no symbolic link below the folder itself. */
export class HostFolder implements FolderHost {
  readonly created: number;
  readonly trash: Trash;
  private readonly data: DataFolder;
  /** By path, the file that was last erased or renamed there. The next one takes its permissions. */
  private readonly departed = new Map<string, fs.Stats | undefined>();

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
    const read = (descriptor: number) => {
      const stats = fs.fstatSync(descriptor);
      if (!stats.isFile()) throw new HostError(`Cannot read ${relative}: it is not a plain file.`, 'io');
      return stats.size > limit ? undefined : readAt(descriptor, 0, stats.size);
    };
    return onHost(`read ${relative}`, () => withFile(this.locate(relative), read, true));
  }

  write(relative: string, bytes: Uint8Array, { readOnly, replaced, modified }: WriteOptions): HostFile {
    return this.change('write', relative, (file) => {
      const fill = (descriptor: number) => {
        const { mode, uid, gid } = this.predecessor(relative) ?? fs.fstatSync(descriptor);
        contents(bytes, { mode: withReadOnly(mode, readOnly), uid, gid, modified })(descriptor);
      };
      this.data.replace(file, fill, () => replaced && this.trash.keepFile(relative, replaced));
    });
  }

  rename(from: string, to: string, { replaced, isNewVersion }: RenameOptions): HostFile {
    return this.change('write', to, (file) => {
      const source = this.locate(from);
      const [before, model] = [fs.lstatSync(source), isNewVersion ? this.predecessor(to) : undefined];
      if (model && model.mode !== before.mode) changeMode(source, model.mode);
      if (replaced) this.trash.keepFile(to, replaced);
      renameFile(source, file);
      this.departed.set(from, before);
    });
  }

  remove(relative: string, kept?: Kept): void {
    onHost(`erase ${relative}`, () => {
      const file = this.locate(relative);
      this.departed.set(relative, lstat(file));
      if (kept) this.trash.keepFile(relative, kept);
      removeFile(file);
    });
  }

  setReadOnly(relative: string, readOnly: boolean): HostFile {
    return this.change('change', relative, (file) => changeMode(file, withReadOnly(fs.statSync(file).mode, readOnly)));
  }

  loadDetails(): DriveDetails {
    return loadDetails(this.root);
  }

  editDetails(edit: (details: DriveDetails) => void): void {
    editDetails(this.data, edit);
  }

  private predecessor(relative: string): fs.Stats | undefined {
    return lstat(this.locate(relative)) ?? this.departed.get(relative);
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
