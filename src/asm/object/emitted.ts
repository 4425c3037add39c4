// The bytes and the time of each statement, for a listing or an editor.

import { decodeBytes } from '../../z80/instructions';
import { ByteRole } from '../debug-info';
import { resolve, type Value } from '../expression/value';
import type { Linked } from '../link/link';
import type { Piece } from './module';

export interface Emitted {
  /** Where it runs; relative to its segment if the program was not linked. */
  readonly address: number;
  readonly size: number;
  readonly role: ByteRole;
  /** Empty for reserved space. */
  readonly bytes: Uint8Array;
  /** Of an instruction that does not branch or repeat; 0 for data. */
  readonly tStates: number;
  /** Of one that does, if that takes a different time. */
  readonly tStatesTaken?: number;
}

export function numberOf(value: Value, linked: Linked | undefined): number {
  return (linked ? linked.valueOf(value) : resolve(value, () => 0)) & 0xffff;
}

export function emittedBy({ segment, offset, size, role, address }: Piece, linked: Linked | undefined): Emitted {
  const bytes = segment.bytes.slice(offset, role === ByteRole.Reserved ? offset : offset + size);
  for (let at = 0; at < bytes.length && segment.fixups.size > 0; at++) {
    const fixup = segment.fixups.get(offset + at);
    if (!fixup) continue;
    const value = numberOf(fixup.value, linked);
    bytes[at] = value;
    if (fixup.width === 'word') bytes[at + 1] = value >> 8;
  }
  const { tStates = 0, tStatesTaken = tStates } = role === ByteRole.Code ? decodeBytes(bytes) : {};
  return {
    address: numberOf(address, linked),
    size,
    role,
    bytes,
    tStates,
    tStatesTaken: tStatesTaken === tStates ? undefined : tStatesTaken,
  };
}
