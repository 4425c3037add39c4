// The space and the time that some lines take.

import { ByteRole, type Emitted } from '../asm';
import type { Instruction } from '../z80/instructions';
import { readInstruction } from './instructions';
import type { LineRange, Source } from './source';

export interface Cost {
  readonly bytes: number;
  readonly instructions: number;
  /** T-states to run each instruction once, when no conditional one branches or repeats and when each does. */
  readonly least: number;
  readonly most: number;
}

type Piece = Pick<Emitted, 'size' | 'role' | 'tStates' | 'tStatesTaken'>;

export function costOfPieces(pieces: readonly Piece[]): Cost {
  const sum = (part: (piece: Piece) => number) => pieces.reduce((total, piece) => total + part(piece), 0);
  return {
    bytes: sum(({ size }) => size),
    instructions: sum(({ role }) => Number(role === ByteRole.Code)),
    least: sum(({ tStates }) => tStates),
    most: sum(({ tStates, tStatesTaken }) => tStatesTaken ?? tStates),
  };
}

export function pieceOf({ length, tStates, tStatesTaken }: Instruction): Piece {
  return { size: length, role: ByteRole.Code, tStates, tStatesTaken };
}

/** A line of a macro's body makes nothing where it stands, but its text may settle what it will make. */
function storedPieces(source: Source, line: number): Piece[] {
  return source.statementsAt(line).flatMap((statement) => {
    const pieces = readInstruction(source, line, statement).forms.map(({ instruction }) => pieceOf(instruction));
    return pieces.every(({ size, tStates }) => size === pieces[0].size && tStates === pieces[0].tStates)
      ? pieces.slice(0, 1)
      : [];
  });
}

/** A line in two ranges counts once. A macro call or a repeat block counts as all that it makes. */
export function costOf(source: Source, ranges: readonly LineRange[]): Cost {
  const byLine = new Map<number, readonly Piece[]>();
  for (const { first, last } of ranges) {
    let line = first;
    for (; line <= last && source.factsAt(line)?.stored; line++) byLine.set(line, storedPieces(source, line));
    for (; line <= last; line++) byLine.set(line, source.factsAt(line)?.emitted() ?? []);
  }
  return costOfPieces([...byLine.values()].flat());
}

export const counted = (count: number, thing: string) => `${count} ${thing}${count === 1 ? '' : 's'}`;

/** Such as "5 bytes, 17–22 T-states". */
export function describeCost({ bytes, instructions, least, most }: Cost): string {
  const time = instructions > 0 ? `, ${least}${most > least ? `–${most}` : ''} T-states` : '';
  return counted(bytes, 'byte') + time;
}
