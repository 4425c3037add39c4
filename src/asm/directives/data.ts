import { ByteRole } from '../debug-info';
import { evaluate, evaluateNumber, requireNumber } from '../expression/evaluate';
import { isQuote } from '../expression/literals';
import { readBytes, takeEndMark } from '../expression/operands';
import { combine, type Value } from '../expression/value';
import { ADDRESS_SPACE, HIGH_BIT } from '../limits';
import type { Assembly } from '../passes/assembly';
import { stringEnd } from '../source/characters';
import type { Line } from '../source/line';
import { BORROWED, directive, EXTENDED, M80, type Operation } from './types';

/** Whether the next item is a string and nothing more, as opposed to the start of an expression. */
export function isWholeString(line: Line): boolean {
  if (!isQuote(line.peek())) return false;
  const start = line.position;
  const end = stringEnd(line.text, start, line.dialect);
  if (end < 0) return true;
  line.position = end;
  takeEndMark(line);
  const whole = line.atOperandEnd() || line.peek() === '}';
  line.position = start;
  return whole;
}

/** Calls `read` for each item of a list. */
export function eachItem(line: Line, read: () => void): void {
  do read();
  while (line.accept(',') && !(line.dialect.lines.allowsTrailingComma && line.atEnd()));
}

/** Stores the value of the expression that starts at `start`, in a number of bytes. */
export function storeInteger(
  asm: Assembly,
  line: Line,
  value: Value,
  size: number,
  start: number,
  isBigEndian = line.dialect.literals.wordsAreBigEndian,
): void {
  const { output } = asm;
  if (size === 1 || (size === 2 && !isBigEndian)) return output.value(value, size === 1 ? 'byte' : 'word', line, start);
  for (let index = 0; index < size; index++) {
    const shift = 8 * (isBigEndian ? size - 1 - index : index);
    output.value(combine('LOW', combine('>>>', value, shift, 'c'), 0, 'c'), 'byte', line, start);
  }
}

export function storeItem(asm: Assembly, line: Line, size: number, isBigEndian?: boolean): void {
  const start = line.skip();
  storeInteger(asm, line, evaluate(asm, line), size, start, isBigEndian);
}

/**
 * Stores bytes and strings, each with an offset added. `marks` says which strings get bit 7 set in their last
 * character: `longer strings` leaves out one character in single quotes.
 */
export function storeStrings(asm: Assembly, line: Line, marks?: 'every string' | 'longer strings', offset = 0): void {
  const { output } = asm;
  const piece = output.open(line, ByteRole.Data, 'byte');
  eachItem(line, () => {
    const start = line.skip();
    if (!isWholeString(line)) {
      const value = evaluate(asm, line);
      return output.value(offset === 0 ? value : combine('+', value, offset, 'c'), 'byte', line, start);
    }
    const text = readBytes(asm, line);
    const isMarked = marks === 'every string' || (marks && (text.length > 1 || line.text[start] === '"'));
    for (let at = 0; at < text.length; at++)
      output.byte(((text.charCodeAt(at) + offset) & 0xff) | (isMarked && at === text.length - 1 ? HIGH_BIT : 0));
    if (text.length > 1) piece.element = 'text';
  });
}

export function defineBytes(asm: Assembly, line: Line): void {
  storeStrings(asm, line);
}

/** Takes a list of numbers and strings, or only so many of its items, and gives their bytes. */
export function readByteList(asm: Assembly, line: Line, most = Infinity): number[] {
  const bytes: number[] = [];
  do {
    if (isWholeString(line)) for (const char of readBytes(asm, line)) bytes.push(char.charCodeAt(0));
    else bytes.push(evaluateNumber(asm, line));
  } while (--most > 0 && line.accept(','));
  return bytes;
}

export function storeList(asm: Assembly, line: Line, bytes: Iterable<number>): void {
  asm.output.open(line, ByteRole.Data, 'byte');
  for (const byte of bytes) asm.output.value(byte, 'byte', line, 0);
}

export function defineCounted(asm: Assembly, line: Line): void {
  const bytes = readByteList(asm, line);
  if (bytes.length > 0xff) line.fail('a counted string has 255 bytes at most', line.whole());
  storeList(asm, line, [bytes.length, ...bytes]);
}

function defineTerminated(asm: Assembly, line: Line): void {
  defineBytes(asm, line);
  asm.output.byte(0);
}

export function defineIntegers(size: 2 | 3 | 4, order?: 'big-endian'): Operation['run'] {
  const element = order || size === 3 ? 'byte' : size === 2 ? 'word' : 'dword';
  return (asm, line) => {
    asm.output.open(line, ByteRole.Data, element);
    eachItem(line, () => storeItem(asm, line, size, order && true));
  };
}

/** Takes a number of bytes. */
export function readSize(asm: Assembly, line: Line): number {
  const start = line.skip();
  const count = evaluateNumber(asm, line);
  if (asm.symbols.unresolved) return 0;
  if (count < 0 || count > ADDRESS_SPACE) line.fail(`cannot reserve ${count} bytes`, line.placeFrom(start));
  return count;
}

export function reserve(asm: Assembly, line: Line, count: number): void {
  asm.output.open(line, ByteRole.Reserved, count === 2 ? 'word' : 'byte');
  asm.output.segment.reserve(count);
}

/** The value is the next on the line, unless it is given. */
export function fillSpace(asm: Assembly, line: Line, count: number, value?: number): void {
  const start = line.skip();
  const fill = value ?? evaluateNumber(asm, line);
  asm.output.open(line, ByteRole.Data, 'byte');
  for (let done = 0; done < count; done++) asm.output.value(fill, 'byte', line, start);
}

/** Sets bytes aside, or fills them if a value follows. */
function reserveOrFill(asm: Assembly, line: Line, count: number): void {
  if (line.accept(',')) fillSpace(asm, line, count);
  else reserve(asm, line, count);
}

export function defineSpace(asm: Assembly, line: Line): void {
  reserveOrFill(asm, line, readSize(asm, line));
}

/** Gives the boundary, which is `otherwise` if the line has none. */
export function align(asm: Assembly, line: Line, otherwise?: number): number {
  const start = line.skip();
  const boundary = otherwise && line.atEnd() ? otherwise : evaluateNumber(asm, line);
  if (boundary < 1 || boundary > ADDRESS_SPACE) line.fail(`cannot align to ${boundary} bytes`, line.placeFrom(start));
  const here = asm.output.here();
  if (typeof here !== 'number' && !line.dialect.expressions.offsetsAreNumbers)
    return line.fail('ALIGN needs an absolute address, and the linker places this segment', line.whole());
  reserveOrFill(asm, line, (boundary - (requireNumber(asm, line, here, start) % boundary)) % boundary);
  return boundary;
}

export const DATA_DIRECTIVES = [
  directive('DB', 'Stores bytes and strings', defineBytes),
  directive('DEFB DEFM', 'The same as DB', defineBytes, EXTENDED),
  directive('DM BYTE ASCII', 'The same as DB', defineBytes, BORROWED),
  directive(
    'DC DEFC',
    'Stores strings, each with bit 7 set in its last character',
    (asm, line) => storeStrings(asm, line, 'every string'),
    M80,
  ),
  directive('DZ DEFZ ASCIZ', 'Stores bytes and strings, then a zero', defineTerminated, BORROWED),
  directive('DW', 'Stores 16-bit words, low byte first', defineIntegers(2)),
  directive('DEFW WORD', 'The same as DW', defineIntegers(2), BORROWED),
  directive('DD DEFD DWORD', 'Stores 32-bit values, low byte first', defineIntegers(4), BORROWED),
  directive('DS', 'Reserves a number of bytes, or fills them with a second operand', defineSpace),
  directive('DEFS BLOCK', 'The same as DS', defineSpace, BORROWED),
  directive(
    'ALIGN',
    'Reserves or fills up to the next multiple of a number',
    (asm, line) => align(asm, line),
    BORROWED,
  ),
];
