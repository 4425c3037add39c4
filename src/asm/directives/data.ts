import { ByteRole } from '../debug-info';
import { evaluate, evaluateNumber } from '../expression/evaluate';
import { isQuote } from '../expression/literals';
import { readBytes } from '../expression/operands';
import { ADDRESS_SPACE, HIGH_BIT } from '../limits';
import type { Assembly } from '../passes/assembly';
import { stringEnd } from '../source/characters';
import type { Line } from '../source/line';
import { BORROWED, directive, M80, NOT_DRI } from './types';

/** Whether the next item is a string and nothing more, as opposed to the start of an expression. */
function isWholeString(line: Line): boolean {
  if (!isQuote(line.peek())) return false;
  const start = line.position;
  const end = stringEnd(line.text, start, line.dialect);
  if (end < 0) return true;
  line.position = end;
  const whole = line.atOperandEnd();
  line.position = start;
  return whole;
}

function storeItem(asm: Assembly, line: Line, width: 'byte' | 'word'): void {
  const start = line.skip();
  asm.output.value(evaluate(asm, line), width, line, start);
}

function storeBytes(asm: Assembly, line: Line, lastOfString: number): void {
  const { output } = asm;
  const piece = output.open(line, ByteRole.Data, 'byte');
  do {
    if (!isWholeString(line)) storeItem(asm, line, 'byte');
    else {
      const text = readBytes(asm, line);
      for (let at = 0; at < text.length; at++)
        output.byte(text.charCodeAt(at) | (at === text.length - 1 ? lastOfString : 0));
      if (text.length > 1) piece.element = 'text';
    }
  } while (line.accept(','));
}

export function defineBytes(asm: Assembly, line: Line): void {
  storeBytes(asm, line, 0);
}

function defineTerminated(asm: Assembly, line: Line): void {
  defineBytes(asm, line);
  asm.output.byte(0);
}

function defineWords(asm: Assembly, line: Line): void {
  asm.output.open(line, ByteRole.Data, 'word');
  do storeItem(asm, line, 'word');
  while (line.accept(','));
}

function defineDoubleWords(asm: Assembly, line: Line): void {
  asm.output.open(line, ByteRole.Data, 'dword');
  do {
    const value = evaluateNumber(asm, line);
    for (let shift = 0; shift < 32; shift += 8) asm.output.byte((value >> shift) & 0xff);
  } while (line.accept(','));
}

/** Sets bytes aside, or fills them if a value follows. */
function reserve(asm: Assembly, line: Line, count: number): void {
  const { output } = asm;
  if (!line.accept(',')) {
    output.open(line, ByteRole.Reserved, count === 2 ? 'word' : 'byte');
    return output.segment.reserve(count);
  }
  const start = line.skip();
  const fill = evaluateNumber(asm, line);
  output.open(line, ByteRole.Data, 'byte');
  for (let done = 0; done < count; done++) output.value(fill, 'byte', line, start);
}

function defineSpace(asm: Assembly, line: Line): void {
  const start = line.skip();
  const count = evaluateNumber(asm, line);
  if (count < 0 || count > ADDRESS_SPACE) line.fail(`cannot reserve ${count} bytes`, line.placeFrom(start));
  reserve(asm, line, asm.symbols.unresolved ? 0 : count);
}

function align(asm: Assembly, line: Line): void {
  const start = line.skip();
  const boundary = evaluateNumber(asm, line);
  if (boundary < 1 || boundary > ADDRESS_SPACE) line.fail(`cannot align to ${boundary} bytes`, line.placeFrom(start));
  const here = asm.output.here();
  if (typeof here !== 'number')
    return line.fail('ALIGN needs an absolute address, and the linker places this segment', line.whole());
  reserve(asm, line, (boundary - (here % boundary)) % boundary);
}

export const DATA_DIRECTIVES = [
  directive('DB', 'Stores bytes and strings', defineBytes),
  directive('DEFB DEFM', 'The same as DB', defineBytes, NOT_DRI),
  directive('DM BYTE ASCII', 'The same as DB', defineBytes, BORROWED),
  directive(
    'DC DEFC',
    'Stores strings, each with bit 7 set in its last character',
    (asm, line) => storeBytes(asm, line, HIGH_BIT),
    M80,
  ),
  directive('DZ DEFZ ASCIZ', 'Stores bytes and strings, then a zero', defineTerminated, BORROWED),
  directive('DW', 'Stores 16-bit words, low byte first', defineWords),
  directive('DEFW WORD', 'The same as DW', defineWords, BORROWED),
  directive('DD DEFD DWORD', 'Stores 32-bit values, low byte first', defineDoubleWords, BORROWED),
  directive('DS', 'Reserves a number of bytes, or fills them with a second operand', defineSpace),
  directive('DEFS BLOCK', 'The same as DS', defineSpace, BORROWED),
  directive('ALIGN', 'Reserves or fills up to the next multiple of a number', align, BORROWED),
];
