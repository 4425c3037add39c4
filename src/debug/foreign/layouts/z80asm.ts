// Bas Wijnen's z80asm, which Debian has. It has no line numbers, and marks only where an include or a macro ends:
// 010b 0e 09		print:	ld	c,9
// # End of file lib/io.inc
import { includedName, splitStatement, type StatementText } from '../statement-text';
import { hexBytes, hexValue, type Layout, RowList } from './row';

const MAIN_FILE = /^# File (.*)/;
const END = /^# End of (file|macro) (.*)/;
/** `..` stands for a string, and `00...` for the bytes of a DS. The last line has only an address. */
const FIELDS = /^([\da-f]{4})((?: [\da-f.x]+)*)(?:\t|$)/;

/** Anything may start in the first column, so a label needs its colon. */
const statementOf = (text: string): StatementText => ({ label: undefined, ...splitStatement(` ${text}`) });

/** The lines that bring in a file or a macro. One in a branch that is not assembled looks the same, but has no end. */
function openingLines(lines: readonly string[]): Map<number, 'file' | 'macro'> {
  const waiting = new Map<string, number[]>();
  const opening = new Map<number, 'file' | 'macro'>();
  lines.forEach((line, index) => {
    const [, kind, ended] = END.exec(line) ?? [];
    const [start] = FIELDS.exec(line) ?? [];
    if (kind) {
      const at = waiting.get(`${kind} ${ended.toUpperCase()}`)?.pop();
      if (at !== undefined) opening.set(at, kind === 'file' ? 'file' : 'macro');
    } else if (start) {
      const statement = statementOf(line.slice(start.length));
      const file = includedName(statement);
      const key = file === undefined ? `macro ${statement.operation}` : `file ${file.toUpperCase()}`;
      const indexes = waiting.get(key) ?? [];
      waiting.set(key, indexes);
      indexes.push(index);
    }
  });
  return opening;
}

export const z80asm: Layout = {
  listsWholeMacros: true,
  listsAddressBefore: true,
  rows(lines) {
    if (!lines.some((line) => MAIN_FILE.test(line))) return [];
    const list = new RowList();
    const opening = openingLines(lines);
    let macros = 0;
    lines.forEach((line, index) => {
      const [, main] = MAIN_FILE.exec(line) ?? [];
      const [, ended] = END.exec(line) ?? [];
      const [start, address, shown] = FIELDS.exec(line) ?? [];
      if (main) list.enter(main);
      else if (ended === 'file') list.leave();
      else if (ended) macros = Math.max(macros - 1, 0);
      if (start === undefined) return;
      const text = line.slice(start.length);
      const cut = shown.search(/[.x]/);
      list.add(index, {
        text,
        ...statementOf(text),
        value: hexValue(address),
        bytes: hexBytes(cut < 0 ? shown : shown.slice(0, cut)),
        isCut: cut >= 0,
        isExpanded: macros > 0,
      });
      if (opening.get(index) === 'file') list.enter();
      else if (opening.has(index)) macros++;
    });
    return list.rows;
  },
};
