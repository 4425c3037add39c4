// zmac, with or without its column of T-states. With -m, the rows of a macro repeat the calling line's number:
// **** lib/io.inc ****
//   12:    0+7	0100' 0602    	start:	ld	b,2
import { REPEATS } from '../statement-text';
import { ABSOLUTE, hexBytes, hexValue, type Layout, type Row, RowList } from './row';

const FILE = /^\*{4} (.+) \*{4}$/;
const WITH_VALUE =
  /^ {0,3}(\d{1,7}):[\d+ -]{0,20}\t([\dA-F]{4})(['"! ])(?:\.\.[\dA-F]{4}['"! ]([\dA-F]*) *| ([\dA-F ]{8}))\t/;
const WITHOUT_VALUE = /^ {0,3}(\d{1,7}):\t{3}/;
const WITH_T_STATES = /^ {0,3}\d{1,7}:[\d+ -]{1,20}\t/;
const MORE_BYTES = /^\t? {6,14}([\dA-F]{2,8})\s*$/;

function isExpanded(number: number, previous: Row | undefined): boolean {
  if (!previous) return false;
  if (REPEATS.has(previous.operation) && previous.bytes.length === 0) return true;
  return previous.number === number && (previous.isExpanded === true || !previous.text.endsWith('\\'));
}

export const zmac: Layout = {
  isUnlinked: true,
  listsEquates: true,
  listsWholeMacros: true,
  rows(lines) {
    const list = new RowList();
    const moreTabs = Number(lines.some((line) => WITH_T_STATES.test(line)));
    let previous: Row | undefined;
    lines.forEach((line, index) => {
      const [, name] = FILE.exec(line) ?? [];
      const [, more] = MORE_BYTES.exec(line) ?? [];
      if (name) {
        previous = undefined;
        return list.goToFile(name);
      }
      if (more) return list.addBytes(hexBytes(more));
      const fields = WITH_VALUE.exec(line) ?? WITHOUT_VALUE.exec(line);
      if (!fields) return;
      const [start, digits, address, mark = '', filler, shown = filler] = fields;
      const number = Number(digits);
      list.add(index, {
        text: line.slice(start.length + (address ? 0 : moreTabs)),
        number,
        value: hexValue(address),
        section: mark.trim() || ABSOLUTE,
        bytes: hexBytes(shown),
        isCut: filler !== undefined,
        isExpanded: isExpanded(number, previous),
      });
      previous = list.last;
    });
    return list.rows;
  },
};
