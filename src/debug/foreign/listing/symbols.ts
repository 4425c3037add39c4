import type { ElementType, SourceLine } from '../../../asm/debug-info';
import type { ForeignSymbol } from '../image';
import type { Layout, Row } from '../layouts/row';
import { blankStrings, DOUBLE_WORD_DATA, plainNumber, WORD_DATA } from '../statement-text';
import { isEquate, type Piece } from './blocks';

function elementOf({ operation, row }: Piece): ElementType {
  if (WORD_DATA.has(operation)) return 'word';
  if (DOUBLE_WORD_DATA.has(operation)) return 'dword';
  return blankStrings(row.operands).includes('""""') ? 'text' : 'byte';
}

/** The labels of a block that runs at `base`. One that starts with a dot belongs to the label before it. */
export function labelsOf(pieces: readonly Piece[], base: number, place: (row: Row) => SourceLine): ForeignSymbol[] {
  const symbols: ForeignSymbol[] = [];
  let owner = '';
  let untyped = 0;
  for (const piece of pieces) {
    const { row, offset, role } = piece;
    const { label, isExpanded = false } = row;
    if (label && /^\D/.test(label)) {
      const isOwned = label.startsWith('.');
      if (!isOwned && !isExpanded) owner = label;
      const name = isOwned ? owner + label : label;
      const isLocal = isOwned || isExpanded;
      symbols.push({ name, value: (base + offset) & 0xffff, isLabel: true, isLocal, definition: place(row) });
    }
    // A label on a line of its own has the type of what follows it.
    for (; role !== undefined && untyped < symbols.length; untyped++) {
      symbols[untyped] = { ...symbols[untyped], element: elementOf(piece) };
    }
  }
  return symbols;
}

/** Where the listing does not show an equate's value, it is known only if it is a plain number. */
export function equatesOf(rows: readonly Row[], { listsEquates }: Layout): ForeignSymbol[] {
  return rows.flatMap((row) => {
    if (!isEquate(row) || row.isSkipped) return [];
    const [, name = row.label, operands = row.operands] = /^([\w.]+)\s*=\s*(.*)/.exec(row.operands) ?? [];
    const value = listsEquates ? row.value : plainNumber(operands);
    return name && value !== undefined ? { name, value: value & 0xffff, isLabel: false } : [];
  });
}
