// M80. `C` marks an included line, and a word is shown high byte first:
//   0002'   11 000E'       C+     	lxi	d,hello
import { includedName } from '../statement-text';
import { ABSOLUTE, hexBytes, hexValue, type Layout, RowList } from './row';

const TEXT_COLUMN = 32;
const FIELDS = /^[A-Z ] (?:([\dA-F]{4})(['"! ])| {5}) {3}(.{15})([C ])([+ ]).*$/;
const ITEM = /[\dA-F]{4}|[\dA-F]{2}/g;

export const m80: Layout = {
  isUnlinked: true,
  listsEquates: true,
  rows(lines) {
    const list = new RowList();
    lines.forEach((line, index) => {
      const fields = FIELDS.exec(line.slice(0, TEXT_COLUMN).padEnd(TEXT_COLUMN));
      // A page's heading, with its blank lines, can come in the middle of a statement's bytes.
      if (!fields || line === '') return;
      const [, address, mark = '', items, included, plus] = fields;
      const text = line.slice(TEXT_COLUMN);
      const bytes = (items.match(ITEM) ?? []).flatMap((item) => hexBytes(item).reverse());
      if (list.last && bytes.length > 0 && text.trim() === '') return list.addBytes(bytes);
      // M80's includes do not nest, and the directive itself is marked as included.
      if (list.last && includedName(list.last) !== undefined) list.goToDepth(1);
      if (included !== 'C' || /^\s*\$?(INCLUDE|MACLIB)\s/i.test(text)) list.goToDepth(0);
      const section = mark.trim() || ABSOLUTE;
      list.add(index, { text, value: hexValue(address), section, bytes, isExpanded: plus === '+' });
    });
    return list.rows;
  },
};
