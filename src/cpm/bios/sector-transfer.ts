// One sector between a drive and guest memory, as READ and WRITE move it.
import type { DiskFault } from '../../disk/disk';
import type { Machine } from '../../machine/machine';
import { Bank } from '../../machine/memory';

/** What READ, WRITE and FLUSH return in A. */
export enum DiskStatus {
  Ok = 0,
  Failed = 1,
  ReadOnly = 2,
  MediaChanged = 0xff,
}

export interface SectorRequest {
  readonly drive: number;
  readonly track: number;
  /** Numbered as for SETSEC. */
  readonly sector: number;
  readonly dma: number;
  /** A bank that is not fitted fails the request. */
  readonly bank: Bank;
}

export function readSector({ drives, memory }: Machine, request: SectorRequest): DiskStatus {
  const { drive, track, sector, dma, bank } = request;
  const bytes = new Uint8Array(drives.disks[drive]?.format.sectorSize ?? 0);
  if (!(bank in Bank) || !drives.read(drive, track, sector, bytes)) return DiskStatus.Failed;
  if (bank === memory.bank) memory.writeBytes(dma, bytes);
  else memory.pokeBytes(dma, bytes, bank);
  return DiskStatus.Ok;
}

export function writeSector({ drives, memory }: Machine, request: SectorRequest): DiskStatus {
  const { drive, track, sector, dma, bank } = request;
  const disk = drives.disks[drive];
  if (!disk || !(bank in Bank)) return DiskStatus.Failed;
  if (disk.readOnly) return DiskStatus.ReadOnly;
  const { sectorSize } = disk.format;
  const bytes = bank === memory.bank ? memory.readBytes(dma, sectorSize) : memory.peekBytes(dma, sectorSize, bank);
  return drives.write(drive, track, sector, bytes) ? DiskStatus.Ok : DiskStatus.Failed;
}

export function statusOf(fault: DiskFault | undefined): DiskStatus {
  if (fault === undefined) return DiskStatus.Ok;
  return fault === 'read-only' ? DiskStatus.ReadOnly : DiskStatus.Failed;
}
