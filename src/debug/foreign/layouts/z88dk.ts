// z88dk's z80asm, from version 2.2. Only a row with bytes has an address, which counts from the start of its section:
// lib/io.inc:
//      2   00000f 0e00            print:	ld	c,9
import { PHASE_ENDS, PHASE_STARTS, splitStatement } from '../statement-text';
import { ABSOLUTE, hexBytes, hexValue, type Layout, RowList } from './row';

const FILE = /^(\S.*):$/;
/** Version 2.2 has six digits of address, and later ones four. */
const FIELDS = /^([ \d]{5}\d| {6})(?: {3}([\da-f]{6}) | {2}([\da-f]{4}) {2}| *)((?:[\da-f]{2})*) *$/;
const TEXT_COLUMN = 32;

export const z88dk: Layout = {
  isUnlinked: true,
  omitsAddresses: true,
  rows(lines) {
    const list = new RowList();
    let section = 'section ';
    let isPhased = false;
    if (!lines.slice(0, 1).some((line) => FILE.test(line))) return [];
    lines.forEach((line, index) => {
      const [, name] = FILE.exec(line) ?? [];
      if (name) return list.goToFile(name);
      const fields = FIELDS.exec(line.slice(0, TEXT_COLUMN));
      if (!fields) return;
      const [, number, long, short, digits] = fields;
      const bytes = hexBytes(digits);
      if (number.trim() === '' && !long && !short) return list.addBytes(bytes);
      const text = line.slice(TEXT_COLUMN);
      // A label is `.name` or `name:`, and anything may start in the first column.
      const statement = splitStatement(` ${text.replace(/^\s*\.(\w+):?/, '$1:')}`);
      if (statement.operation === 'SECTION') section = `section ${statement.operands}`;
      isPhased = PHASE_STARTS.has(statement.operation) || (isPhased && !PHASE_ENDS.has(statement.operation));
      list.add(index, {
        text,
        label: undefined,
        ...statement,
        number: Number(number) || list.last?.number,
        value: hexValue(long?.slice(-4) ?? short),
        section: isPhased && short ? ABSOLUTE : section,
        bytes,
        isExpanded: number.trim() === '',
      });
    });
    return list.rows;
  },
};
