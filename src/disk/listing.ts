// A disk's files as people are shown them.
import { type CatalogFile, updateTime } from './catalog';
import { ATTRIBUTES, type FileKey } from './directory';
import type { Volume } from './volume';

export interface ListedFile {
  readonly key: FileKey;
  readonly size: number;
  readonly updated?: number;
  readonly attributes: string;
}

const ATTRIBUTE_NAMES = new Map([
  [ATTRIBUTES.readOnly, 'RO'],
  [ATTRIBUTES.system, 'SYS'],
  [ATTRIBUTES.archive, 'ARC'],
  [ATTRIBUTES.f1, 'F1'],
  [ATTRIBUTES.f2, 'F2'],
  [ATTRIBUTES.f3, 'F3'],
  [ATTRIBUTES.f4, 'F4'],
]);

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

/** By user area and name. */
export function listFiles(volume: Volume): { files: ListedFile[]; summary: string } {
  const directory = volume.directory();
  const describe = (file: CatalogFile) => {
    return {
      key: file.key,
      size: volume.size(file),
      updated: updateTime(directory, file),
      attributes: attributesOf(file),
    };
  };
  const files = [...volume.files().values()].sort((a, b) => (a.key < b.key ? -1 : 1)).map(describe);
  const summary = `${count(files.length, 'file')}, ${volume.freeBytes() / 1024}K free, format ${volume.disk.format.name}`;
  return { files, summary };
}

function attributesOf({ attributes, xfcb }: CatalogFile): string {
  const names = [...ATTRIBUTE_NAMES].filter(([bit]) => attributes & bit).map(([, name]) => name);
  return names.concat(xfcb === undefined ? [] : 'XFCB').join(' ');
}
