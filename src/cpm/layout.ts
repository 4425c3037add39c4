/** Where CP/M Plus lies in the guest's memory. Everything from the LOADER up is in common memory. */

export enum PageZero {
  WarmBoot = 0x00,
  DriveAndUser = 0x04,
  Bdos = 0x05,
  /** The word that programs read as the top of their memory. */
  BdosAddress = 0x06,
  Versions = 0x40,
  LoadDrive = 0x50,
  Password1 = 0x51,
  Password2 = 0x54,
  Fcb1 = 0x5c,
  Fcb2 = 0x6c,
  CurrentRecord = 0x7c,
  Buffer = 0x80,
}

export const TPA_BASE = 0x100;
export const PAGE_SIZE = 0x100;
export const RECORD_SIZE = 0x80;

export const JP = 0xc3;
export const JUMP_SIZE = 3;

export const LOADER_BASE = 0xf100;

export const BDOS_BASE = 0xf400;
export const BDOS_ENTRY = 0xf406;
/** Where the jump at the entry leads. Every call that no RSX answers passes here. */
export const BDOS_STUB = 0xf409;
/** Where the system calls guest code from. */
export const SYSTEM_GATE = 0xf410;
/** The stack for those calls. */
export const SYSTEM_STACK = { start: 0xf440, end: 0xf500 } as const;
/** The drive table, then a DPH and a DPB for each drive. */
export const DISK_TABLES = 0xf600;
/** Where ?ERJMP leads until a program changes it. */
export const ERROR_STUB = 0xf8f8;
export const SCB_PAGE = 0xf900;
export const SCB_BASE = 0xf99c;

export const BIOS_BASE = 0xfa00;
export const BIOS_STUBS = 0xfa63;
export const TICK_HANDLER = 0xfb08;
export const TRANSLATION_TABLES = { start: 0xfc00, end: 0xff00 } as const;
/** The value of I: with the byte that the tick puts on the bus, it makes the address of the last word of memory. */
export const VECTOR_PAGE = 0xff;

// In bank 0, out of a stray write's reach.
/** The drive, track, sector, DMA address and bank for the BIOS's READ and WRITE. */
export const DISK_REQUEST = 0x1000;
export const FILE_STATE = 0x1010;
/** What the BDOS reads into through a patched BIOS. */
export const SECTOR_BUFFER = { start: 0x1100, end: 0x2100 } as const;
export const ALLOCATION_VECTORS = { start: 0x2100, end: 0xf000 } as const;

/** Whether an address is in the resident system, the LOADER included, or in one of page zero's two jumps. */
export function isSystemAddress(address: number): boolean {
  return address >= LOADER_BASE || address === PageZero.WarmBoot || address === PageZero.Bdos;
}

export function biosEntry(number: number): number {
  return BIOS_BASE + number * JUMP_SIZE;
}

export function jump(target: number): number[] {
  return [JP, target & 0xff, target >> 8];
}
