import { directorySize } from '../../disk/format';
import type { Machine } from '../../machine/machine';
import { Bank, type Memory } from '../../machine/memory';
import { DISK_REQUEST } from '../layout';
import { type DiskTables, DRIVE_TABLE } from './disk-tables';
import type { BiosHandlers } from './dispatch';
import { DiskStatus, readSector, type SectorRequest, statusOf, writeSector } from './sector-transfer';

/** Where the entries keep what they are told, in bank 0. */
const Setting = {
  Drive: DISK_REQUEST,
  Track: DISK_REQUEST + 2,
  Sector: DISK_REQUEST + 4,
  Dma: DISK_REQUEST + 6,
  Bank: DISK_REQUEST + 8,
};

/** The BIOS's disk entries. `flagMedia` tells the BDOS that a drive may hold another disk. */
export function diskEntries(machine: Machine, tables: DiskTables, flagMedia: (drive: number) => void): BiosHandlers {
  const { cpu, memory, drives } = machine;
  const set = (setting: number, value: number) => memory.pokeWord(setting, value, Bank.System);

  /** A real BDOS finds out from its checksums that the directory has been written behind its back. */
  function flagDirectoryWrite({ drive, track, sector }: SectorRequest): void {
    const format = drives.disks[drive]?.format;
    if (!format) return;
    const { dpb, skew, firstSector, sectorsPerTrack, sectorSize } = format;
    const index = (track - dpb.off) * sectorsPerTrack + (skew?.indexOf(sector) ?? sector - firstSector);
    if (index >= 0 && index * sectorSize < directorySize(dpb)) flagMedia(drive);
  }

  return {
    HOME: () => set(Setting.Track, 0),
    SELDSK: () => void (cpu.hl = selectDisk(memory, tables, cpu.c)),
    SETTRK: () => set(Setting.Track, cpu.bc),
    SETSEC: () => set(Setting.Sector, cpu.bc),
    SETDMA: () => {
      set(Setting.Dma, cpu.bc);
      set(Setting.Bank, memory.bank);
    },
    SETBNK: () => set(Setting.Bank, cpu.a),
    SECTRN: () => {
      const bank = tables.isTranslationTable(cpu.de) ? Bank.System : undefined;
      cpu.hl = cpu.de === 0 ? cpu.bc : memory.peek(cpu.de + cpu.bc, bank);
    },
    READ: () => void (cpu.a = readSector(machine, currentRequest(memory))),
    WRITE: () => {
      const request = currentRequest(memory);
      cpu.a = writeSector(machine, request);
      if (cpu.a === DiskStatus.Ok) flagDirectoryWrite(request);
    },
    DRVTBL: () => void (cpu.hl = DRIVE_TABLE),
    // The count is only a hint: a READ or WRITE still follows for each sector, and each moves its own.
    MULTIO: () => undefined,
    FLUSH: () => void (cpu.a = statusOf(drives.flushAll())),
  };
}

/** What SELDSK does. Gives the DPH, or 0 if there is no such drive. */
export function selectDisk(memory: Memory, tables: DiskTables, drive: number): number {
  memory.pokeWord(Setting.Drive, drive, Bank.System);
  return tables.drives[drive]?.dph ?? 0;
}

function currentRequest(memory: Memory): SectorRequest {
  const get = (setting: number) => memory.peekWord(setting, Bank.System);
  return {
    drive: get(Setting.Drive),
    track: get(Setting.Track),
    sector: get(Setting.Sector),
    dma: get(Setting.Dma),
    bank: get(Setting.Bank),
  };
}
