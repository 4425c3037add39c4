// The CPU's WebAssembly memory, which the generated code and the TypeScript around it share.

import { Flag } from './flags';

export const ADDRESS_SPACE = 0x10000;

/** Byte offsets. Guest memory is first, so that a guest address needs no translation. */
export enum Region {
  Memory = 0,
  /** Holds an opcode that the fast loops leave to the stepper, so they need not test for a PC that runs off the end. */
  Fence = 0x10000,
  Marks = 0x10100,
  State = 0x20200,
  /** The moment at which the running slice ends, as a float. */
  SliceEnd = 0x20300,
  /** The moment up to which `TStates` accounts for the time, as a float. */
  ChargedUntil = 0x20308,
  FlagTables = 0x20400,
  /** See `cellOffset`. */
  RegisterCells = 0x20e00,
  Frames = 0x21000,
  /** See `Z80.pushes`. */
  Pushes = 0x42000,
  // The rest is touched only under analysis, and has an entry for each guest address.
  StackGuards = 0x52000,
  MemoryCells = 0x62000,
  TStates = 0xa2000,
  Runs = 0x122000,
  Taken = 0x1a2000,
  End = 0x222000,
}

/** The 32-bit words of `Region.State`. */
export enum Slot {
  A,
  F,
  BC,
  DE,
  HL,
  IX,
  IY,
  SP,
  PC,
  AF2,
  BC2,
  DE2,
  HL2,
  WZ,
  I,
  /** Added to the counter, gives the low 7 bits of R. */
  RefreshOffset,
  /** Bit 7 of R, which does not count. */
  RefreshHigh,
  Iff1,
  Iff2,
  InterruptMode,
  Halted,
  InterruptLine,
  /** `Latch` bits. */
  Latches,
  /** `Signal` bits. */
  Signals,
  /** See `COUNTER_SHIFT`. */
  Counter,
  /** The counter just after the last instruction that computed flags. */
  FlagStamp,
  /** The `Mark` bits that count: all with a watcher or an analysis, and otherwise none. */
  ActiveMarks,
  InstructionStart,
  PreviousInstruction,
  /** The byte offset of IX or of IY, whichever the running instruction's prefix names. */
  IndexRegister,
  /** The byte offset of the newest frame of the call stack. */
  TopFrame,
  /** A return from this frame or an older one may have to stop the run. */
  StopFrame,
  /** Set when call-stack.ts changes the stack. */
  FramesChanged,
  Count,
}

export function slotOffset(slot: Slot): number {
  return Region.State + 4 * slot;
}

/**
 * One addition keeps both the time and R. Above this bit the counter holds the T-states until the end of the slice,
 * negated; below it, the number of opcode fetches. So a slice runs while the counter is negative.
 */
export const COUNTER_SHIFT = 15;

/** The longest slice that the counter has room for, in T-states. */
export const MAX_SLICE = 0xffff;

/** What the last instruction leaves behind for the next one alone. */
export enum Latch {
  /** It computed flags, which changes what SCF and CCF do to X and Y. Also known as Q. */
  ComputedFlags = 1,
  /** It was EI, so no maskable interrupt is taken yet. */
  EnabledInterrupts = 2,
  /** It copied IFF2 to P/V. An interrupt now clears that flag, as on the NMOS Z80. */
  ReadIff2 = 4,
  /** It was only a prefix, so no interrupt of either kind is taken yet. */
  Prefix = 8,
}

/** Why a slice must end early. */
export enum Signal {
  Trap = 1,
  Stop = 2,
  /** Something that `run` tests between slices has changed. */
  Recheck = 4,
}

/** The bits of `Z80.marks`. */
export enum Mark {
  Execute = 1,
  Read = 2,
  Write = 4,
}

/** The second byte of ED FE, the instruction that hands control to the host. */
export const TRAP_OPCODE = 0xfe;

/** What an instruction does that the call stack must follow. */
export enum Transfer {
  Call,
  Return,
  Jump,
  JumpToRegister,
  LoadStack,
  LoadStackFromRegister,
}

/** Byte offsets within a frame of the call stack. All are 32-bit words but `EntryCycle`, a float. */
export enum FrameField {
  Slot = 0,
  CallSite = 4,
  Target = 8,
  ReturnAddress = 12,
  IsInterrupt = 16,
  EntryCycle = 24,
  Size = 32,
}

/** Frames count from 1. Frame 0 stands for the code that nothing called, and its slot is far from any SP. */
export const MAX_FRAMES = 4096;
export const ROOT_SLOT = 2 * ADDRESS_SPACE;

export function frameOffset(depth: number): number {
  return Region.Frames + depth * FrameField.Size;
}

/** Distances, in bytes, that the call stack's rules use. */
export enum Reach {
  /** SP is taken to be in the same stack as a slot that is this near. */
  SameStack = 256,
  /** A routine may pop its return address and three arguments. */
  Popped = 8,
  /** A jump to the return address, or past one inline word, is a return wherever SP is. */
  InlineWord = 2,
}

/**
 * A cell is the 32-bit shadow of one byte. It is zero if the byte can be relied on. Otherwise its low byte has the
 * bits that are in doubt, and the rest is the origin of that doubt.
 */
export const CELL_SIZE = 4;
export const ORIGIN_SHIFT = 8;

/** The part of a register that one cell shadows: these bits of the byte at this shift. */
export interface Lane {
  readonly shift: 0 | 8;
  readonly bits: number;
}

const LOW: Lane = { shift: 0, bits: 0xff };
const HIGH: Lane = { shift: 8, bits: 0xff };

/** The registers that have a shadow. Carry so often outlives the other flags that it has an origin of its own. */
export function lanesOf(slot: Slot): readonly Lane[] {
  if (slot === Slot.F) return [0xff & ~Flag.C, Flag.C].map((bits) => ({ shift: 0, bits }));
  if (slot === Slot.A) return [LOW];
  return slot <= Slot.HL2 && slot !== Slot.PC ? [LOW, HIGH] : [];
}

/** How far a lane's cell lies beyond its register. */
export function cellOffset(lane: number): number {
  return Region.RegisterCells - Region.State + 0x100 * lane;
}

/** How an instruction relies on a value. */
export enum Use {
  /** It decides whether to jump, call, return or repeat. */
  Condition,
  /** It is the address of a jump or a return. */
  Target,
  /** It is the address of data, or the number of a port. */
  Address,
  /** It is written to a port. */
  Output,
}

const PAGE_SIZE = 0x10000;
export const MEMORY_PAGES = Math.ceil(Region.End / PAGE_SIZE);
