// `.cpm/drive.json`: a folder drive's label, and those attributes and passwords of its files that the host cannot hold.
import fs from 'node:fs';
import path from 'node:path';
import { ENTRY, ENTRY_SIZE, KIND, RECORD_SIZE } from '../../disk/directory';
import { DiskError } from '../../disk/disk-error';
import type { DriveDetails, FileDetails } from '../../disk/folder/host';
import { DATA_FOLDER, type DataFolder } from '../files/data-folder';
import { contents } from '../files/writing';
import { lstat, onHost } from './host-files';

const NAME = 'drive.json';
const VERSION = 1;
const MAX_SIZE = 8 * 1024 * 1024;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

export function loadDetails(root: string): DriveDetails {
  const file = path.join(root, DATA_FOLDER, NAME);
  const text = onHost(`read ${file}`, () => {
    const stats = lstat(path.dirname(file))?.isDirectory() ? lstat(file) : undefined;
    if (stats && (!stats.isFile() || stats.size > MAX_SIZE))
      throw damaged(file, 'it is not a plain file of up to 8 MB');
    return stats && fs.readFileSync(file, 'utf8');
  });
  return text === undefined ? { files: new Map() } : parse(text, file);
}

export function editDetails(data: DataFolder, edit: (details: DriveDetails) => void): void {
  const details = loadDetails(data.root);
  const before = format(details);
  edit(details);
  const after = format(details);
  if (after === before) return;
  const file = path.join(data.root, DATA_FOLDER, NAME);
  onHost(`write ${file}`, () => data.replace(file, contents(Buffer.from(after))));
}

function format({ label, files }: DriveDetails): string {
  const hex = (entry?: readonly number[]) => entry && Buffer.from(entry).toString('hex');
  const entries = [...files].map(([name, details]) => [name, { ...details, xfcb: hex(details.xfcb) }]);
  return `${JSON.stringify({ version: VERSION, label: hex(label), files: Object.fromEntries(entries) }, null, 2)}\n`;
}

function parse(text: string, file: string): DriveDetails {
  let json: unknown;
  try {
    json = JSON.parse(text.trimStart());
  } catch {
    throw damaged(file, 'it is not JSON');
  }
  if (!isObject(json) || typeof json.version !== 'number') throw damaged(file, 'it has no version');
  if (json.version > VERSION) throw new DiskError(`${file} is from a newer version of CP/M Plus for VS Code.`);
  if (!isObject(json.files)) throw damaged(file, 'it has no list of files');

  const entry = (value: unknown) => {
    if (value === undefined) return undefined;
    const bytes = typeof value === 'string' ? [...Buffer.from(value, 'hex')] : [];
    if (bytes.length !== ENTRY_SIZE) throw damaged(file, `${JSON.stringify(value)} is not a directory entry`);
    return bytes;
  };
  const number = (value: unknown, limit = Infinity) => {
    if (value === undefined || (typeof value === 'number' && Math.abs(value) < limit)) return value;
    throw damaged(file, `${JSON.stringify(value)} is not a number in range`);
  };
  const files = new Map<string, FileDetails>();
  for (const [name, details] of Object.entries(json.files)) {
    if (!isObject(details)) throw damaged(file, `the details of ${name} are not an object`);
    files.set(name, {
      attributes: number(details.attributes),
      byteCount: number(details.byteCount, RECORD_SIZE),
      xfcb: entry(details.xfcb),
      modified: number(details.modified),
    });
  }
  const label = entry(json.label);
  if (label && label[ENTRY.kind] !== KIND.label) throw damaged(file, 'its label is not a directory label');
  return { label, files };
}

function damaged(file: string, cause: string): DiskError {
  return new DiskError(`${file} is damaged: ${cause}. Delete it to go on without the attributes and passwords in it.`);
}
