// Compares what two dialects make of one source.

import { resolve } from '../expression/value';
import type { Piece } from '../object/module';
import type { Line } from '../source/line';

function sameShape(a: Piece, b: Piece | undefined): boolean {
  return a.size === b?.size && a.line.line === b.line.line && a.line.file === b.line.file;
}

/** What the linker is to store counts as if every segment and external were at 0. */
function valueAt({ segment, offset }: Piece, index: number): number {
  const fixup = segment.fixups.get(offset + index);
  return fixup ? resolve(fixup.value, () => 0) & 0xffff : segment.bytes[offset + index];
}

function sameBytes(a: Piece, b: Piece): boolean {
  for (let index = 0; index < a.size; index++) if (valueAt(a, index) !== valueAt(b, index)) return false;
  return true;
}

/** The first line that gives other bytes. A change of size is looked for first, since it moves every later address. */
export function firstDifference(ours: readonly Piece[], theirs: readonly Piece[]): Line | undefined {
  const at = ours.findIndex((piece, index) => !sameShape(piece, theirs[index]));
  if (at >= 0) return (theirs.length > ours.length ? theirs : ours)[at].line;
  return (theirs.at(ours.length) ?? ours.find((piece, index) => !sameBytes(piece, theirs[index])))?.line;
}
