// The few directives of assemblers that otherwise follow the m80 or the zilog dialect.

import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { conditional } from './conditionals';
import { acceptOtherProcessors, ignore, useIntel, useZilog } from './controls';
import { reserve } from './data';
import { includeBinary, request } from './inclusion';
import { fail, printer, warn } from './messages';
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

export const ASL_DIRECTIVES = [
  directive('CPU', 'Chooses the mnemonics: 8080, 8085, Z80 or Z180', processor),
  directive('BINCLUDE', 'The same as INCBIN', includeBinary),
  directive('MESSAGE', 'Prints a string', printer('D', '\n')),
  directive('ERROR FATAL', 'The same as .ERROR', fail, { ...TEXT, ...BORROWED }),
  directive('WARNING', 'The same as .WARNING', warn, { ...TEXT, ...BORROWED }),
  directive('RELAXED LISTING MACEXP NEWPAGE', 'Controls what needs no controlling here; ignored', ignore),
];
