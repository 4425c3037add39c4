import type { Dpb } from '../../../disk/disk';
import { directoryBlocks } from '../../../disk/format';
import { Bank, type Memory } from '../../../machine/memory';
import { type DriveTables, vectorSize } from '../../bios/disk-tables';

const maskOf = (block: number) => 0x80 >> (block & 7);

/**
 * A drive's allocation vector: a bit for each block that is in use. A double one goes on with a second set of bits, for
 * the blocks that the directory records.
 */
export class Allocation {
  private readonly dpb: Dpb;
  private readonly firstDataBlock: number;
  private readonly inUse: number;
  private readonly vectors: readonly number[];

  constructor(
    private readonly memory: Memory,
    { dpb, alv }: DriveTables,
    isDouble: boolean,
  ) {
    this.dpb = dpb;
    this.firstDataBlock = directoryBlocks(dpb);
    this.inUse = alv;
    this.vectors = isDouble ? [alv, alv + vectorSize(dpb)] : [alv];
  }

  /** Frees everything but the directory's own blocks. */
  clear(): void {
    const empty = new Uint8Array(vectorSize(this.dpb));
    empty.set([this.dpb.al0, this.dpb.al1].slice(0, empty.length));
    for (const vector of this.vectors) this.memory.pokeBytes(vector, empty, Bank.System);
  }

  /** Takes the free block that is nearest to `near`, the higher of two. Gives 0 if the disk is full. */
  take(near: number): number {
    const { dsm } = this.dpb;
    const start = Math.min(near, dsm);
    for (let distance = 1; start + distance <= dsm || distance < start; distance++) {
      if (this.tryTake(start + distance)) return start + distance;
      if (this.tryTake(start - distance)) return start - distance;
    }
    return 0;
  }

  /** Notes that the directory now has a block, or no longer has it. */
  record(block: number, isUsed: boolean): void {
    if (!this.isForData(block)) return;
    for (const vector of this.vectors) this.setBit(vector, block, isUsed);
  }

  freeBlocks(): number {
    let free = 0;
    for (let block = 0; block <= this.dpb.dsm; block++) if (!this.isInUse(block)) free++;
    return free;
  }

  /** Whether a block is one that a file may be written to. */
  isForData(block: number): boolean {
    return block >= this.firstDataBlock && block <= this.dpb.dsm;
  }

  private tryTake(block: number): boolean {
    if (!this.isForData(block) || this.isInUse(block)) return false;
    this.setBit(this.inUse, block, true);
    return true;
  }

  isInUse(block: number): boolean {
    return (this.memory.peek(this.inUse + (block >> 3), Bank.System) & maskOf(block)) !== 0;
  }

  private setBit(vector: number, block: number, on: boolean): void {
    const address = vector + (block >> 3);
    const bits = this.memory.peek(address, Bank.System);
    this.memory.poke(address, on ? bits | maskOf(block) : bits & ~maskOf(block), Bank.System);
  }
}
