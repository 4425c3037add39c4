// MAC and RMAC:
//  0102+110E01    	LXI	D,HELLO
import { isDirective, splitStatement } from '../statement-text';
import { ABSOLUTE, hexBytes, hexValue, type Layout, RowList } from './row';

const TEXT_COLUMN = 16;
const FIELDS = /^[A-Z ](?:([\dA-F]{4})| {4})([ +])(?:[=#]|([\dA-F]*)) *$/;
const MOST_BYTES = 5;
const SECTIONS = new Map([
  ['ASEG', ABSOLUTE],
  ['CSEG', 'code'],
  ['DSEG', 'data'],
]);

export const mac: Layout = {
  isUnlinked: true,
  listsEquates: true,
  rows(lines) {
    const list = new RowList();
    let section = 'code';
    lines.forEach((line, index) => {
      const fields = FIELDS.exec(line.slice(0, TEXT_COLUMN).padEnd(TEXT_COLUMN));
      if (!fields) return;
      const [, address, plus, digits] = fields;
      const text = line.slice(TEXT_COLUMN);
      const bytes = hexBytes(digits);
      // After $*MACRO, an expansion is listed as its bytes alone.
      if (text === '' && plus === '+' && list.last?.isExpanded && list.last.text === '') return list.addBytes(bytes);
      const { operation } = splitStatement(text);
      section = SECTIONS.get(operation) ?? section;
      // After $-MACRO, which libraries of Z80 instructions set, the call of a macro has an address and no more.
      const isCut =
        bytes.length === MOST_BYTES ||
        (text === '' && plus === '+') ||
        (bytes.length === 0 && operation !== '' && !isDirective(operation));
      list.add(index, { text, value: hexValue(address), section, bytes, isCut, isExpanded: plus === '+' });
    });
    return list.rows;
  },
};
