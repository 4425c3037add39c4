// The directives that only TASM has, or that mean something else there.

import { ByteRole } from '../debug-info';
import { evaluate, evaluateNumber } from '../expression/evaluate';
import { readString } from '../expression/literals';
import { readBytes } from '../expression/operands';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { ignore } from './controls';
import { defineBytes, eachItem, fillSpace, isWholeString, readSize, storeInteger, storeItem } from './data';
import { assignConstant } from './definitions';
import { printer, refusal } from './messages';
import { origin } from './placement';
import { C_DEFINE_DIRECTIVES } from './text-defines';
import { directive } from './types';

const DEFAULT_FILL = 0xff;

function fill(asm: Assembly, line: Line): void {
  const count = readSize(asm, line);
  fillSpace(asm, line, count, line.accept(',') ? undefined : DEFAULT_FILL);
}

/** A string gives a word for each of its characters. */
function defineWords(asm: Assembly, line: Line): void {
  asm.output.open(line, ByteRole.Data, 'word');
  eachItem(line, () => {
    const start = line.skip();
    if (line.peek() !== '"' || !isWholeString(line)) return storeItem(asm, line, 2);
    for (const char of readBytes(asm, line)) storeInteger(asm, line, char.charCodeAt(0), 2, start);
  });
}

function checksum(asm: Assembly, line: Line): void {
  const { output } = asm;
  const first = evaluateNumber(asm, line);
  const { address, offset, segment } = output.open(line, ByteRole.Data, 'byte');
  const count = typeof address === 'number' ? Math.max(0, address - first) : 0;
  output.byte(segment.bytes.subarray(Math.max(0, offset - count), offset).reduce((sum, byte) => sum + byte, 0) & 0xff);
}

function endOfCode(asm: Assembly, line: Line): void {
  if (!line.atEnd()) asm.entry = { value: evaluate(asm, line), line };
}

function chooseLocalMark(asm: Assembly, line: Line): void {
  const code = (readString(line).charCodeAt(0) || 0).toString(16).padStart(4, '0');
  asm.amend({ names: { localName: new RegExp(`^\\u${code}`) } });
}

export const TASM_DIRECTIVES = [
  ...C_DEFINE_DIRECTIVES,
  directive('TEXT', 'Stores a string', defineBytes),
  directive('DW WORD', 'Stores 16-bit words', defineWords),
  directive('FILL', 'Stores a number of bytes of one value, FFh unless it is given', fill),
  directive('CHK', 'Stores the sum of the bytes from an address up to here', checksum),
  directive('=', 'The same as EQU', assignConstant, { namesLabel: true }),
  directive('*= $=', 'The same as ORG', origin, { placesLabel: true }),
  directive('END', 'May name where the program starts; what follows is assembled too', endOfCode),
  directive('MODULE', 'Starts a new scope for the labels that start with _', (asm, line) =>
    asm.symbols.scopes.nextModule(line.expectName()),
  ),
  directive('LOCALLABELCHAR', 'Chooses the character that starts a local label', chooseLocalMark),
  directive('MSFIRST', 'Stores words with the high byte first', (asm) =>
    asm.amend({ literals: { wordsAreBigEndian: true } }),
  ),
  directive('LSFIRST', 'Stores words with the low byte first', (asm) =>
    asm.amend({ literals: { wordsAreBigEndian: false } }),
  ),
  directive('ECHO', 'Prints a string or a number', printer('D', '')),
  directive(
    'NOPAGE CODES NOCODES SYM AVSYM EXPORT BSEG NSEG XSEG',
    'Controls files that are not made here; ignored',
    ignore,
  ),
  refusal('ADDINSTR', '.ADDINSTR is not supported; use #DEFINE with .DB'),
];
