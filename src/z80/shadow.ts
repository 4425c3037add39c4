import { ADDRESS_SPACE, CELL_SIZE, cellOffset, lanesOf, ORIGIN_SHIFT, Region, Slot, slotOffset } from './layout';

/** Some bits of a byte cannot be relied on. */
export interface Doubt {
  /** The number that the doubt began with, however far it has been copied or computed. */
  readonly origin: number;
  readonly bits: number;
}

export const MAX_ORIGIN = 2 ** (32 - ORIGIN_SHIFT) - 1;

/** Each 8-bit register's slot, and its shift within it. The alternates end in 2. */
// prettier-ignore
const REGISTERS = {
  a: [Slot.A, 0], f: [Slot.F, 0], b: [Slot.BC, 8], c: [Slot.BC, 0],
  d: [Slot.DE, 8], e: [Slot.DE, 0], h: [Slot.HL, 8], l: [Slot.HL, 0],
  a2: [Slot.AF2, 8], f2: [Slot.AF2, 0], b2: [Slot.BC2, 8], c2: [Slot.BC2, 0],
  d2: [Slot.DE2, 8], e2: [Slot.DE2, 0], h2: [Slot.HL2, 8], l2: [Slot.HL2, 0],
  ixh: [Slot.IX, 8], ixl: [Slot.IX, 0], iyh: [Slot.IY, 8], iyl: [Slot.IY, 0], sph: [Slot.SP, 8], spl: [Slot.SP, 0],
} as const;

/** A register's name, or an address. */
export type Place = keyof typeof REGISTERS | number;

/** Where the doubts of one 8-bit register are kept. */
export type RegisterCells = readonly { readonly index: number; readonly bits: number }[];

export interface ShadowState {
  readonly registers: Int32Array;
  readonly memory: Int32Array;
}

/**
 * Which bits of memory and of the registers are in doubt. Instructions keep it up to date. Whatever else stores a byte
 * or switches a bank must do so itself.
 */
export class Shadow {
  /** A cell for each address, to copy or to fill with 0, which means no doubt. */
  readonly memory: Int32Array;
  private readonly registers: Int32Array;

  constructor(buffer: ArrayBuffer) {
    this.memory = new Int32Array(buffer, Region.MemoryCells, ADDRESS_SPACE);
    this.registers = new Int32Array(buffer, Region.RegisterCells, (Region.Frames - Region.RegisterCells) / CELL_SIZE);
  }

  /** `origin` is any number up to `MAX_ORIGIN`. The byte's other bits become reliable. */
  doubt(place: Place, origin: number, bits = 0xff): void {
    if (typeof place === 'number') this.memory[place & 0xffff] = cellOf(origin, bits);
    else this.doubtRegister(cellsOf(place), origin, bits);
  }

  /** The same, for a caller that has looked the register up once. */
  doubtRegister(cells: RegisterCells, origin: number, bits = 0xff): void {
    for (let at = 0; at < cells.length; at++) this.registers[cells[at].index] = cellOf(origin, bits & cells[at].bits);
  }

  /** Puts a range of memory in doubt, each byte with its own address as its origin. */
  doubtEach(start: number, end: number): void {
    const { memory } = this;
    for (let address = start; address < end; address++) memory[address] = (address << ORIGIN_SHIFT) | 0xff;
  }

  trust(place: Place): void {
    this.doubt(place, 0, 0);
  }

  doubtAt(place: Place): Doubt | undefined {
    let cell = typeof place === 'number' ? this.memory[place & 0xffff] : 0;
    if (typeof place !== 'number') {
      for (const { index } of cellsOf(place)) cell |= cell ? this.registers[index] & 0xff : this.registers[index];
    }
    return cell === 0 ? undefined : { origin: cell >>> ORIGIN_SHIFT, bits: cell & 0xff };
  }

  /** Trusts everything. */
  clear(): void {
    this.memory.fill(0);
    this.trustRegisters();
  }

  trustRegisters(): void {
    this.registers.fill(0);
  }

  /** The registers' cells, in an earlier result if one is given. */
  saveRegisters(into = new Int32Array(this.registers.length)): Int32Array<ArrayBuffer> {
    into.set(this.registers);
    return into;
  }

  restoreRegister(cells: RegisterCells, saved: Int32Array): void {
    for (let at = 0; at < cells.length; at++) this.registers[cells[at].index] = saved[cells[at].index];
  }

  save(): ShadowState {
    return { registers: this.saveRegisters(), memory: this.memory.slice() };
  }

  restore(state: ShadowState): void {
    this.registers.set(state.registers);
    this.memory.set(state.memory);
  }
}

function cellOf(origin: number, bits: number): number {
  return bits && (origin << ORIGIN_SHIFT) | bits;
}

const cellsByRegister = new Map<string, RegisterCells>();

export function cellsOf(register: keyof typeof REGISTERS): RegisterCells {
  return cellsByRegister.get(register) ?? findCells(register);
}

function findCells(register: keyof typeof REGISTERS) {
  const [slot, shift] = REGISTERS[register];
  const indexOf = (lane: number) => (slotOffset(slot) + cellOffset(lane) - Region.RegisterCells) / CELL_SIZE;
  const cells = lanesOf(slot).flatMap((lane, at) =>
    lane.shift === shift ? [{ index: indexOf(at), bits: lane.bits }] : [],
  );
  cellsByRegister.set(register, cells);
  return cells;
}
