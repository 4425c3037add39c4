import type { Memory } from '../machine/memory';

const PRESENT = 0x100;

/** A byte of input that has been read ahead, or none, kept in a word of guest memory. */
export class HeldByte {
  constructor(
    private readonly memory: Memory,
    private readonly address: number,
  ) {}

  get value(): number | undefined {
    const word = this.memory.peekWord(this.address);
    return word & PRESENT ? word & 0xff : undefined;
  }

  set value(byte: number | undefined) {
    this.memory.pokeWord(this.address, byte === undefined ? 0 : PRESENT | byte);
  }

  take(): number | undefined {
    const byte = this.value;
    this.value = undefined;
    return byte;
  }
}
