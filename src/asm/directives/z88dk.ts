// The directives that only z88dk's z80asm has, or that mean something else there.

import { evaluate, evaluateNumber } from '../expression/evaluate';
import { isQuote, readString } from '../expression/literals';
import { offsetBy } from '../expression/value';
import { readArguments } from '../macros/arguments';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { branch, isDefined, negated } from './conditionals';
import { ignore, nameModule } from './controls';
import { defineIntegers, fillSpace, isWholeString, readByteList, readSize, reserve, storeList } from './data';
import { assign, assignConstant, declarePublic, declareShared, readDefinedName } from './definitions';
import { includeBinary } from './inclusion';
import { iterator } from './repeats';
import { SECTION_DIRECTIVES } from './sections';
import { C_DEFINE_DIRECTIVES, undefine } from './text-defines';
import { directive, type Operation } from './types';

/** `NAME = VALUE`, as often as commas say. DEFL may also follow its name. */
function assignments(kind: 'constant' | 'variable'): Operation['run'] {
  return (asm, line, label) => {
    if (label && kind === 'variable') return assign(asm, line, label, kind);
    do {
      const name = readDefinedName(line);
      line.expect('=');
      assign(asm, line, name, kind);
    } while (line.accept(','));
  };
}

function defineAsOne(asm: Assembly, line: Line): void {
  do {
    const { name, start } = readDefinedName(line);
    asm.symbols.define(name, 'variable', 1, line, start);
  } while (line.accept(','));
}

/** A string is padded to the length. */
function defineSpace(asm: Assembly, line: Line): void {
  const count = readSize(asm, line);
  if (!line.accept(',')) return reserve(asm, line, count);
  if (line.peek() !== '"' || !isWholeString(line)) return fillSpace(asm, line, count);
  const bytes = readByteList(asm, line);
  if (bytes.length > count && !asm.symbols.unresolved)
    line.fail(`this string is longer than ${count} bytes`, line.whole());
  storeList(
    asm,
    line,
    Array.from({ length: count }, (_, at) => bytes[at] ?? line.dialect.layout.fill),
  );
}

/** Calls `read` for each item between the braces that follow, on this line or the next ones. */
function eachInBraces(asm: Assembly, opener: Line, read: (line: Line) => void): void {
  let line = opener;
  const skipLineEnds = () => {
    while (line.atEnd()) line = asm.continuation(opener, 'this list has no closing "}"');
  };
  skipLineEnds();
  line.expect('{');
  for (skipLineEnds(); !line.accept('}'); skipLineEnds()) {
    read(line);
    line.accept(',');
  }
  line.expectEnd();
}

function defineGroup(asm: Assembly, opener: Line): void {
  let next = 0;
  eachInBraces(asm, opener, (line) => {
    const { name, start } = readDefinedName(line);
    if (line.accept('=')) next = evaluateNumber(asm, line);
    asm.symbols.define(name, 'constant', next++, line, start);
  });
}

const UNITS: Readonly<Record<string, number>> = { 'DS.B': 1, 'DS.W': 2, 'DS.P': 3, 'DS.Q': 4 };

/** From an address of -1, it goes on after the last list that did not start at 0. */
function defineVariables(asm: Assembly, opener: Line): void {
  const first = evaluate(asm, opener);
  let next = first === -1 ? asm.nextVariable : first;
  const unitOn = (line: Line) => UNITS[line.peekName().toUpperCase()] as number | undefined;
  eachInBraces(asm, opener, (line) => {
    const label = unitOn(line) ? undefined : readDefinedName(line);
    if (label) asm.symbols.define(label.name, 'constant', next, line, label.start);
    const unit = unitOn(line);
    if (unit && line.name()) next = offsetBy(next, unit * evaluateNumber(asm, line));
  });
  if (first !== 0) asm.nextVariable = next;
}

function characterCodes(_: Assembly, line: Line): string[] {
  return [...(isQuote(line.peek()) ? readString(line) : line.rest())].map((char) => String(char.charCodeAt(0)));
}

export const Z88DK_DIRECTIVES = [
  ...SECTION_DIRECTIVES,
  ...C_DEFINE_DIRECTIVES,
  directive('DEFC DC', 'Defines constants: NAME = VALUE', assignments('constant')),
  directive('DEFL', 'Defines variables: NAME = VALUE', assignments('variable'), { namesLabel: true }),
  directive('=', 'The same as EQU', assignConstant, { namesLabel: true }),
  directive('DEFINE', 'Sets each name of a list to 1', defineAsOne),
  directive('UNDEFINE', 'Forgets names', undefine),
  directive('DEFGROUP', 'Numbers the names between { and }', defineGroup),
  directive(
    'DEFVARS',
    'Gives the names between { and } addresses, by their DS.B, DS.W, DS.P and DS.Q',
    defineVariables,
  ),
  directive('DEFS DS', 'Reserves bytes, or fills them with a value or a padded string', defineSpace),
  directive('DEFDB DDB', 'Stores 16-bit words, high byte first', defineIntegers(2, 'big-endian')),
  directive('DEFP DP PTR', 'Stores 24-bit values, low byte first', defineIntegers(3)),
  directive('DEFQ DQ', 'The same as DD', defineIntegers(4)),
  directive('BINARY', 'The same as INCBIN', includeBinary),
  directive('MODULE', 'Names the module', nameModule),
  directive('XDEF XLIB', 'The same as PUBLIC', declarePublic),
  directive('GLOBAL EXTERN XREF LIB', 'Shares names with other modules, whichever defines them', declareShared),
  branch('ELIFDEF', 'Starts a branch for when a name is defined', isDefined),
  branch('ELIFNDEF', 'Starts a branch for when a name is not defined', negated(isDefined)),
  directive('REPTI', 'Repeats a block for each item of a list', iterator('REPTI', readArguments)),
  directive('REPTC', 'Repeats a block for the code of each character of a text', iterator('REPTC', characterCodes)),
  directive('LSTON LSTOFF LINE C_LINE', 'Controls a printed listing; ignored', ignore),
];
