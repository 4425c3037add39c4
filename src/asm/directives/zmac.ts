// The directives that only zmac has, or that mean something else there.

import { evaluate, evaluateNumber } from '../expression/evaluate';
import { nameValue } from '../expression/operands';
import { combine, type Operator } from '../expression/value';
import type { Assembly } from '../passes/assembly';
import { baseName } from '../source/files';
import type { Line } from '../source/line';
import { comparison, ofTwo } from './conditionals';
import { comment, ignore, useZ180, useZilog } from './controls';
import { defineBytes, defineIntegers, defineSpace, isWholeString, storeStrings } from './data';
import { requireLabel } from './definitions';
import { include, readFileName } from './inclusion';
import { equateOrAlias } from './text-defines';
import { BORROWED, directive, TEXT, type Label, type Operation } from './types';

const REGISTER = /^([ABCDEHL]|AF|BC|DE|HL|SP|I[XY][HL]?)$/i;

function update(operator: Operator, by?: number): Operation['run'] {
  return (asm, line, label) => {
    const { name, start } = requireLabel(line, label);
    const old = nameValue(asm, line, name, start, asm.symbols.find(name, line));
    const value = combine(operator, old, by ?? evaluate(asm, line), line.dialect.expressions.arithmetic);
    asm.symbols.define(name, 'variable', (line.value = value), line, start);
  };
}

// prettier-ignore
const UPDATES: Readonly<Record<string, Operator>> = {
  '+=': '+', '-=': '-', '*=': '*', '/=': '/', '%=': 'MOD', '&=': 'AND', '|=': 'OR', '^=': 'XOR',
  '<<=': 'SHL', '>>=': 'SHR', '&&=': '&&', '||=': '||',
};

function updateBySign(asm: Assembly, line: Line, label: Label | undefined): void {
  const sign = /[-+*/%&|^<>]+=$/.exec(line.text.slice(0, line.position))?.[0] ?? '+=';
  update(UPDATES[sign])(asm, line, label);
}

function extreme(operator: Operator): Operation['run'] {
  return (asm, line, label) => {
    const { name, start } = requireLabel(line, label);
    asm.symbols.define(name, 'variable', ofTwo(asm, line, operator), line, start);
  };
}

function importOnce(asm: Assembly, line: Line): void {
  const start = line.position;
  const name = baseName(readFileName(line).name);
  if (asm.imported.has(name)) return;
  asm.imported.add(name);
  line.position = start;
  include(asm, line);
}

const NAMES = { namesLabel: true };

export const ZMAC_DIRECTIVES = [
  directive('TEXT', 'The same as DB', defineBytes, BORROWED),
  directive(
    'DC BYTES',
    'Stores a string with bit 7 set at its end, or a count of one value',
    (asm, line) => (isWholeString(line) ? storeStrings(asm, line, 'every string') : defineSpace(asm, line)),
    BORROWED,
  ),
  directive('DEF3 D3', 'Stores 24-bit values, low byte first', defineIntegers(3), BORROWED),
  directive('RMEM', 'The same as DS', defineSpace, BORROWED),
  directive('EQU', 'Gives a name a value for good, or makes it stand for a register', equateOrAlias(REGISTER), NAMES),
  directive(Object.keys(UPDATES).join(' '), 'Changes a variable by an operator', updateBySign, NAMES),
  directive('++', 'Adds 1 to a variable', update('+', 1), NAMES),
  directive('--', 'Takes 1 from a variable', update('-', 1), NAMES),
  directive('MIN', 'Sets a variable to the smaller of two values', extreme('<?'), { ...NAMES, ...BORROWED }),
  directive('MAX', 'Sets a variable to the larger of two values', extreme('>?'), { ...NAMES, ...BORROWED }),
  comparison('IFEQ', 'EQ', 'equals'),
  comparison('IFNE', 'NE', 'differs from'),
  comparison('IFLT', 'LT', 'is less than'),
  comparison('IFGT', 'GT', 'is greater than'),
  directive('READ', 'The same as INCLUDE', include, BORROWED),
  directive('IMPORT', 'Includes a file, unless one of that name has been imported', importOnce, BORROWED),
  directive('COMMENT', 'The same as .COMMENT', comment, { ...TEXT, ...BORROWED }),
  directive('Z80', 'The same as .Z80', useZilog, BORROWED),
  directive('Z180', "The same as .Z80, and accepts the Z180's instructions", useZ180, BORROWED),
  directive(
    'JRPROMOTE',
    'Unless its value is 0, turns a relative jump that is out of range into an absolute one',
    (asm, line) => asm.amend({ instructions: { promotesJumps: evaluateNumber(asm, line) !== 0 } }),
  ),
  directive(
    'JPERROR SETT TSTATE SETOCF PRAGMA LIST NOLIST ELIST FLIST GLIST MLIST SPACE WSYM',
    'Controls checks and files that are not made here; ignored',
    ignore,
    BORROWED,
  ),
];
