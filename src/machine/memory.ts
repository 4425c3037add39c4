import { Mark, type Z80 } from '../z80/cpu';
import type { Watches } from './watches';

/** Banks by the manual's numbers. */
export enum Bank {
  System = 0,
  Transient = 1,
  Video = 7,
  Rom = 8,
}

/** The bits of port 00h. */
export enum Select {
  Transient = 0x01,
  Video = 0x40,
  Rom = 0x80,
}

export const ROM_END = 0x4000;
export const VIDEO_BASE = 0xc000;
export const VIDEO_END = 0xe000;
export const COMMON_BASE = 0xf000;

const ADDRESS_SPACE = 0x10000;
/** Checkpoints share the pages that have not changed. Every boundary of the memory map is a multiple of this. */
const PAGE = 0x1000;
/** The ranges that switch as one. */
const REGIONS = [
  [0, ROM_END],
  [ROM_END, VIDEO_BASE],
  [VIDEO_BASE, VIDEO_END],
  [VIDEO_END, COMMON_BASE],
] as const;
/** The RAM that each bank has of its own. Common memory is saved with the system bank. */
const EXTENTS = [
  [Bank.System, 0, ADDRESS_SPACE],
  [Bank.Transient, 0, COMMON_BASE],
  [Bank.Video, VIDEO_BASE, VIDEO_END],
  [Bank.Rom, 0, ROM_END],
] as const;

export interface MemoryState {
  readonly selection: number;
  readonly pages: readonly Int32Array[];
}

/** Hears of what happens to the memory that the CPU sees, other than by its instructions. */
export interface Auditor {
  /** The system reads a byte on the program's behalf. */
  read(address: number): void;
  /** Bytes have been stored, or another bank has taken their place. */
  changed(address: number, length: number): void;
}

/**
 * The Executive's banks. The CPU sees one flat 64K; a bank switch copies the ranges that change in and out of it.
 *
 * `read` and `write` act as the program's own accesses do: in the selected banks, and heard by watches. Use them for
 * whatever the system does to a program's buffers. `peek` and `poke` are silent and reach any bank. Addresses wrap.
 */
export class Memory {
  /** What the CPU sees. */
  readonly visible: Uint8Array;
  auditor?: Auditor;
  private readonly marks: Uint8Array;
  /** Each bank's bytes while it is switched out, indexed by address. */
  private readonly stores: Uint8Array[] = [];
  private selected: number = Select.Transient;
  private lastSaved: readonly Int32Array[] = [];

  constructor(
    private readonly cpu: Z80,
    private readonly watches: Watches,
  ) {
    this.visible = cpu.memory;
    this.marks = cpu.marks;
    for (const [bank] of EXTENTS) this.stores[bank] = new Uint8Array(ADDRESS_SPACE);
  }

  /** The value of port 00h. Change it with `Machine.selectBanks`, which also wires up the overlays. */
  get selection(): number {
    return this.selected;
  }

  /** The selected RAM bank, whatever overlays it. */
  get bank(): Bank {
    return this.selected & Select.Transient;
  }

  /** The bank that the CPU sees at an address, or undefined in common memory. */
  bankAt(address: number): Bank | undefined {
    return address >= COMMON_BASE ? undefined : ownerOf(address, this.selected);
  }

  select(selection: number): void {
    for (const [start, end] of REGIONS) {
      const from = ownerOf(start, this.selected);
      const to = ownerOf(start, selection);
      if (from === to) continue;
      this.stores[from].set(this.visible.subarray(start, end), start);
      this.visible.set(this.stores[to].subarray(start, end), start);
      this.auditor?.changed(start, end - start);
    }
    this.selected = selection;
  }

  /** The array that holds a bank's byte at `address`, indexed by address. Good until the next switch, within 4K. */
  plane(bank: Bank, address: number): Uint8Array {
    return address >= COMMON_BASE || ownerOf(address, this.selected) === bank ? this.visible : this.stores[bank];
  }

  peek(address: number, bank?: Bank): number {
    address &= 0xffff;
    return (bank === undefined ? this.visible : this.plane(bank, address))[address];
  }

  poke(address: number, value: number, bank?: Bank): void {
    address &= 0xffff;
    const plane = bank === undefined ? this.visible : this.plane(bank, address);
    plane[address] = value;
    if (this.auditor && plane === this.visible) this.auditor.changed(address, 1);
  }

  peekWord(address: number, bank?: Bank): number {
    return this.peek(address, bank) | (this.peek(address + 1, bank) << 8);
  }

  pokeWord(address: number, value: number, bank?: Bank): void {
    this.poke(address, value, bank);
    this.poke(address + 1, value >> 8, bank);
  }

  peekBytes(address: number, length: number, bank?: Bank): Uint8Array {
    const { visible } = this;
    const bytes = new Uint8Array(length);
    if (bank === undefined) for (let i = 0; i < length; i++) bytes[i] = visible[(address + i) & 0xffff];
    else for (let i = 0; i < length; i++) bytes[i] = this.peek(address + i, bank);
    return bytes;
  }

  pokeBytes(address: number, bytes: ArrayLike<number>, bank?: Bank): void {
    for (let i = 0; i < bytes.length; i++) this.poke(address + i, bytes[i], bank);
  }

  read(address: number): number {
    address &= 0xffff;
    if (this.marks[address] & Mark.Read) this.watches.read(address);
    this.auditor?.read(address);
    return this.visible[address];
  }

  write(address: number, value: number): void {
    address &= 0xffff;
    this.visible[address] = this.marks[address] & Mark.Write ? this.watches.write(address, value & 0xff) : value;
    this.auditor?.changed(address, 1);
  }

  readWord(address: number): number {
    return this.read(address) | (this.read(address + 1) << 8);
  }

  writeWord(address: number, value: number): void {
    this.write(address, value);
    this.write(address + 1, value >> 8);
  }

  readBytes(address: number, length: number): Uint8Array {
    return this.readInto(address, new Uint8Array(length));
  }

  readInto(address: number, bytes: Uint8Array): Uint8Array {
    if (this.isUnobserved(address, bytes.length)) bytes.set(this.visible.subarray(address, address + bytes.length));
    else for (let i = 0; i < bytes.length; i++) bytes[i] = this.read(address + i);
    return bytes;
  }

  writeBytes(address: number, bytes: ArrayLike<number>): void {
    if (this.isUnobserved(address, bytes.length)) this.visible.set(bytes, address);
    else for (let i = 0; i < bytes.length; i++) this.write(address + i, bytes[i]);
  }

  save(): MemoryState {
    this.lastSaved = this.pages().map((page, index) => sharedCopy(page, this.lastSaved.at(index)));
    return { selection: this.selected, pages: this.lastSaved };
  }

  restore(state: MemoryState): void {
    this.selected = state.selection;
    this.pages().forEach((page, index) => page.set(state.pages[index]));
    this.lastSaved = state.pages;
  }

  /** Whether a range may be copied in one piece: it does not wrap, and nothing listens. */
  private isUnobserved(address: number, length: number): boolean {
    return !this.cpu.watcher && !this.auditor && address >= 0 && address + length <= ADDRESS_SPACE;
  }

  private pages(): Int32Array[] {
    const pages = [];
    for (const [bank, start, end] of EXTENTS) {
      for (let address = start; address < end; address += PAGE) {
        const { buffer, byteOffset } = this.plane(bank, address);
        pages.push(new Int32Array(buffer, byteOffset + address, PAGE / 4));
      }
    }
    return pages;
  }
}

function ownerOf(address: number, selection: number): Bank {
  if (selection & Select.Rom && address < ROM_END) return Bank.Rom;
  if (selection & Select.Video && address >= VIDEO_BASE && address < VIDEO_END) return Bank.Video;
  return selection & Select.Transient;
}

/** A copy to keep, which is the last one if nothing has changed. */
export function sharedCopy(words: Int32Array, last?: Int32Array): Int32Array {
  if (!last) return words.slice();
  for (let i = 0; i < words.length; i++) if (words[i] !== last[i]) return words.slice();
  return last;
}
