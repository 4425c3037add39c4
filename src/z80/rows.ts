// Finds an opcode's row in the instruction table.

import { FIELDS, type Row } from './table';

export interface Match {
  readonly row: Row;
  /** One of the row's texts, with each `{field}` as a column of `FieldValue` has it for this opcode. */
  fill(text: string, column: 0 | 1 | 2): string;
}

/** By opcode, the first row that matches it. */
const indexes = new Map<readonly Row[], Row[]>();

const bitsOf = (row: Row) => row[0].replaceAll(' ', '');

function indexOf(rows: readonly Row[]): Row[] {
  const index = new Array<Row>(256);
  for (const row of rows) {
    const bits = bitsOf(row);
    const fixed = parseInt(bits.replace(/\D/g, '0'), 2);
    const free = parseInt(bits.replace(/1/g, '0').replace(/\D/g, '1'), 2);
    // Counts through every setting of the free bits.
    let setting = 0;
    do index[fixed | setting] ??= row;
    while ((setting = (setting - free) & free) !== 0);
  }
  indexes.set(rows, index);
  return index;
}

export function matchRow(rows: readonly Row[], opcode: number): Match {
  const row = (indexes.get(rows) ?? indexOf(rows))[opcode];
  const bits = bitsOf(row);
  const fill: Match['fill'] = (text, column) => {
    for (let at = text.indexOf('{'); at >= 0; at = text.indexOf('{', at)) {
      const letter = text[at + 1];
      const field = (opcode & (0xff >> bits.indexOf(letter))) >> (7 - bits.lastIndexOf(letter));
      const value = FIELDS[letter][field];
      text = text.slice(0, at) + (value[column] ?? value[0]) + text.slice(at + '{r}'.length);
    }
    return text;
  };
  return { row, fill };
}
