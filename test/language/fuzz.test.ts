import assert from 'node:assert/strict';
import fc from 'fast-check';
import { DIALECTS } from '../../src/asm';
import { completionAt } from '../../src/language/completion';
import { costOf } from '../../src/language/cost';
import { foldsOf } from '../../src/language/folding';
import { hoverAt } from '../../src/language/hover/hover';
import { outlineOf } from '../../src/language/outline';
import { inactiveLines, problemsOf } from '../../src/language/problems';
import { rename, RenameError } from '../../src/language/rename';
import { definitionsAt } from '../../src/language/symbols';
import { editing } from '../support/editing';

const PIECES =
  `x y .z x.z x: .z: 1: 1f macro endm rept irp local if else endif equ set db ld mvi jp call 5 c a hl ix af'
  .comment .z80 include maclib syscalls F_OPEN extrn proc struct end , , ( ) < > + & ! : ; ' " $ # % * = /* */ é
  #define #defcont #ifdef define defc dup while x(y) x_y \\ { } @1 .3`.split(/\s+/);

const line = fc
  .array(fc.tuple(fc.constantFrom('', ' ', '\t', '\t'), fc.constantFrom(...PIECES)), { maxLength: 5 })
  .map((pairs) => pairs.flat().join(''));

function askEverything(source, position) {
  const isInside = ({ line, column, endColumn }) =>
    assert.ok(column >= 1 && column <= endColumn && endColumn <= source.textAt(line).length + 1);
  const hover = hoverAt(source, position);
  if (hover) isInside(hover.range);
  completionAt(source, position).suggestions.at(-1)?.documentation?.();
  definitionsAt(source, position);
  try {
    rename(source, position, 'fresh').ranges.forEach(isInside);
  } catch (error) {
    if (!(error instanceof RenameError)) throw error;
  }
}

describe('half-written source', () => {
  it('gets an answer to every question, at every place', () => {
    const sources = fc.tuple(fc.array(line, { maxLength: 8 }), fc.constantFrom(undefined, ...DIALECTS));
    const check = ([lines, dialect]) => {
      const { source, program } = editing(lines.join('\n'), { dialect });
      problemsOf(program);
      const ranges = [...foldsOf(source), ...outlineOf(source), ...inactiveLines(source)];
      for (const { first, last } of ranges) assert.ok(first >= 1 && first <= last && last <= lines.length);
      costOf(source, [{ first: 2, last: lines.length }]);
      lines.forEach((text, at) => {
        for (let column = 1; column <= text.length + 1; column += 2) askEverything(source, { line: at + 1, column });
      });
    };
    fc.assert(fc.property(sources, check), { seed: 7, numRuns: 150 * Number(process.env.FUZZ ?? 1) });
  });
});
