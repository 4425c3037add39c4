// The few directives of assemblers that otherwise follow the m80 or the zilog dialect.

import { ByteRole } from '../debug-info';
import { ADDRESS_SPACE } from '../limits';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { comparison, conditional } from './conditionals';
import { acceptOtherProcessors, ignore, useIntel, useZilog } from './controls';
import { defineBytes, defineCounted, readByteList, reserve } from './data';
import { include, includeBinary, request } from './inclusion';
import { fail, printer, warn } from './messages';
import { equateOrAlias } from './text-defines';
import { BORROWED, directive, TEXT } from './types';

function padTo(parity: number) {
  return (asm: Assembly, line: Line) => reserve(asm, line, (asm.output.segment.location ^ parity) & 1);
}

const hasZ180 = (asm: Assembly) => asm.dialect.instructions.table().has('MLT');

export const ZSM4_DIRECTIVES = [
  directive('IDENT', "A module's version; ignored", ignore, BORROWED),
  directive('RQST', 'The same as .REQUEST', request, BORROWED),
  directive('.EVEN', 'Reserves a byte if the address is odd', padTo(0)),
  directive('.ODD', 'Reserves a byte if the address is even', padTo(1)),
  conditional('IFZ80', 'Assembles what follows unless .Z180 is in force', (asm) => !hasZ180(asm), BORROWED),
  conditional('IFZ180', 'Assembles what follows if .Z180 is in force', hasZ180, BORROWED),
  conditional('IFZ280', 'Never assembles what follows', () => false, BORROWED),
  directive('LIST FORM', 'Controls a printed listing; ignored', ignore, BORROWED),
];

export const Z80PACK_DIRECTIVES = [
  comparison('IFEQ', 'EQ', 'equals'),
  comparison('IFNEQ', 'NE', 'differs from'),
  directive('DEFT', 'Stores a count of bytes, and then those bytes', defineCounted, BORROWED),
  directive('PRINT', 'Prints a string', printer('D', '\n'), BORROWED),
  directive(
    'NOLIST ABS ENT ENTRY PUBLIC GLOBAL EXT EXTRN EXTERNAL',
    'Means nothing with no linker; ignored',
    ignore,
    BORROWED,
  ),
];

export const MRAS_DIRECTIVES = [
  directive('*MOD', 'Starts a new scope for the names that have a ? in them', (asm) => asm.symbols.scopes.nextModule()),
  directive('*GET', 'The same as INCLUDE', include),
];

/** What the zilog dialect makes of sjasmplus's controls, for a source that is otherwise plain. */
export const OUTPUT_CONTROLS = [
  directive('DEVICE OUTPUT SAVEBIN OPT SLDOPT', "Controls sjasmplus's output; ignored", ignore, BORROWED),
  directive('DISPLAY', 'Prints strings and numbers', printer('H', '\n'), BORROWED),
];

function processor(asm: Assembly, line: Line): void {
  const name = line
    .rest()
    .toUpperCase()
    .replace(/UNDOC$/, '');
  if (!['8080', '8085', 'Z80', 'Z180'].includes(name))
    line.fail(`this is for the ${name}, not the Z80 or 8080`, line.whole());
  (name[0] === 'Z' ? useZilog : useIntel)(asm);
  if (name === '8085' || name === 'Z180') acceptOtherProcessors(asm);
}

/** An item may be `count DUP (items)`. */
function defineRepeatedBytes(asm: Assembly, line: Line): void {
  const start = line.position;
  const hasRepeat = /\bdup\b/i.test(line.rest());
  line.position = start;
  if (!hasRepeat) return defineBytes(asm, line);
  const { output } = asm;
  output.open(line, ByteRole.Data, 'byte');
  do {
    let [count, bytes] = [1, readByteList(asm, line, 1)];
    if (line.peekName().toUpperCase() === 'DUP' && line.name()) {
      const isList = line.accept('(');
      [count, bytes] = [bytes[0], readByteList(asm, line, isList ? Infinity : 1)];
      if (isList) line.expect(')');
    }
    if (count < 0 || output.segment.location + count * bytes.length > ADDRESS_SPACE)
      line.fail(`cannot repeat ${count} times`, line.whole());
    for (; count > 0; count--) for (const byte of bytes) output.value(byte, 'byte', line, start);
  } while (line.accept(','));
}

export const ASL_DIRECTIVES = [
  directive('DB DEFB', 'Stores bytes and strings, and COUNT DUP (items)', defineRepeatedBytes),
  directive(
    'EQU PORT',
    'Gives a name a value for good, or makes it stand for a string',
    equateOrAlias(/^"[^"]{2,}"$/),
    {
      namesLabel: true,
    },
  ),
  directive('CPU', 'Chooses the mnemonics: 8080, 8085, Z80 or Z180', processor),
  directive('BINCLUDE', 'The same as INCBIN', includeBinary),
  directive('MESSAGE', 'Prints a string', printer('D', '\n')),
  directive('ERROR FATAL', 'The same as .ERROR', fail, { ...TEXT, ...BORROWED }),
  directive('WARNING', 'The same as .WARNING', warn, { ...TEXT, ...BORROWED }),
  directive('RELAXED LISTING MACEXP NEWPAGE', 'Controls what needs no controlling here; ignored', ignore),
];
