// What may come before a statement's operation: a line number, a comment mark, a listing control, a label.

import { isReserved, type Label, type Operation } from '../directives/types';
import type { Assembly } from '../passes/assembly';
import { isDigit, wordEnd } from '../source/characters';
import type { Line } from '../source/line';
import { findOperation } from './operations';

const LISTING_CONTROL =
  /^\s*\$\s*([-+*]\s*[a-z]|(eject|title|(no)?(list|gen|cond|paging|macrofile))\b(?!\s*(:|equ|set|aset|defl)))/i;
/** Where a word with a dot may be a label, these are directives all the same. */
const DOTTED_DIRECTIVES = /^\.(else|endif|dephase|endp|endmodule|z80|8080)$/i;
/** What ASET, DEFL, EQU, MACRO, SET and = start with. */
const DEFINERS = /[adems=.]/i;

/** Passes a line number, or the whole of a line that is a `*` comment or a `$` listing control. */
export function skipMargin(line: Line): void {
  const first = line.peek();
  const { text, position, dialect } = line;
  if (isDigit(first) && dialect.lines.hasLineNumbers) {
    const end = wordEnd(text, position);
    const isLabel = dialect.names.hasNumberedLabels && (text[end] === ':' || (position === 0 && end <= 2));
    if (!isLabel && /^\d+$/.test(text.slice(position, end))) line.position = end;
  } else if (first === '*') {
    const word = /^\*(=|[a-z]+(?=\s|$))/i.exec(text.slice(position, position + 12))?.[0].toUpperCase() ?? '';
    if (!dialect.directives.table.has(word) && !/^\*(include|maclib)\s/i.test(text)) line.skipComment();
  } else if (first === '$' && LISTING_CONTROL.test(text)) line.restOfLine();
}

/** Takes the digits of a numbered label. */
export function readNumberedLabel(line: Line): string {
  const digits =
    (line.dialect.names.hasNumberedLabels && /^\d+(?![\w$])/.exec(line.text.slice(line.position))?.[0]) || '';
  line.position += digits.length;
  return digits;
}

/** Takes a label that one of sjasmplus's marks shows to be one: `>name`, `!name`, `name+1` or `name+*`. */
export function readMarkedLabel(line: Line): Label | undefined {
  if (!line.dialect.lines.hasMarks) return undefined;
  const from = line.skip();
  const isIndented = line.text[from] === '>' && line.accept('>');
  if (from > 0 && !isIndented) return undefined;
  const keepsScope = line.accept('!');
  const start = line.skip();
  const name = line.name() || readNumberedLabel(line);
  const mark = line.text[line.position] === '+' ? /^\+[\d*]/.exec(line.text.slice(line.position))?.[0][1] : undefined;
  if (name === '' || !(isIndented || keepsScope || mark)) {
    line.position = from;
    return undefined;
  }
  line.position += mark ? 2 : 0;
  const offset = mark === '*' ? 'operand' : Number(mark ?? 0);
  return { ...finishLabel(line, name, start), hasColon: true, keepsScope, offset };
}

/** Whether a colon marks the name just read as a label. Where it separates statements, one may also end an operation. */
export function hasLabelColon(asm: Assembly, line: Line, name: string, start: number): boolean {
  const { text, position, dialect } = line;
  if (text[position] !== ':' || text[position + 1] === '=') return false;
  if (dialect.lines.separator !== ':' || start === 0) return true;
  if (dialect.lines.labelsInFirstColumn) return !findOperation(asm, line, name);
  if (!/^:\s*[a-z]/i.test(text.slice(position, position + 20))) return true;
  return dialect.directives.table.find(name.toUpperCase()) !== undefined || !findOperation(asm, line, name);
}

/** Takes any colons after a label's name. */
export function finishLabel(line: Line, name: string, start: number): Label {
  const hasColon = line.peek() === ':' && line.text[line.position + 1] !== '=' && line.accept(':');
  const isPublic = hasColon && line.text[line.position] === ':' && line.accept(':');
  if (name[0] === '.' && line.dialect.lines.dottedWord === 'label')
    return { name: name.slice(1), start: start + 1, hasColon: true, isPublic };
  return { name, start, hasColon, isPublic: isPublic && !line.dialect.lines.hasMarks };
}

/** Whether an operation's name may be a label where it stands. */
function mayBeLabel(operation: Operation, name: string, start: number, { dialect }: Line): boolean {
  const { dottedWord, labelsInFirstColumn, directivesInFirstColumn } = dialect.lines;
  if (name[0] === '.' && dottedWord === 'label') return true;
  if (start > 0 || /^[#*]/.test(name) || (name[0] === '.' && dottedWord === 'directive')) return false;
  if (labelsInFirstColumn) return !(directivesInFirstColumn && dialect.directives.table.find(name.toUpperCase()));
  return name[0] === '.' ? !DOTTED_DIRECTIVES.test(name) : !isReserved(operation, dialect.directives.reserved);
}

/** Whether the name just read, which could be an operation, is by what follows it a label with no colon. */
export function isLabelAfterAll(asm: Assembly, line: Line, operation: Operation, name: string, start: number): boolean {
  const end = line.position;
  const givesWay = mayBeLabel(operation, name, start, line);
  const second = givesWay || DEFINERS.test(line.peek()) ? line.operationName() : '';
  const mayMatter = second !== '' && (givesWay || line.dialect.directives.table.find(second.toUpperCase())?.namesLabel);
  const next = mayMatter ? findOperation(asm, line, second) : undefined;
  const isLast = line.atEnd();
  line.position = end;
  if (givesWay && (next || (second === '' && isLast))) return true;
  // A reserved word is a label only in front of a directive that defines it.
  if (!next?.namesLabel || (operation.takesText && start > 0) || name[0] === '#') return false;
  const isMacro = asm.findMacro(name, line) !== undefined;
  if (second.toUpperCase() === 'MACRO') return !isLast || start === 0 || isMacro;
  return !isLast && !(isMacro && start > 0);
}
