// An image as a folder: the files of user 0, and a subfolder for each other user area, named as on a folder drive.
import * as vscode from 'vscode';
import { ATTRIBUTES, ENTRY_SIZE, type FileKey, makeKey, splitKey } from '../../disk/directory';
import { hostName, keyOfHostPath, userOfFolder } from '../../disk/names';
import { withoutTextPadding } from '../../disk/text';
import type { Volume } from '../../disk/volume';
import { changeImage, keyForName, readImage } from '../../host/disk/volumes';
import { isUserError } from '../../host/user-error';
import { locate } from './image-uri';
import { OpenImage } from './open-image';

const { FileSystemError, FileType } = vscode;

/** A path in an image: a user area (0 for the image itself), a file, or neither. It need not exist. */
interface Place {
  readonly image: OpenImage;
  readonly names: readonly string[];
  readonly area?: number;
  readonly key?: FileKey;
}

export class ImageFileSystem {
  private readonly images = new Map<string, OpenImage>();

  constructor(private readonly changed: vscode.EventEmitter<vscode.FileChangeEvent[]>) {}

  watch(uri: vscode.Uri): vscode.Disposable {
    return locate(uri) ? this.placeOf(uri).image.watch() : vscode.Disposable.from();
  }

  stat(uri: vscode.Uri): vscode.FileStat {
    return this.atExisting(uri, ({ image, key }) => {
      const { files, modified, readOnly } = image.listing();
      const file = key === undefined ? undefined : files.get(key);
      const permissions = readOnly || file?.readOnly ? vscode.FilePermission.Readonly : undefined;
      const type = file ? FileType.File : FileType.Directory;
      return { type, size: file?.size ?? 0, ctime: modified, mtime: modified, permissions };
    });
  }

  readDirectory(uri: vscode.Uri): [string, vscode.FileType][] {
    return this.atExisting(uri, ({ image, area }) => {
      if (area === undefined) throw FileSystemError.FileNotADirectory(uri);
      const entry = (name: string, type: vscode.FileType): [string, vscode.FileType] => [name, type];
      const areas = area === 0 ? [...image.areas()].map((user) => entry(String(user), FileType.Directory)) : [];
      return [...areas, ...image.keysIn(area).map((key) => entry(hostName(key), FileType.File))];
    });
  }

  createDirectory(uri: vscode.Uri): void {
    this.at(uri, ({ image, area }) => {
      image.emptyAreas.add(areaOrRefuse(area));
      image.announce();
    });
  }

  readFile(uri: vscode.Uri): Uint8Array {
    return this.atExisting(uri, ({ image, key }) => {
      if (key === undefined) throw FileSystemError.FileIsADirectory(uri);
      return readImage(image.options, (volume) => {
        const file = volume.files().get(key);
        if (!file) throw FileSystemError.FileNotFound(uri);
        return withoutTextPadding(volume.read(file));
      });
    });
  }

  writeFile(uri: vscode.Uri, contents: Uint8Array, options: { create: boolean; overwrite: boolean }): void {
    this.at(uri, (place) => {
      if (place.area !== undefined) throw FileSystemError.FileIsADirectory(uri);
      if (!options.create && !exists(place)) throw FileSystemError.FileNotFound(uri);
      if (!options.overwrite && exists(place)) throw FileSystemError.FileExists(uri);
      const key = keyOrRefuse(place);
      change(place.image, (volume) => {
        const old = volume.files().get(key);
        const xfcb = old?.xfcb === undefined ? undefined : volume.directory().slice(old.xfcb, old.xfcb + ENTRY_SIZE);
        const attributes = (old?.attributes ?? 0) & ~ATTRIBUTES.archive;
        volume.write(key, contents, { attributes, xfcb, created: old ? undefined : Date.now(), updated: Date.now() });
      });
    });
  }

  delete(uri: vscode.Uri, { recursive }: { recursive: boolean }): void {
    this.atExisting(uri, ({ image, area, key }) => {
      const keys = key === undefined ? image.keysIn(areaOrRefuse(area)) : [key];
      if (area && keys.length > 0 && !recursive) throw FileSystemError.NoPermissions(`User area ${area} is not empty.`);
      if (area) image.emptyAreas.delete(area);
      else if (key) image.emptyAreas.add(splitKey(key).user);
      change(image, (volume) => volume.remove(keys));
    });
  }

  rename(fromUri: vscode.Uri, toUri: vscode.Uri, { overwrite }: { overwrite: boolean }): void {
    this.atExisting(fromUri, (from) => {
      const to = this.placeOf(toUri);
      if (to.image === from.image && to.key === from.key && to.area === from.area) return;
      if (!overwrite && exists(to)) throw FileSystemError.FileExists(toUri);
      const moves: [FileKey, FileKey][] = [];
      if (from.key !== undefined) moves.push([from.key, keyOrRefuse(to)]);
      else {
        const [fromArea, toArea] = [areaOrRefuse(from.area), areaOrRefuse(to.area)];
        for (const key of from.image.keysIn(fromArea)) moves.push([key, inArea(toArea, key)]);
        from.image.emptyAreas.delete(fromArea);
        to.image.emptyAreas.add(toArea);
      }
      if (to.image === from.image) change(to.image, (volume) => moves.forEach((move) => volume.rename(...move)));
      else moveBetween(from.image, to.image, moves);
    });
  }

  private placeOf(uri: vscode.Uri): Place {
    const location = locate(uri);
    if (!location) throw FileSystemError.FileNotFound(uri);
    const { root, names } = location;
    const image = this.images.get(root.toString()) ?? new OpenImage(root, location.image, this.changed);
    this.images.set(root.toString(), image);
    const area = names.length === 0 ? 0 : userOfFolder(names.join('/'));
    return { image, names, area, key: area === undefined ? keyOfHostPath(names.join('/')) : undefined };
  }

  private at<T>(uri: vscode.Uri, work: (place: Place) => T): T {
    try {
      return work(this.placeOf(uri));
    } catch (error) {
      throw isUserError(error) ? FileSystemError.Unavailable(error.message) : error;
    }
  }

  private atExisting<T>(uri: vscode.Uri, work: (place: Place) => T): T {
    return this.at(uri, (place) => {
      if (!exists(place)) throw FileSystemError.FileNotFound(uri);
      return work(place);
    });
  }
}

function exists({ image, area, key }: Place): boolean {
  if (area !== undefined) return area === 0 || image.areas().has(area);
  return key !== undefined && image.listing().files.has(key);
}

function areaOrRefuse(area: number | undefined): number {
  if (!area) throw FileSystemError.NoPermissions('The only folders on a CP/M disk are the user areas, named 1 to 15.');
  return area;
}

function keyOrRefuse({ key, names, area }: Place): FileKey {
  if (area !== undefined) throw FileSystemError.FileIsADirectory(names.join('/'));
  const folder = names.slice(0, -1).join('/');
  return key ?? keyForName(folder === '' ? 0 : areaOrRefuse(userOfFolder(folder)), names[names.length - 1]);
}

function inArea(user: number, key: FileKey): FileKey {
  const { name, type } = splitKey(key);
  return makeKey(user, name, type);
}

function change(image: OpenImage, work: (volume: Volume) => void): void {
  changeImage(image.options, work);
  image.announce();
}

/** The files leave the one image only once the other has them. */
function moveBetween(from: OpenImage, to: OpenImage, moves: readonly [FileKey, FileKey][]): void {
  change(from, (source) => {
    const files = source.files();
    change(to, (target) => {
      for (const [oldKey, newKey] of moves) {
        const file = files.get(oldKey);
        if (file) target.write(newKey, source.read(file), { attributes: file.attributes });
      }
    });
    source.remove(moves.map(([key]) => key));
  });
}
