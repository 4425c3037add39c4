// A listing: for each line its address, bytes and T-states, then its number and text.

import { hex2, hex4 } from '../../z80/hex';
import { grouped } from '../grouped';
import type { Linked } from '../link/link';
import { emittedBy, numberOf } from '../object/emitted';
import type { Piece } from '../object/module';
import type { Assembly } from '../passes/assembly';
import { baseName } from '../source/files';
import { isBuiltIn } from '../source/input';
import type { Line } from '../source/line';
import type { Diagnostic } from '../types';

const BYTES_PER_ROW = 4;

/** The text starts at a multiple of 8, so that its tabs line up. */
function row(address: string, code: string, time = '', number = '', text = ''): string {
  return `${address.padEnd(4)}  ${code.padEnd(11)} ${time.padStart(5)} ${number.padStart(7)} ${text}`.trimEnd();
}

function rowsOf(line: Line, pieces: readonly Piece[], linked: Linked | undefined): string[] {
  const isExpanded = line.expansion !== undefined && line.expansion.kind !== 'include';
  let source = [`${line.line}${isExpanded ? '+' : ' '}`, (line.written ?? line).text];
  if (pieces.length === 0) {
    if (isExpanded && (line.skipped || line.stored)) return [];
    return [row('', line.value === undefined ? '' : `= ${hex4(numberOf(line.value, linked))}`, '', ...source)];
  }
  const rows: string[] = [];
  for (const piece of pieces) {
    const { address, bytes, tStates, tStatesTaken } = emittedBy(piece, linked);
    const time = tStates === 0 ? '' : [tStates, tStatesTaken].filter(Boolean).join('/');
    for (let at = 0; at === 0 || at < bytes.length; at += BYTES_PER_ROW) {
      const code = Array.from(bytes.subarray(at, at + BYTES_PER_ROW), hex2).join(' ');
      rows.push(row(hex4(address + at), code, at === 0 ? time : '', ...source));
      source = [];
    }
  }
  return rows;
}

export function listModule(asm: Assembly, diagnostics: readonly Diagnostic[], linked?: Linked): string[] {
  const pieces = grouped(asm.output.pieces, ({ line }) => line.caller ?? line);
  const messages = grouped(diagnostics, ({ file, line }) => `${file}:${line}`);
  const rows = [row('ADDR', 'BYTES', 'T', 'LINE ', `${baseName(asm.files.main)} (${asm.dialect.name})`), ''];
  let file = asm.files.main;
  for (const line of asm.log.lines(false)) {
    if (isBuiltIn(line.file)) continue;
    if (line.file !== file && (line.expansion?.kind ?? 'include') === 'include')
      rows.push(row('', '', '', '', `; ${baseName((file = line.file))}`));
    for (const text of rowsOf(line, pieces.get(line) ?? [], linked)) rows.push(text);
    const key = `${line.file}:${line.line}`;
    for (const { severity, message } of messages.get(key) ?? []) rows.push(`***** ${severity}: ${message}`);
    messages.delete(key);
  }
  return [...rows, ''];
}
