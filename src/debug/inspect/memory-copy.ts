import { Bank, type Memory } from '../../machine/memory';
import { ADDRESS_SPACE } from '../../z80/layout';

/** No bank begins or ends inside one of these. */
const BLOCK = 0x1000;
const BANKS = [Bank.System, Bank.Transient, Bank.Video, Bank.Rom];

/** Every bank, as it was at one moment. */
export interface MemoryCopy {
  /** 64K, with each address from the bank that `bankAt` names. It may name none in common memory. */
  view(bankAt: (address: number) => Bank | undefined): Uint8Array;
}

function gather(planeAt: (address: number) => Uint8Array): Uint8Array {
  const bytes = new Uint8Array(ADDRESS_SPACE);
  for (let at = 0; at < ADDRESS_SPACE; at += BLOCK) bytes.set(planeAt(at).subarray(at, at + BLOCK), at);
  return bytes;
}

export function copyMemory(memory: Memory): MemoryCopy {
  const banks: Uint8Array[] = [];
  for (const bank of BANKS) banks[bank] = gather((address) => memory.plane(bank, address));
  return { view: (bankAt) => gather((address) => banks[bankAt(address) ?? Bank.System]) };
}
