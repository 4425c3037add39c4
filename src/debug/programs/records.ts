// A label's bytes end where DB gives way to DS, but CP/M's two common records are usually declared with both.
import { ByteRole, type DebugSymbol } from '../../asm/debug-info';
import { FCB, FCB_LENGTH } from '../../cpm/bdos/fcb';
import type { Program } from './program';

/** C_READSTR's buffer begins with its capacity and a count. */
const LINE_HEADER = 2;

/** The size of a label that begins an FCB or a line buffer, or else its own. `room` reaches to the next label. */
export function recordSize(program: Program, { kind, value, size }: DebugSymbol, room: number): number {
  if (kind !== 'data' || room <= size || program.roleAt(value + size) !== ByteRole.Reserved) return size;
  const { bytes, origin } = program.info;
  const endsAt = (length: number) => {
    const last = program.statementAt(value + length - 1);
    return length <= room && last !== undefined && last.address + last.size === value + length;
  };
  const first = bytes[value - origin];
  const hasFileName = size >= FCB.ex && size < FCB_LENGTH.sequential && first < ' '.charCodeAt(0);
  const lengths = hasFileName
    ? [FCB_LENGTH.random, FCB_LENGTH.sequential]
    : size <= LINE_HEADER && first > 0
      ? [LINE_HEADER + first, LINE_HEADER + first + 1]
      : [];
  return lengths.find(endsAt) ?? size;
}
