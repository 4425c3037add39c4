// TASM and uz80as. There is a `+` for each level of include, and no file is named:
// 0002+  0115 0E 09       print:	ld	c,9
import { hexBytes, hexValue, type Layout, RowList } from './row';

const FIELDS = /^(\d{4,6})(\+*) *([\dA-F]{4})(?:([~ ])([\dA-F ]*))?$/;
const TEXT_COLUMN = 24;

export const tasm: Layout = {
  rows(lines) {
    const list = new RowList();
    lines.forEach((line, index) => {
      const fields = FIELDS.exec(line.slice(0, TEXT_COLUMN));
      if (!fields) return;
      const [, digits, pluses, address, mark, shown] = fields;
      const number = Number(digits);
      const text = line.slice(TEXT_COLUMN);
      const bytes = hexBytes(shown);
      if (list.last?.number === number && text.trim() === '' && bytes.length > 0) return list.addBytes(bytes);
      list.goToDepth(pluses.length);
      list.add(index, { text, number, value: hexValue(address), bytes, isSkipped: mark === '~' });
    });
    return list.rows;
  },
};
