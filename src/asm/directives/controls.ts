// Directives that make no bytes and define no names.

import { evaluateNumber } from '../expression/evaluate';
import { isQuote, readString } from '../expression/literals';
import type { Assembly } from '../passes/assembly';
import { DEFINES } from '../source/input';
import type { Line } from '../source/line';
import { BORROWED, directive, M80 } from './types';

const ignore = (_asm: Assembly, line: Line) => line.rest();
const ignoreLine = (_asm: Assembly, line: Line) => line.restOfLine();

function title(asm: Assembly, line: Line): void {
  if (line.dialect.name === 'm80') asm.name ??= line.peekName() || undefined;
  if (line.dialect.name === 'dri' && isQuote(line.peek())) line.rest();
  else line.restOfLine();
}

function name(asm: Assembly, line: Line): void {
  asm.name = /[\w$?@.]+/.exec(line.rest())?.[0] ?? line.fail("expected the module's name", line.whole());
}

/** The first character is the delimiter, and the comment runs to the end of the line that has the next one. */
function comment(asm: Assembly, line: Line): void {
  const text = line.restOfLine();
  if (text === '') line.fail('.COMMENT needs a character to mark its end', line.whole());
  for (let rest = text.slice(1); !rest.includes(text[0]);) {
    const next = asm.nextLine() ?? line.fail(`this comment has no closing ${text[0]}`, line.whole());
    next.stored = true;
    rest = next.text;
  }
}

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

/** Elsewhere a word such as OUTPUT is more likely a macro whose definition is missing. */
function ignoreInZilog(asm: Assembly, line: Line): void {
  if (line.dialect.name !== 'zilog')
    line.fail('no macro has this name, and it is a directive only in the zilog dialect', line.whole());
  ignore(asm, line);
}

const TEXT = { takesText: true };

export const CONTROL_DIRECTIVES = [
  directive('.8080', "Reads what follows with Intel's mnemonics", (asm) => (asm.chosenMnemonics = 'intel')),
  directive('.Z80', "Reads what follows with Zilog's mnemonics", (asm) => (asm.chosenMnemonics = 'zilog')),
  directive('NAME', 'Names the module in a REL file', name, M80),
  directive('.COMMENT', 'Starts a comment that runs to the next use of its first character', comment, TEXT),
  directive('.ACCEPT', 'Requires that the build defines a name', accept),
  directive('ASSERT', 'Fails the build if a value is 0', assert, BORROWED),
  directive(
    '.ERROR',
    'Fails the build with a message',
    (asm, line) => asm.log.error(line.whole(), messageOn(line) || 'the source asks for an error here'),
    TEXT,
  ),
  directive(
    '.WARNING',
    'Gives a warning',
    (asm, line) => asm.log.warn(line.whole(), messageOn(line) || 'the source asks for a warning here'),
    TEXT,
  ),
  directive('TITLE', 'A heading for a printed listing; in m80, also names the module', title, {
    ...TEXT,
    native: ['dri', 'm80'],
  }),
  directive('SUBTTL .PRINTX', 'Text for a printed listing or the console; ignored', ignoreLine, { ...TEXT, ...M80 }),
  directive('PAGE', 'Starts a page of a printed listing; ignored', ignore, M80),
  directive(
    'EJECT .LIST .XLIST .NOLIST .LALL .SALL .XALL .LFCOND .SFCOND .TFCOND .CREF .XCREF',
    'Controls a printed listing; ignored',
    ignore,
    M80,
  ),
  directive(
    'DEVICE OUTPUT SAVEBIN OPT DISPLAY SLDOPT',
    "Controls sjasmplus's output; ignored in zilog",
    ignoreInZilog,
    BORROWED,
  ),
];
