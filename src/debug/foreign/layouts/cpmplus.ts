// What `cpmplus build --listing` writes. Its addresses are those after linking.
import { hexBytes, hexValue, type Layout, RowList } from './row';

const TEXT_COLUMN = 32;
const FIELDS = /^(?:([\dA-F]{4})| {4}) {2}(?:= ([\dA-F]{4}) {5}|([\dA-F ]{11})) [\d/ ]{12}([+ ]) $/;

export const cpmplus: Layout = {
  listsEquates: true,
  rows(lines) {
    const list = new RowList();
    lines.forEach((line, index) => {
      const fields = FIELDS.exec(line.slice(0, TEXT_COLUMN).padEnd(TEXT_COLUMN));
      if (!fields) return;
      const [, address, equate, digits, plus] = fields;
      const text = line.slice(TEXT_COLUMN);
      const bytes = hexBytes(digits);
      if (list.last && bytes.length > 0 && text.trim() === '') return list.addBytes(bytes);
      list.add(index, { text, value: hexValue(address ?? equate), bytes, isExpanded: plus === '+' });
    });
    return list.rows;
  },
};
