// The drive table, XDPHs, DPBs and translation tables in common memory, and the allocation vectors in bank 0.
import type { DiskFormat, Dpb } from '../../disk/disk';
import { DiskError } from '../../disk/disk-error';
import { DRIVE_COUNT } from '../../machine/drives';
import { Bank, type Memory } from '../../machine/memory';
import { Bios } from '../calls';
import { ALLOCATION_VECTORS, DISK_TABLES, TRANSLATION_TABLES } from '../layout';
import { stubOf } from './dispatch';
import { DPB_SIZE, encodeDpb } from './dpb';

/** Offsets in a disk parameter header. */
export const DPH = {
  xlt: 0x00,
  mediaFlag: 0x0b,
  dpb: 0x0c,
  csv: 0x0e,
  alv: 0x10,
  dirbcb: 0x12,
  dtabcb: 0x14,
  hash: 0x16,
  hashBank: 0x18,
  size: 0x19,
} as const;

/** The fields before a DPH that make it an extended one. */
export const XDPH = { write: -10, read: -8, login: -6, init: -4, unit: -2 } as const;
const PREFIX_SIZE = -XDPH.write;

export const DRIVE_TABLE = DISK_TABLES;
const FIRST_DPH = DRIVE_TABLE + 2 * DRIVE_COUNT + PREFIX_SIZE;
/** In the DIRBCB, DTABCB and HASH fields. */
const NONE = 0xffff;

/** Where one drive's tables are. `xlt` is 0 if its sectors are not skewed. */
export interface DriveTables {
  readonly dpb: Dpb;
  readonly dph: number;
  readonly xlt: number;
  readonly alv: number;
}

/** The bytes in an allocation vector of one bit for each block. */
export const vectorSize = (dpb: Dpb): number => (dpb.dsm >> 3) + 1;

export class DiskTables {
  /** By drive number. */
  readonly drives: readonly (DriveTables | undefined)[];
  /** Whether bank 0 has room for two bits for each block. */
  readonly hasDoubleVectors: boolean;
  /** The address of each translation table, by its contents. */
  private readonly skews = new Map<string, number>();
  private nextXlt: number = TRANSLATION_TABLES.start;
  private nextInBank: number = ALLOCATION_VECTORS.start;

  constructor(private readonly formats: readonly (DiskFormat | undefined)[]) {
    const skews = formats.map((format) => this.placeSkew(format?.skew));
    const needed = formats.reduce((sum, format) => sum + (format ? vectorSize(format.dpb) : 0), 0);
    const room = ALLOCATION_VECTORS.end - this.nextInBank;
    if (needed > room) {
      throw new DiskError(
        `These drives are too large together: their allocation vectors need ${needed} bytes of bank 0, which has ${room}.`,
      );
    }
    this.hasDoubleVectors = 2 * needed <= room;
    this.drives = formats.map(
      (format, drive) =>
        format && {
          dpb: format.dpb,
          dph: FIRST_DPH + drive * (PREFIX_SIZE + DPH.size + DPB_SIZE),
          xlt: skews[drive],
          alv: this.takeFromBank(vectorSize(format.dpb) * (this.hasDoubleVectors ? 2 : 1)),
        },
    );
  }

  install(memory: Memory): void {
    for (let drive = 0; drive < DRIVE_COUNT; drive++) {
      const tables = this.drives.at(drive);
      memory.pokeWord(DRIVE_TABLE + 2 * drive, tables?.dph ?? 0);
      if (!tables) continue;
      const { dph, dpb, xlt, alv } = tables;
      memory.pokeBytes(dph - PREFIX_SIZE, new Uint8Array(PREFIX_SIZE + DPH.size));
      memory.pokeWord(dph + XDPH.write, stubOf(Bios.WRITE));
      memory.pokeWord(dph + XDPH.read, stubOf(Bios.READ));
      for (const idle of [XDPH.login, XDPH.init]) memory.pokeWord(dph + idle, stubOf(Bios.RESERV1));
      memory.poke(dph + XDPH.unit, drive);
      memory.pokeWord(dph + DPH.xlt, xlt);
      memory.pokeWord(dph + DPH.dpb, dph + DPH.size);
      memory.pokeWord(dph + DPH.alv, alv);
      for (const field of [DPH.dirbcb, DPH.dtabcb, DPH.hash]) memory.pokeWord(dph + field, NONE);
      memory.pokeBytes(dph + DPH.size, encodeDpb(dpb));
      memory.pokeBytes(xlt, this.formats[drive]?.skew ?? [], Bank.System);
    }
  }

  isTranslationTable(address: number): boolean {
    return this.drives.some((tables) => tables?.xlt === address);
  }

  private placeSkew(skew?: readonly number[]): number {
    if (!skew) return 0;
    let address = this.skews.get(skew.join());
    if (address !== undefined) return address;
    if (this.nextXlt + skew.length > TRANSLATION_TABLES.end) address = this.takeFromBank(skew.length);
    else [address, this.nextXlt] = [this.nextXlt, this.nextXlt + skew.length];
    this.skews.set(skew.join(), address);
    return address;
  }

  private takeFromBank(size: number): number {
    this.nextInBank += size;
    return this.nextInBank - size;
  }
}
