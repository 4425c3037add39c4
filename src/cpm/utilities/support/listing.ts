/** A drive's directory, as the search calls give it. */
import { findLabel, readCatalog } from '../../../disk/catalog';
import {
  ENTRIES_PER_RECORD,
  ENTRY,
  ENTRY_SIZE,
  KIND,
  RECORD_SIZE,
  SFCB,
  splitKey,
  stampField,
} from '../../../disk/directory';
import type { Dpb } from '../../../disk/disk';
import { blockSize, directorySize } from '../../../disk/format';
import { DRIVE_COUNT } from '../../../machine/drives';
import type { Routine } from '../../../machine/routines';
import { WILDCARD } from '../../bdos/fcb';
import { FAILED } from '../../bdos/files/failure';
import { DPB_SIZE, decodeDpb } from '../../bios/dpb';
import { Bdos } from '../../calls';
import { ScbField } from '../../scb';
import { refuseMissing } from './file-calls';
import { type FileName, matches } from './names';
import type { Utility } from './utility';

export interface ListedFile extends FileName {
  /** See `ATTRIBUTES`. */
  readonly attributes: number;
  readonly records: number;
  readonly byteCount: number;
  /** The bytes of its blocks. */
  readonly allocated: number;
  /** See `PASSWORD_MODE`. */
  readonly protection: number;
  /** Its field of the SFCB. */
  readonly stamps?: Uint8Array;
}

export interface Listing {
  readonly drive: number;
  readonly dpb: Dpb;
  /** Of every user, in the directory's order. */
  readonly files: readonly ListedFile[];
  readonly label?: Uint8Array;
  /** Not counting SFCBs. */
  readonly usedEntries: number;
  readonly hasSfcbs: boolean;
}

export function* readListing(io: Utility, drive: number): Routine<Listing> {
  const { files, memory, scb } = io;
  const about = io.driveAsName(drive);
  const defaultDrive = scb.byte(ScbField.Drive);
  yield* files.callPlain(Bdos.DRV_SET, drive, about);
  yield* io.call(Bdos.DRV_DPB);
  const dpb = decodeDpb(memory.peekBytes(io.system.machine.cpu.hl, DPB_SIZE));
  const bytes = new Uint8Array(directorySize(dpb)).fill(KIND.empty);
  memory.poke(files.port.scratch, WILDCARD);
  for (let number = 0; number <= dpb.drm; number++) {
    const search = number === 0 ? Bdos.F_SFIRST : Bdos.F_SNEXT;
    if ((yield* files.callPlain(search, files.port.scratch, about)) === FAILED) break;
    if (number % ENTRIES_PER_RECORD === 0) bytes.set(files.bufferBytes(1), number * ENTRY_SIZE);
  }
  scb.setByte(ScbField.Drive, defaultDrive);
  return describe(drive, dpb, bytes);
}

function describe(drive: number, dpb: Dpb, bytes: Uint8Array): Listing {
  const files = [...readCatalog(bytes, dpb).values()].map(({ key, attributes, records, byteCount, ...file }) => {
    const field = file.first === undefined ? undefined : stampField(bytes, file.first);
    const stamps = field === undefined ? undefined : bytes.subarray(field, field + SFCB.fieldSize);
    const protection = file.xfcb === undefined ? 0 : (stamps?.[SFCB.passwordMode] ?? bytes[file.xfcb + ENTRY.mode]);
    const allocated = file.blocks.filter(Boolean).length * blockSize(dpb);
    return { ...splitKey(key), drive, password: '', attributes, records, byteCount, allocated, protection, stamps };
  });
  const label = findLabel(bytes);
  const kinds = bytes.filter((_, at) => at % ENTRY_SIZE === ENTRY.kind);
  return {
    drive,
    dpb,
    files,
    label: label === undefined ? undefined : bytes.subarray(label, label + ENTRY_SIZE),
    usedEntries: kinds.filter((kind) => kind !== KIND.empty && kind !== KIND.sfcb).length,
    hasSfcbs: bytes[RECORD_SIZE - ENTRY_SIZE] === KIND.sfcb,
  };
}

/** The files that a pattern names, each with the pattern's password. */
export function* findFiles(io: Utility, pattern: FileName): Routine<ListedFile[]> {
  const { files } = yield* readListing(io, pattern.drive);
  return files
    .filter((file) => file.user === pattern.user && matches(pattern, file))
    .map((file) => ({ ...file, password: pattern.password }));
}

/** `findFiles`, where there must be one at least. */
export function* needFiles(io: Utility, pattern: FileName): Routine<ListedFile[]> {
  const found = yield* findFiles(io, pattern);
  return found.length > 0 ? found : refuseMissing(pattern);
}

/** The drives that are logged in. */
export function* activeDrives(io: Utility): Routine<number[]> {
  yield* io.call(Bdos.DRV_LOGINVEC);
  const vector = io.system.machine.cpu.hl | (1 << io.place.drive);
  return Array.from({ length: DRIVE_COUNT }, (_, drive) => drive).filter((drive) => vector & (1 << drive));
}

/** Whether a drive has been set read-only, or was mounted so. */
export function* isReadOnly(io: Utility, drive: number): Routine<boolean> {
  const { cpu, drives } = io.system.machine;
  yield* io.call(Bdos.DRV_ROVEC);
  return (cpu.hl & (1 << drive)) !== 0 || drives.disks[drive]?.readOnly === true;
}
