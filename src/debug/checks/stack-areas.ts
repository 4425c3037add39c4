// Which bytes of a program are meant for a stack. The source does not say, but it shows.
import { ByteRole, type Statement } from '../../asm/debug-info';
import { builtBytes, takesAddress } from '../programs/image';
import type { Program } from '../programs/program';

/** A labelled area that is smaller than this is a variable. */
const SMALLEST_STACK = 8;
const LONGEST_PATTERN = 16;
const STACK_NAME = /sta?c?k|^sp|sp$/i;

/** Reserved, or filled with one value or with one pattern over and over. */
function isBlank(program: Program, { role, address, size }: Statement): boolean {
  if (role !== ByteRole.Data) return role === ByteRole.Reserved;
  const bytes = builtBytes(program, address, size);
  const repeats = (period: number) => bytes.every((byte, at) => byte === bytes[at % period]);
  for (let period = 1; period <= Math.max(Math.min(size / 2, LONGEST_PATTERN), 1); period++) {
    if (repeats(period)) return true;
  }
  return false;
}

/** Data that the program never refers to, such as a copyright notice, is as good as blank. */
function bottomOfUnusedData(program: Program, top: number): number {
  const label = program.labelBefore(top - 1);
  const bottom = Math.max(bottomOfData(program, top), label?.value ?? 0);
  const isUsed = label?.value === bottom && !STACK_NAME.test(label.name) && takesAddress(program, bottom);
  return isUsed || hasRoomAbove(program, top) ? top : bottom;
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
  if (!first) return top;
  if (!isBlank(program, first)) return bottomOfUnusedData(program, top);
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
