import type { MemoryLabel, MemoryRegion, MemorySnapshot } from '../../../dap/memory-protocol';
import { hex2, hex4 } from '../../../z80/hex';

export const SIZE = 0x10000;
export const ROW = 16;

const decode = (base64: string) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));

export const isPrintable = (byte: number) => byte >= 0x20 && byte < 0x7f;
export const showAddress = (address: number) => `0x${hex4(address)}`;
export const countBytes = (count: number) => `${count.toLocaleString('en')} byte${count === 1 ? '' : 's'}`;

/** A snapshot, ready to be asked about addresses. */
export class Picture {
  readonly bytes: Uint8Array;
  private readonly before?: Uint8Array;

  constructor(readonly snapshot: MemorySnapshot) {
    this.bytes = decode(snapshot.bytes);
    this.before = snapshot.before === undefined ? undefined : decode(snapshot.before);
  }

  /** Where a person is most likely to want to look first. */
  get home(): number {
    const first = (kind: MemoryRegion['kind']) => this.snapshot.regions.find((region) => region.kind === kind);
    return (first('data') ?? first('program') ?? first('video'))?.start ?? 0;
  }

  regionAt(address: number): MemoryRegion {
    const { regions } = this.snapshot;
    return regions.find(({ end }) => address < end) ?? regions[0];
  }

  exists(address: number): boolean {
    return this.regionAt(address).kind !== 'absent';
  }

  hasChanged(address: number): boolean {
    return this.before !== undefined && this.before[address] !== this.bytes[address] && this.exists(address);
  }

  /** The start of the next run of changed bytes, going round. */
  nextChange(from: number): number | undefined {
    for (let step = 1; step <= SIZE; step++) {
      const address = (from + step) % SIZE;
      if (this.hasChanged(address) && !this.hasChanged(address - 1)) return address;
    }
    return undefined;
  }

  labelsFrom(start: number, end: number): MemoryLabel[] {
    return this.snapshot.labels.filter(({ address }) => address >= start && address < end);
  }

  pointersAt(address: number): string[] {
    return Object.entries(this.snapshot.pointers).flatMap(([name, value]) => (value === address ? name : []));
  }

  /** `buffer+3`, or else the region's name. */
  nameOf(address: number): string {
    const label = this.snapshot.labels.findLast((one) => one.address <= address);
    const offset = address - (label?.address ?? 0);
    if (!label || offset >= Math.max(label.size, 1)) return this.regionAt(address).name;
    return offset ? `${label.name}+${offset}` : label.name;
  }

  describe(address: number): string {
    const place = `${showAddress(address)} ${this.nameOf(address)}`;
    if (!this.exists(address)) return place;
    const value = this.bytes[address];
    const character = isPrintable(value) ? ` '${String.fromCharCode(value)}'` : '';
    const old = this.before && this.hasChanged(address) ? `, was 0x${hex2(this.before[address])}` : '';
    const word = showAddress(value | (this.bytes[(address + 1) % SIZE] << 8));
    const deepest = address === this.snapshot.stack?.deepest ? [" · the stack's deepest point"] : [];
    return `${place} = 0x${hex2(value)} (${value}${character})${old} · word ${word}${deepest}`;
  }
}
