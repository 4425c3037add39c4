// MAC and RMAC:
//  0102+110E01    	LXI	D,HELLO
import { splitStatement } from '../statement-text';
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
      section = SECTIONS.get(splitStatement(text).operation) ?? section;
      const isCut = bytes.length === MOST_BYTES;
      list.add(index, { text, value: hexValue(address), section, bytes, isCut, isExpanded: plus === '+' });
    });
    return list.rows;
  },
};
