// What may come before a statement's operation: a line number, a comment mark, a listing control, a label.

import { findDirective } from '../directives';
import type { Label, Operation } from '../directives/types';
import type { Assembly } from '../passes/assembly';
import { isDigit, wordEnd } from '../source/characters';
import type { Line } from '../source/line';
import { findOperation } from './operations';

const LISTING_CONTROL =
  /^\s*\$\s*([-+*]\s*[a-z]|(eject|title|(no)?(list|gen|cond|paging|macrofile))\b(?!\s*(:|equ|set|aset|defl)))/i;
/** In the zilog dialect any other word with a dot may be a local label. */
const DOTTED_DIRECTIVES = /^\.(else|endif|dephase|endp|endmodule|z80|8080)$/i;
/** What ASET, DEFL, EQU, MACRO, SET and = start with. */
const DEFINERS = /[adems=.]/i;

/** Passes a line number, or the whole of a line that is a `*` comment or a `$` listing control. */
export function skipMargin(line: Line): void {
  const first = line.peek();
  const { text, position, dialect } = line;
  if (isDigit(first) && dialect.name !== 'm80') {
    const end = wordEnd(text, position);
    const isLabel = dialect.name === 'zilog' && (text[end] === ':' || (position === 0 && end <= 2));
    if (!isLabel && /^\d+$/.test(text.slice(position, end))) line.position = end;
  } else if (first === '*' && !/^\*(include|maclib)\s/i.test(text)) line.skipComment();
  else if (first === '$' && LISTING_CONTROL.test(text)) line.restOfLine();
}

/** Takes the digits of a numbered label. */
export function readNumberedLabel(line: Line): string {
  const digits = line.dialect.name === 'zilog' ? (/^\d+(?![\w$])/.exec(line.text.slice(line.position))?.[0] ?? '') : '';
  line.position += digits.length;
  return digits;
}

/** Whether a colon marks the name just read as a label. In the zilog dialect one may also end an instruction. */
export function hasLabelColon(asm: Assembly, line: Line, name: string, start: number): boolean {
  const { text, position, dialect } = line;
  if (text[position] !== ':' || text[position + 1] === '=') return false;
  if (dialect.separator !== ':' || start === 0 || !/^:\s*[a-z]/i.test(text.slice(position, position + 20))) return true;
  return findDirective(name.toUpperCase()) !== undefined || !findOperation(asm, line, name);
}

/** Takes any colons after a label's name. */
export function finishLabel(line: Line, name: string, start: number): Label {
  const hasColon = line.peek() === ':' && line.text[line.position + 1] !== '=' && line.accept(':');
  const isPublic = hasColon && line.text[line.position] === ':' && line.accept(':');
  return { name, start, hasColon, isPublic };
}

function isReserved({ native }: Operation, name: string, { dialect }: Line): boolean {
  if (name[0] === '.') return dialect.name !== 'zilog' || DOTTED_DIRECTIVES.test(name);
  return native?.includes(dialect.name) ?? true;
}

/** Whether the name just read, which could be an operation, is by what follows it a label with no colon. */
export function isLabelAfterAll(asm: Assembly, line: Line, operation: Operation, name: string, start: number): boolean {
  const end = line.position;
  const givesWay = start === 0 && !isReserved(operation, name, line);
  const second = givesWay || DEFINERS.test(line.peek()) ? line.operationName() : '';
  const next = second === '' ? undefined : findOperation(asm, line, second);
  const isLast = line.atEnd();
  line.position = end;
  if (givesWay && (next || (second === '' && isLast))) return true;
  // A reserved word is a label only in front of a directive that defines it.
  if (!next?.namesLabel || (operation.takesText && start > 0)) return false;
  const isMacro = asm.findMacro(name, line) !== undefined;
  if (second.toUpperCase() === 'MACRO') return !isLast || start === 0 || isMacro;
  return !isLast && !(isMacro && start > 0);
}
