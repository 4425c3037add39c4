// Which bytes of a program are meant for a stack. The source does not say, but it shows.
import { ByteRole, type Statement } from '../../asm/debug-info';
import type { Program } from '../programs/program';

/** A labelled area that is smaller than this is a variable. */
const SMALLEST_STACK = 8;
const STACK_NAME = /sta?c?k|^sp|sp$/i;

/** Reserved, or filled with one value. */
function isBlank({ info }: Program, { role, address, size }: Statement): boolean {
  const bytes = info.bytes.subarray(address - info.origin, address - info.origin + size);
  return role === ByteRole.Reserved || (role === ByteRole.Data && bytes.every((byte) => byte === bytes[0]));
}

function labelsAt({ labels }: Program, address: number) {
  return labels.filter(({ value }) => value === address);
}

/** `STACK: DS 64` with `LXI SP,STACK`: the room is above the label, and the stack goes below it. */
export function hasRoomAbove(program: Program, top: number): boolean {
  const above = program.statementAt(top);
  if (above?.address !== top || above.role !== ByteRole.Reserved || above.size < SMALLEST_STACK) return false;
  return labelsAt(program, top).every(({ name }) => STACK_NAME.test(name)) && labelsAt(program, top).length > 0;
}

/** The lowest address of the room that a program has left for a stack that starts at `top`. If it has none, `top`. */
export function bottomOfStack(program: Program, top: number): number {
  const first = program.statementAt(top - 1);
  if (!first || !isBlank(program, first)) return top;
  const labels = labelsAt(program, first.address);
  const isVariable =
    labels.length > 0 &&
    !labels.some(({ name }) => STACK_NAME.test(name)) &&
    (first.size < SMALLEST_STACK || hasRoomAbove(program, top));
  if (isVariable) return top;
  let bottom = first.address;
  for (;;) {
    const below = program.statementAt(bottom - 1);
    if (labelsAt(program, bottom).length > 0 || below?.role !== first.role || !isBlank(program, below)) return bottom;
    if (labelsAt(program, below.address).some(({ name }) => !/sta?c?k/i.test(name))) return bottom;
    bottom = below.address;
  }
}

/** The lowest address of the data and reserved bytes that lie just below `top`. */
export function bottomOfData(program: Program, top: number): number {
  let bottom = top;
  while ([ByteRole.Data, ByteRole.Reserved].includes(program.roleAt(bottom - 1))) bottom--;
  return bottom;
}
