import { Mistake } from '../diagnostics/errors';
import { evaluate } from '../expression/evaluate';
import { sameValue } from '../expression/value';
import { LIMITS } from '../limits';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import type { AsmSymbol } from '../symbols/symbol-table';
import { BORROWED, directive, M80, ZILOG, type Label } from './types';

export function defineLabel(asm: Assembly, line: Line, { name, start, isPublic }: Label): AsmSymbol {
  const symbol = asm.symbols.define(name, 'label', asm.output.here(), line, start);
  if (symbol.line === line) symbol.pieceIndex = asm.output.pieces.length;
  if (isPublic) asm.symbols.declarePublic(name, line, start);
  return symbol;
}

function assign(asm: Assembly, line: Line, label: Label | undefined, kind: 'constant' | 'variable'): void {
  if (!label) return line.fail('this needs a name in front of it', line.whole());
  const { symbols, output } = asm;
  const isHere = line.peek() === '$';
  let value;
  try {
    value = evaluate(asm, line);
    if (symbols.unresolved && kind === 'constant') value = undefined;
  } finally {
    // After a mistake the name exists all the same, so that its uses are not blamed too.
    const symbol = symbols.define(label.name, kind, (line.value = value), line, label.start);
    symbol.pieceIndex =
      isHere && kind === 'constant' && sameValue(value, output.here()) ? output.pieces.length : undefined;
  }
  if (label.isPublic) symbols.declarePublic(label.name, line, label.start);
}

function define(asm: Assembly, line: Line): void {
  const start = line.skip();
  const name = line.expectName();
  if (line.atEnd()) asm.symbols.define(name, 'variable', 1, line, start);
  else assign(asm, line, { name, start, hasColon: false, isPublic: false }, 'variable');
}

/** Reads a list of names that modules share. */
function eachName(asm: Assembly, line: Line, act: (name: string, start: number) => void): void {
  do {
    const start = line.skip();
    const name = line.expectName();
    // The module's own bytes do not show this difference, but what it links to does.
    if (line.dialect.name === 'm80' && asm.reading.mnemonics === 'intel' && name.includes('$', 1))
      asm.assume(line, start, 'a $ is part of a name, where RMAC leaves it out');
    act(name, start);
  } while (line.accept(','));
}

function declarePublic(asm: Assembly, line: Line): void {
  eachName(asm, line, (name, start) => asm.symbols.declarePublic(name, line, start));
}

function declareExternal(asm: Assembly, line: Line): void {
  eachName(asm, line, (name, start) => asm.symbols.declareExternal(name, line, start));
}

function checkDepth(asm: Assembly, line: Line): void {
  if (asm.symbols.scopes.depth < LIMITS.scopeDepth) return;
  throw new Mistake(line.whole(), `PROC and MODULE blocks nest more than ${LIMITS.scopeDepth} deep`, true);
}

function openProc(asm: Assembly, line: Line): void {
  checkDepth(asm, line);
  asm.symbols.scopes.open(true);
}

function openModule(asm: Assembly, line: Line): void {
  checkDepth(asm, line);
  asm.symbols.scopes.modules.push(line.expectName());
}

function closeProc(asm: Assembly, line: Line): void {
  if (!asm.symbols.scopes.close(true)) line.fail('there is no PROC for this to end', line.whole());
}

function closeModule(asm: Assembly, line: Line): void {
  if (asm.symbols.scopes.modules.pop() === undefined) line.fail('there is no MODULE for this to end', line.whole());
}

const variable = (asm: Assembly, line: Line, label: Label | undefined) => assign(asm, line, label, 'variable');

export const DEFINITION_DIRECTIVES = [
  directive('EQU', 'Gives a name a value for good', (asm, line, label) => assign(asm, line, label, 'constant'), {
    namesLabel: true,
  }),
  directive('SET = :=', 'Gives a name a value that may be changed later', variable, { namesLabel: true }),
  directive('DEFL ASET', 'The same as SET', variable, { ...M80, namesLabel: true }),
  directive('DEFINE', 'Sets the name that follows to a value, or to 1', define, BORROWED),
  directive('PUBLIC', 'Lets other modules use these names', declarePublic),
  directive('GLOBAL ENTRY', 'The same as PUBLIC', declarePublic, M80),
  directive('EXTRN', 'Declares names that another module defines', declareExternal),
  directive('EXT EXTERN EXTERNAL', 'The same as EXTRN', declareExternal, M80),
  directive('PROC', 'Starts a block that can have LOCAL names', openProc, ZILOG),
  directive('ENDP', 'Ends a PROC', closeProc, ZILOG),
  directive('MODULE', 'Puts a name and a dot in front of the labels that follow', openModule, BORROWED),
  directive('ENDMODULE', 'Ends a MODULE', closeModule, ZILOG),
];
