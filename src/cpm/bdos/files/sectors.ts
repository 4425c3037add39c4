// How the BDOS reaches a drive's sectors: straight to the disk, or through the BIOS where a program has patched it.
import { RECORD_SIZE, RECORDS_PER_EXTENT } from '../../../disk/directory';
import type { Disk, Dpb } from '../../../disk/disk';
import { blockSize, directoryBlocks, directorySize } from '../../../disk/format';
import type { Drives } from '../../../machine/drives';
import { Bank, COMMON_BASE } from '../../../machine/memory';
import type { Routine } from '../../../machine/routines';
import { callFromSystemBank } from '../../bios/banks';
import { DPH, type DriveTables } from '../../bios/disk-tables';
import { decodeDpb, DPB_SIZE } from '../../bios/dpb';
import { DiskStatus } from '../../bios/sector-transfer';
import { Bios } from '../../calls';
import { biosEntry, SECTOR_BUFFER } from '../../layout';
import type { System } from '../../system';
import { blockMapSlots } from './extent';

/** WRITE's deblocking code. */
export enum WriteKind {
  Deferred = 0,
  Directory = 1,
}

/** Sectors are numbered from 0, before translation. One that needs no guest code answers at once. */
export interface Sectors {
  read(track: number, sector: number, into: Uint8Array): DiskStatus | Routine<DiskStatus>;
  write(track: number, sector: number, data: Uint8Array, kind: WriteKind): DiskStatus | Routine<DiskStatus>;
}

export class DirectSectors implements Sectors {
  constructor(
    private readonly drives: Drives,
    private readonly drive: number,
    private readonly disk: Disk,
  ) {}

  read(track: number, sector: number, into: Uint8Array): DiskStatus {
    return this.drives.read(this.drive, track, this.translate(sector), into) ? DiskStatus.Ok : DiskStatus.Failed;
  }

  write(track: number, sector: number, data: Uint8Array): DiskStatus {
    if (this.disk.readOnly) return DiskStatus.ReadOnly;
    return this.drives.write(this.drive, track, this.translate(sector), data) ? DiskStatus.Ok : DiskStatus.Failed;
  }

  private translate(sector: number): number {
    const { skew, firstSector } = this.disk.format;
    return skew?.[sector] ?? firstSector + sector;
  }
}

const DISK_ENTRIES = [Bios.SELDSK, Bios.SETTRK, Bios.SETSEC, Bios.SETDMA, Bios.READ, Bios.WRITE, Bios.SECTRN];
const MAX_BLOCK_SHIFT = 7;
const MAX_BLOCKS = 0x8000;

export function hasPatchedDiskEntry({ bios }: System): boolean {
  for (const entry of DISK_ENTRIES) if (bios.isPatched(entry)) return true;
  return false;
}

/** The selected drive's sectors, by the BIOS calls that the manual lists. */
export class BiosSectors implements Sectors {
  private xlt = 0;

  constructor(private readonly system: System) {}

  /** Calls SELDSK. Undefined if there is no such drive, or its DPB describes no disk that CP/M could use. */
  *select(drive: number, isLoggedIn: boolean): Routine<DriveTables | undefined> {
    const { cpu, memory } = this.system.machine;
    yield* this.call(Bios.SELDSK, drive, Number(isLoggedIn));
    const dph = cpu.hl;
    if (dph === 0) return undefined;
    // A patch in the TPA runs with the program's bank selected, and has its tables there.
    const bank = memory.peekWord(biosEntry(Bios.SELDSK) + 1) >= COMMON_BASE ? Bank.System : Bank.Transient;
    const field = (offset: number) => memory.peekWord(dph + offset, bank);
    const dpb = decodeDpb(memory.peekBytes(field(DPH.dpb), DPB_SIZE, bank));
    this.xlt = field(DPH.xlt);
    return isUsable(dpb) ? { dph, dpb, xlt: this.xlt, alv: field(DPH.alv) } : undefined;
  }

  *read(track: number, sector: number, into: Uint8Array): Routine<DiskStatus> {
    const { cpu, memory } = this.system.machine;
    yield* this.aim(track, sector);
    yield* this.call(Bios.READ);
    into.set(memory.peekBytes(SECTOR_BUFFER.start, into.length, Bank.System));
    return cpu.a;
  }

  *write(track: number, sector: number, data: Uint8Array, kind: WriteKind): Routine<DiskStatus> {
    const { cpu, memory } = this.system.machine;
    memory.pokeBytes(SECTOR_BUFFER.start, data, Bank.System);
    yield* this.aim(track, sector);
    yield* this.call(Bios.WRITE, kind);
    return cpu.a;
  }

  private *aim(track: number, sector: number): Routine {
    const { cpu } = this.system.machine;
    yield* this.call(Bios.SETTRK, track);
    yield* this.call(Bios.SECTRN, sector, this.xlt);
    yield* this.call(Bios.SETSEC, cpu.hl);
    yield* this.call(Bios.SETDMA, SECTOR_BUFFER.start);
    cpu.a = Bank.System;
    yield* this.call(Bios.SETBNK);
  }

  private *call(entry: number, bc = 0, de = 0): Routine {
    const { cpu } = this.system.machine;
    cpu.bc = bc;
    cpu.de = de;
    yield* callFromSystemBank(this.system, entry);
  }
}

function isUsable(dpb: Dpb): boolean {
  const sectorSize = RECORD_SIZE * 2 ** dpb.psh;
  return (
    dpb.bsh <= MAX_BLOCK_SHIFT &&
    dpb.dsm < MAX_BLOCKS &&
    sectorSize <= Math.min(blockSize(dpb), SECTOR_BUFFER.end - SECTOR_BUFFER.start) &&
    dpb.spt * RECORD_SIZE >= sectorSize &&
    (dpb.exm & (dpb.exm + 1)) === 0 &&
    (dpb.exm + 1) * RECORDS_PER_EXTENT <= blockMapSlots(dpb) << dpb.bsh &&
    directorySize(dpb) <= directoryBlocks(dpb) * blockSize(dpb)
  );
}
