/** Where CP/M Plus lies in the guest's memory. Everything from the LOADER up is in common memory. */

export enum PageZero {
  WarmBoot = 0x00,
  DriveAndUser = 0x04,
  Bdos = 0x05,
  /** The word that programs read as the top of their memory. */
  BdosAddress = 0x06,
  BiosProduct = 0x42,
  RomProduct = 0x46,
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

export const JP = 0xc3;
export const RET = 0xc9;
export const JUMP_SIZE = 3;

export const LOADER_BASE = 0xf100;
/** Where a program that is launched with no CCP starts from. */
export const LAUNCH_STUB = 0xf120;
/** The CCP's FCB for the program that is being loaded over it. The program's first stack is above. */
export const LOADER_FCB = 0xf128;

export const BDOS_BASE = 0xf400;
/** The serial number comes first, in the BDOS as in every RSX. */
export const SERIAL_LENGTH = 6;
export const BDOS_ENTRY = 0xf406;
/** Where the jump at the entry leads. Every call that no RSX answers passes here. */
export const BDOS_STUB = 0xf409;
/** Where the system calls guest code from. */
export const SYSTEM_GATE = 0xf410;
/** Where a unit test is called from. */
export const TEST_GATE = 0xf420;
/** The stack for calls through the system's gate. */
export const SYSTEM_STACK = { start: 0xf440, end: 0xf500 } as const;
/** The drive table, then an XDPH and a DPB for each drive. */
export const DISK_TABLES = 0xf590;
/** Where ?ERJMP leads until a program changes it. */
export const ERROR_STUB = 0xf8f8;
/** A record's worth of scratch space, which the SCB points to. */
export const COMMON_BUFFER = 0xf500;
/** What the console and the BIOS remember from one call to the next. */
export enum Variable {
  HeldKey = 0xf580,
  HeldAuxByte = 0xf582,
  AuxHasEnded = 0xf584,
  /** Set by XMOVE: a flag, the source bank and the destination bank. */
  MoveBanks = 0xf585,
  /** The machine's clock when the SCB's was last brought up to date, in four bytes. */
  ClockReading = 0xf588,
  End = 0xf58c,
}
/** In bank 0, a page each: the lines that Ctrl-W recalls. */
export const RECALL_BUFFER = { program: 0x100, ccp: 0x200 } as const;
export const SCB_PAGE = 0xf900;
/** A word that holds `BDOS_ENTRY`, for programs that must get past the RSXs. */
export const TRUE_ENTRY_POINTER = 0xf998;
export const SCB_BASE = 0xf99c;

export const BIOS_BASE = 0xfa00;
export const BIOS_STUBS = 0xfa63;
export const TICK_HANDLER = 0xfb08;
/** DEVICE rewrites 120 bytes from here, so nothing else may lie in them. */
export const DEVICE_TABLE = 0xfb10;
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
