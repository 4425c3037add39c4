// A listing's rows in the groups that are loaded as one piece, with what each row puts in memory.
import { ByteRole } from '../../../asm/debug-info';
import { decodeBytes } from '../../../z80/instructions';
import { ABSOLUTE, type Layout, type Row } from '../layouts/row';
import * as text from '../statement-text';

/** A row that has an address or a label. */
export interface Piece {
  readonly row: Row;
  /** As listed. */
  readonly offset: number;
  readonly size: number;
  /** Absent if it takes no memory. */
  readonly role?: ByteRole;
  /** The row's, or for a macro that is listed as one row, the one that it stands for. */
  readonly operation: string;
  /** How many of the row's first bytes are sure to be in the image as they are listed. */
  readonly certain: number;
}

/**
 * A `relocatable` block runs where the linker put it. An `absolute` one runs where it is listed, but if it is `movable`
 * it may be loaded elsewhere: inside a PHASE, or after a second ORG that wrote no gap.
 */
export interface Block {
  readonly kind: 'absolute' | 'movable' | 'relocatable';
  readonly pieces: readonly Piece[];
}

/** Zilog's SET makes bytes; the directive does not. */
export const isEquate = (row: Row) => text.EQUATES.has(row.operation) && row.bytes.length === 0;

const isPhaseOrOrigin = ({ operation }: Row) =>
  operation === 'ORG' || text.PHASE_STARTS.has(operation) || text.PHASE_ENDS.has(operation);

/** For each macro, #DEFINE and structure, an operation that tells what it makes: an instruction if it has one. */
function standIns(rows: readonly Row[]): Map<string, string> {
  const found = new Map<string, string>();
  let open: string | undefined;
  const note = ({ operation: written }: text.StatementText) => {
    const operation = found.get(written) ?? written;
    if (open === undefined || text.isMnemonic(found.get(open) ?? '')) return;
    if (text.isMnemonic(operation) || text.DATA.has(operation) || text.RESERVES.has(operation))
      found.set(open, operation);
  };
  for (const row of rows) {
    const [, name = '', rest = ''] = /^\.?([\w?@.$]*)(?:\([^)]*\))?(.*)/.exec(row.operands) ?? [];
    if (row.operation === 'STRUCT') found.set(name.toUpperCase(), 'DB');
    else if (row.operation === 'MACRO') open = (row.label ?? name).toUpperCase();
    else if (row.operation === 'DEFINE') {
      open = name.toUpperCase();
      text.splitLine(` ${rest}`).forEach(note);
    } else if (row.operation === 'DEFCONT') text.splitLine(` ${row.operands}`).forEach(note);
    else if (row.operation === 'ENDM' || row.bytes.length > 0 || row.text.trimStart().startsWith('#')) open = undefined;
    else if (!row.isExpanded && row.operation) note(row);
    if (row.operation === 'DEFINE' && !row.text.trimStart().startsWith('#')) open = undefined;
  }
  return found;
}

function roleOf(row: Row, operation: string): ByteRole | undefined {
  if (text.RESERVES.has(operation)) return row.operands.includes(',') ? ByteRole.Data : ByteRole.Reserved;
  if (text.BINARY_INCLUDES.has(operation)) return ByteRole.Data;
  if (row.bytes.length === 0 && !row.isCut) return undefined;
  return text.DATA.has(operation) ? ByteRole.Data : ByteRole.Code;
}

function certainBytes(row: Row, operation: string, role: ByteRole | undefined, { isUnlinked }: Layout): number {
  const { bytes, operands } = row;
  if (role === ByteRole.Reserved || bytes.length === 0) return 0;
  if (!isUnlinked) return bytes.length;
  if (role === ByteRole.Code) {
    const operand = decodeBytes([...bytes.slice(0, 4), 0, 0, 0]).encoding.findIndex((part) => typeof part !== 'number');
    return operand < 0 ? 1 : Math.min(operand, bytes.length);
  }
  if (operation !== row.operation || text.WORD_DATA.has(operation) || text.RESERVES.has(operation)) return 0;
  // The linker may fill in a byte too, and then 0 is listed.
  const [, string = ''] = /^"([^"\\]*)"|^'([^'\\]*)'/.exec(operands)?.filter(Boolean) ?? [];
  if (string.length > 1) return Math.min(string.length, bytes.length);
  return Number(bytes[0] !== 0 && /^\d/.test(operands));
}

/** `next` is the address of the following row, where that tells the size. */
function sizeOf(row: Row, operation: string, role: ByteRole | undefined, next: number | undefined): number {
  const shown = row.bytes.length;
  if (role === undefined) return 0;
  if (!row.isCut && shown > 0) return shown;
  const gap = (next ?? -1) - (row.value ?? 0);
  if (gap >= shown) return gap;
  const written = text.RESERVES.has(operation) ? text.plainNumber(row.operands.split(',')[0]) : undefined;
  return written ?? Math.max(shown, 1);
}

function groupsOf(rows: readonly Row[], { listsAddressBefore }: Layout): { kind: Block['kind']; rows: Row[] }[] {
  const groups: ReturnType<typeof groupsOf> = [];
  const current = new Map<string, Row[]>();
  let hasBytes = false;
  let isPhased = false;
  for (const row of rows) {
    const { operation, section } = row;
    const changesPhase = text.PHASE_STARTS.has(operation) || text.PHASE_ENDS.has(operation);
    if (changesPhase) isPhased = text.PHASE_STARTS.has(operation);
    if (changesPhase || (operation === 'ORG' && section === ABSOLUTE)) {
      if (listsAddressBefore) current.get(ABSOLUTE)?.push(row);
      current.delete(ABSOLUTE);
      continue;
    }
    const key = isPhased ? ABSOLUTE : section;
    const group = current.get(key) ?? [];
    if (!current.has(key)) {
      const isMovable = hasBytes || isPhased;
      groups.push({ kind: key !== ABSOLUTE ? 'relocatable' : isMovable ? 'movable' : 'absolute', rows: group });
    }
    current.set(key, group);
    group.push(row);
    hasBytes ||= row.bytes.length > 0;
  }
  return groups;
}

export function blocksOf(rows: readonly Row[], layout: Layout): Block[] {
  const operations = standIns(rows);
  const isAddressed = (row: Row) => !isEquate(row) && !text.isConditional(row.operation) && row.operation !== 'MACRO';
  // Only z88dk gives a label no address. With the others that is a line of a macro's definition.
  const isListed = (row: Row) => row.value !== undefined || (layout.omitsAddresses && row.label);
  const assembled = rows.filter((row) => !row.isSkipped && isAddressed(row) && (isListed(row) || isPhaseOrOrigin(row)));
  return groupsOf(assembled, layout).map(({ kind, rows }) => {
    const pieces: Piece[] = [];
    let next: number | undefined;
    for (const row of rows.toReversed()) {
      const offset = row.value ?? next;
      if (offset === undefined) continue;
      const operation = text.isKnown(row.operation) ? row.operation : (operations.get(row.operation) ?? row.operation);
      const role = row.value === undefined ? undefined : roleOf(row, row.bytes.length > 0 ? operation : row.operation);
      const size = sizeOf(row, operation, role, next);
      pieces.push({ row, offset, size, role, operation, certain: certainBytes(row, operation, role, layout) });
      next = row.operation === 'ORG' && !layout.listsAddressBefore ? undefined : offset;
    }
    return { kind, pieces: pieces.reverse() };
  });
}
