import type { FileReader } from '../types';

/** Reads from a record of files, whose names may have folders separated by `/`. */
export function memoryReader(files: Readonly<Record<string, Uint8Array | string>>): FileReader {
  return {
    read: (path) => (Object.hasOwn(files, path) ? files[path] : undefined),
    find(folder, name) {
      const wanted = (folder === '' ? name : `${folder}/${name}`).toUpperCase();
      return Object.keys(files).find((path) => path.toUpperCase() === wanted);
    },
    folderOf: (path) => path.slice(0, Math.max(0, path.lastIndexOf('/'))),
  };
}
