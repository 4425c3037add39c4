// Directives that make no bytes and define no names.

import { withOtherProcessors } from '../encode/other-processors';
import { isQuote, readString } from '../expression/literals';
import type { Assembly } from '../passes/assembly';
import { DEFINES } from '../source/input';
import type { Line } from '../source/line';
import { directive, M80, TEXT } from './types';

export const ignore = (_asm: Assembly, line: Line) => line.rest();
const ignoreLine = (_asm: Assembly, line: Line) => line.restOfLine();

export const useIntel = (asm: Assembly) => (asm.chosenMnemonics = 'intel');
export const useZilog = (asm: Assembly) => (asm.chosenMnemonics = 'zilog');

export function acceptOtherProcessors(asm: Assembly): void {
  asm.amend({ instructions: { table: withOtherProcessors(asm.dialect.instructions.table) } });
}

function use8085(asm: Assembly): void {
  useIntel(asm);
  acceptOtherProcessors(asm);
}

export function useZ180(asm: Assembly): void {
  useZilog(asm);
  acceptOtherProcessors(asm);
}

function title(asm: Assembly, line: Line): void {
  if (line.dialect.directives.titleNamesModule) asm.name ??= line.peekName() || undefined;
  if (line.dialect.lines.separator !== '' && isQuote(line.peek())) line.rest();
  else line.restOfLine();
}

export function nameModule(asm: Assembly, line: Line): void {
  asm.name = /[\w$?@.]+/.exec(line.rest())?.[0] ?? line.fail("expected the module's name", line.whole());
}

/** The first character is the delimiter, and the comment runs to the end of the line that has the next one. */
export function comment(asm: Assembly, line: Line): void {
  const text = line.restOfLine();
  if (text === '') line.fail('.COMMENT needs a character to mark its end', line.whole());
  for (let rest = text.slice(1); !rest.includes(text[0]);) {
    const next = asm.nextLine() ?? line.fail(`this comment has no closing ${text[0]}`, line.whole());
    next.stored = true;
    rest = next.text;
  }
}

/** SLR's assemblers stop and ask for the value. A build cannot, so the value must be given with it. */
function accept(asm: Assembly, line: Line): void {
  const question = isQuote(line.peek()) ? readString(line) : '';
  line.accept(',');
  const start = line.skip();
  const name = line.expectName();
  if (asm.symbols.find(name, line)?.line.file === DEFINES) return;
  asm.symbols.define(name, 'variable', 0, line, start);
  line.fail(`give ${name} a value with -D or "defines"${question && `: ${question.trim()}`}`, line.placeFrom(start));
}

export const CONTROL_DIRECTIVES = [
  directive('.8080', "Reads what follows with Intel's mnemonics", useIntel),
  directive('.8085', "The same as .8080, and accepts the 8085's RIM and SIM", use8085),
  directive('.Z80', "Reads what follows with Zilog's mnemonics", useZilog),
  directive('.Z180 .HD64', "The same as .Z80, and accepts the Z180's instructions", useZ180),
  directive('NAME', 'Names the module in a REL file', nameModule, M80),
  directive('.COMMENT', 'Starts a comment that runs to the next use of its first character', comment, TEXT),
  directive('.ACCEPT', 'Requires that the build defines a name', accept),
  directive('TITLE', 'A heading for a printed listing; in m80, also names the module', title, {
    ...TEXT,
    group: 'period',
  }),
  directive('SUBTTL', 'Text for a printed listing; ignored', ignoreLine, { ...TEXT, ...M80 }),
  directive('PAGE', 'Starts a page of a printed listing; ignored', ignore, M80),
  directive(
    'EJECT .LIST .XLIST .NOLIST .LALL .SALL .XALL .LFCOND .SFCOND .TFCOND .CREF .XCREF',
    'Controls a printed listing; ignored',
    ignore,
    M80,
  ),
];
