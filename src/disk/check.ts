import { ENTRY, ENTRY_SIZE, fileKey, KIND, MODULE_COUNT, RECORDS_PER_EXTENT, EXTENTS_PER_MODULE } from './directory';
import type { Dpb } from './disk';
import { entryNumber, readBlocks } from './entries';
import { directoryBlocks } from './format';
import { displayName } from './names';

/** Some systems keep a label or a serial number in an entry of their own. More than a few is no CP/M directory. */
const TOLERATED_UNKNOWN = 3;

export interface Findings {
  /** What would make a write to the disk destroy data. */
  readonly damage: string[];
  /** What CP/M does not normally write, but can live with. */
  readonly oddities: string[];
}

export function checkDirectory(directory: Uint8Array, dpb: Dpb): Findings {
  const { damage, oddities }: Findings = { damage: [], oddities: [] };
  const owners = new Map<number, string>();
  const extents = new Set<string>();
  const firstDataBlock = directoryBlocks(dpb);
  let unknown = 0;
  for (let at = 0; at < directory.length; at += ENTRY_SIZE) {
    const kind = directory[at + ENTRY.kind];
    if (kind > KIND.sfcb && kind !== KIND.empty) {
      const list = ++unknown > TOLERATED_UNKNOWN ? damage : oddities;
      list.push(`directory entry ${at / ENTRY_SIZE} is of the unknown kind ${kind.toString(16).toUpperCase()}h`);
    }
    if (kind >= KIND.xfcb) continue;

    const key = fileKey(kind, directory, at + ENTRY.name);
    const name = displayName(key);
    if (/[\0-\x1f\x7f]/.test(key.slice(1))) oddities.push(`${name} has control characters in its name`);
    if (directory[at + ENTRY.rc] > RECORDS_PER_EXTENT) oddities.push(`${name} has a record count above 128`);
    if (directory[at + ENTRY.ex] >= EXTENTS_PER_MODULE || directory[at + ENTRY.s2] >= MODULE_COUNT) {
      oddities.push(`${name} has an extent number out of range`);
    }
    const extent = key + entryNumber(directory, at, dpb);
    if (extents.has(extent)) damage.push(`${name} has two directory entries for one extent`);
    extents.add(extent);

    for (const block of readBlocks(directory, at, dpb)) {
      if (block === 0) continue;
      const owner = owners.get(block);
      if (block > dpb.dsm) damage.push(`${name} uses block ${block}, and the disk's last is ${dpb.dsm}`);
      else if (block < firstDataBlock) damage.push(`${name} uses block ${block}, which holds the directory`);
      else if (owner !== undefined) damage.push(`${owner} and ${name} both use block ${block}`);
      else owners.set(block, name);
    }
  }
  return { damage, oddities };
}
