// sjasmplus. A row of a macro has the number of the calling line:
// # file opened: io.inc
// 12+   0102 11 29 01    >	ld	de,hello
import { splitStatement } from '../statement-text';
import { hexBytes, hexValue, type Layout, RowList } from './row';

const FILE = /^# file (opened|closed): (.*)/;
const FIELDS = /^ {0,8}(\d{1,7})\+* {0,8}([\dA-F]{4})(?: |$)(~ *|(?:[\dA-F]{2}(?: |\.\.\.|$))* *)([> ]?)$/;
const TEXT_COLUMN = 24;

export const sjasmplus: Layout = {
  listsWholeMacros: true,
  listsAddressBefore: true,
  rows(lines) {
    const list = new RowList();
    const modules: string[] = [];
    if (!lines.some((line) => FILE.test(line))) return [];
    lines.forEach((line, index) => {
      const [, event, name] = FILE.exec(line) ?? [];
      if (event) return event === 'opened' ? list.enter(name) : list.leave();
      const fields = FIELDS.exec(line.slice(0, TEXT_COLUMN));
      if (!fields) return;
      const [, number, address, digits, mark] = fields;
      const text = line.slice(TEXT_COLUMN);
      const bytes = hexBytes(digits);
      if (bytes.length > 0 && text === '') return list.addBytes(bytes);
      const isSkipped = digits.startsWith('~');
      const { label, operation, operands } = splitStatement(text);
      if (!isSkipped && operation === 'MODULE') modules.push(operands);
      if (!isSkipped && /^ENDMOD(ULE)?$/.test(operation)) modules.pop();
      const isInModule = label && /^[A-Z_]/i.test(label) && operation !== 'MACRO';
      list.add(index, {
        text,
        label: isInModule ? [...modules.slice(-8), label].join('.') : label?.replace(/^[@!]/, ''),
        number: Number(number),
        value: hexValue(address),
        bytes,
        isCut: digits.includes('...'),
        isExpanded: mark === '>',
        isSkipped,
      });
    });
    return list.rows;
  },
};
