// Directives with which a source speaks: errors, warnings and printed text.

import { hex4 } from '../../z80/hex';
import { evaluateNumber, evaluateOffset } from '../expression/evaluate';
import { isQuote, readString } from '../expression/literals';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { isWholeString } from './data';
import { BORROWED, directive, M80, TEXT, type Directive, type Operation } from './types';

function messageOn(line: Line): string {
  return isQuote(line.peek()) ? readString(line) : line.rest();
}

function assert(asm: Assembly, line: Line): void {
  const start = line.skip();
  const holds = evaluateNumber(asm, line) !== 0;
  const place = line.placeFrom(start);
  const message = line.accept(',') ? `: ${messageOn(line)}` : '';
  if (!holds && !asm.symbols.unresolved) asm.log.error(place, `this assertion is false${message}`);
}

export function fail(asm: Assembly, line: Line): void {
  asm.log.error(line.whole(), messageOn(line) || 'the source asks for an error here');
}

export function warn(asm: Assembly, line: Line): void {
  asm.log.warn(line.whole(), messageOn(line) || 'the source asks for a warning here');
}

const inHex = (value: number) => `0x${hex4(value & 0xffff)}`;

/** By the letter of DISPLAY's switch. */
const FORMATS: Readonly<Record<string, (value: number) => string>> = {
  D: String,
  H: inHex,
  A: (value) => `${inHex(value)}, ${value}`,
  B: (value) => `0b${(value & 0xff).toString(2).padStart(8, '0')}`,
  C: (value) => `'${String.fromCharCode(value & 0xff)}'`,
};

/** Prints a list of strings and numbers, in which `/D` and its like choose how the numbers look. */
export function printer(firstFormat: 'D' | 'H', ending: string): Operation['run'] {
  return (asm, line) => {
    let [text, format] = ['', FORMATS[firstFormat]];
    do {
      if (line.accept('/')) format = FORMATS[line.name().toUpperCase()] ?? format;
      else if (isWholeString(line)) text += readString(line);
      else if (!line.atEnd()) text += format(evaluateOffset(asm, line));
    } while (line.accept(','));
    asm.log.print(text + ending);
  };
}

/** For a part of some assembler's language that is left out here. */
export function refusal(names: string, reason: string): Directive {
  return directive(names, 'Not supported', (_, line) => line.fail(reason, line.whole()), { isRefused: true });
}

export const MESSAGE_DIRECTIVES = [
  directive('ASSERT', 'Fails the build if a value is 0', assert, BORROWED),
  directive('.ERROR', 'Fails the build with a message', fail, TEXT),
  directive('.WARNING', 'Gives a warning', warn, TEXT),
  directive(
    '.PRINTX',
    'Prints the rest of the line',
    (asm, line) => asm.log.print(`${line.restOfLine().trimEnd()}\n`),
    {
      ...TEXT,
      ...M80,
    },
  ),
];
