/**
 * The chain of resident system extensions, from the jump at 0005h up to the LOADER. The LOADER's pages hold only its
 * prefix and the program's first stack: it passes every call on, and the BDOS serves P_LOAD while it is in the chain.
 */
import type { Memory } from '../../machine/memory';
import { bytesOf } from '../ascii';
import type { SystemEvents } from '../events';
import { BDOS_BASE, BDOS_ENTRY, JP, LOADER_BASE, PAGE_SIZE, PageZero, SERIAL_LENGTH, TPA_BASE, jump } from '../layout';
import { type Scb, ScbField } from '../scb';
import { RSX_NAME_LENGTH, RSX_PREFIX_SIZE, rsxName } from './formats';

/** Offsets in an RSX's prefix. */
export enum Prefix {
  Entry = 0x06,
  Next = 0x09,
  NextAddress = 0x0a,
  /** Holds the address of the high byte of the link that leads here. */
  Previous = 0x0c,
  Remove = 0x0e,
  Name = 0x10,
  IsLoader = 0x18,
}

const PREFIX_YES = 0xff;

/** A prefix that has yet to be linked. With no `entry`, the module passes every call on. */
export function newPrefix(name: string, base: number, entry = base + Prefix.Next): Uint8Array {
  const prefix = new Uint8Array(RSX_PREFIX_SIZE);
  prefix.set([...jump(entry), JP], Prefix.Entry);
  prefix.set(bytesOf(name.padEnd(RSX_NAME_LENGTH)), Prefix.Name);
  return prefix;
}

/** Where a module goes, if `top` is the base of the one above it. */
export function baseBelow(top: number, size: number): number {
  return pageOf(top - size);
}

export class RsxChain {
  constructor(
    private readonly memory: Memory,
    private readonly scb: Scb,
    private readonly events: SystemEvents,
  ) {}

  /** Just past the memory that a program can be loaded into. */
  get top(): number {
    return pageOf(this.memory.peekWord(PageZero.BdosAddress));
  }

  get hasLoader(): boolean {
    return this.modules() !== undefined;
  }

  /** Whether any module, sound or not, is below the BDOS. */
  get isEmpty(): boolean {
    return this.scb.word(ScbField.LowestEntry) === BDOS_ENTRY;
  }

  /** The bases of the RSXs from the lowest up, or undefined if their links do not lead to the LOADER. */
  modules(): number[] | undefined {
    const { memory } = this;
    const bases = [];
    let base = pageOf(this.scb.word(ScbField.LowestEntry));
    for (let below = TPA_BASE; base > below && base < LOADER_BASE;) {
      if (memory.peek(base + Prefix.Next) !== JP) return undefined;
      bases.push((below = base));
      base = pageOf(memory.peekWord(base + Prefix.NextAddress));
    }
    return base === LOADER_BASE && memory.peek(base + Prefix.IsLoader) === PREFIX_YES ? bases : undefined;
  }

  /** Starts the chain anew, with the LOADER alone. */
  installLoader(): void {
    const prefix = newPrefix('LOADER', LOADER_BASE);
    prefix[Prefix.IsLoader] = PREFIX_YES;
    this.place(LOADER_BASE, prefix, BDOS_ENTRY);
  }

  /** Gives the LOADER's pages to the program, if no RSX needs it. */
  releaseLoader(): void {
    if (this.modules()?.length === 0) this.setLowest(BDOS_ENTRY);
  }

  /** Puts a module at `base`, which `baseBelow(top, size)` gave, and makes it the first to hear calls. */
  add(base: number, code: Uint8Array): void {
    const above = this.top;
    this.place(base, code, above + Prefix.Entry);
    this.memory.pokeWord(above + Prefix.Previous, linkIn(base));
    const name = rsxName(code, Prefix.Name);
    this.events.emit((listener) => listener.loaded?.({ kind: 'rsx', name, address: base, size: code.length }));
  }

  flagForRemoval(base: number): void {
    this.memory.poke(base + Prefix.Remove, PREFIX_YES);
  }

  removeFlagged(): void {
    const { memory } = this;
    let below: number | undefined;
    for (const base of this.modules() ?? []) {
      if (!memory.peek(base + Prefix.Remove)) {
        below = base;
        continue;
      }
      const next = memory.peekWord(base + Prefix.NextAddress);
      if (below === undefined) this.setLowest(next);
      else memory.pokeWord(below + Prefix.NextAddress, next);
      memory.pokeWord(pageOf(next) + Prefix.Previous, linkIn(below));
      this.events.emit((listener) => listener.rsxRemoved?.(base));
    }
  }

  private place(base: number, code: Uint8Array, next: number): void {
    const { memory } = this;
    memory.pokeBytes(base, code);
    memory.pokeBytes(base, memory.peekBytes(BDOS_BASE, SERIAL_LENGTH));
    memory.pokeWord(base + Prefix.NextAddress, next);
    memory.pokeWord(base + Prefix.Previous, linkIn(undefined));
    this.setLowest(base + Prefix.Entry);
  }

  private setLowest(entry: number): void {
    this.memory.pokeWord(PageZero.BdosAddress, entry);
    this.scb.setWord(ScbField.LowestEntry, entry);
  }
}

/** The address of the high byte of a module's link to the next, or with no module, of page zero's. */
function linkIn(base: number | undefined): number {
  return (base === undefined ? PageZero.BdosAddress : base + Prefix.NextAddress) + 1;
}

function pageOf(address: number): number {
  return address & -PAGE_SIZE;
}
