import { Mistake } from '../diagnostics/errors';
import { evaluate } from '../expression/evaluate';
import { offsetBy, sameValue } from '../expression/value';
import { LIMITS } from '../limits';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import type { AsmSymbol } from '../symbols/symbol-table';
import { BORROWED, directive, M80, MODERN, type Label } from './types';

export function defineLabel(asm: Assembly, line: Line, label: Label): AsmSymbol {
  const { name, start, isPublic, keepsScope, offset = 0 } = label;
  const { symbols, output } = asm;
  const value =
    offset === 'operand'
      ? (asm.operandAddress ?? line.fail('+* needs an instruction with a value in it', line.place(start)))
      : offset === 0
        ? output.here()
        : offsetBy(output.here(), offset);
  const symbol = symbols.define(name, 'label', value, line, start, !keepsScope);
  if (symbol.line === line && offset === 0) symbol.pieceIndex = output.pieces.length;
  if (isPublic) symbols.declarePublic(name, line, start);
  return symbol;
}

export function requireLabel(line: Line, label: Label | undefined): Label {
  return label ?? line.fail('this needs a name in front of it', line.whole());
}

/** Takes the name that a directive defines, where that follows the directive. */
export function readDefinedName(line: Line): Label {
  return { start: line.skip(), name: line.expectName(), hasColon: false, isPublic: false };
}

export function assign(asm: Assembly, line: Line, given: Label | undefined, kind: 'constant' | 'variable'): void {
  const label = requireLabel(line, given);
  const { symbols, output } = asm;
  const isHere = line.peek() === '$';
  let value;
  try {
    value = evaluate(asm, line);
    if (symbols.unresolved && kind === 'constant') value = undefined;
  } finally {
    // After a mistake the name exists all the same, so that its uses are not blamed too.
    const owns = line.dialect.names.constantsOwnLocals && !label.keepsScope;
    const symbol = symbols.define(label.name, kind, (line.value = value), line, label.start, owns);
    symbol.pieceIndex =
      isHere && kind === 'constant' && sameValue(value, output.here()) ? output.pieces.length : undefined;
  }
  if (label.isPublic) symbols.declarePublic(label.name, line, label.start);
}

function define(asm: Assembly, line: Line): void {
  const label = readDefinedName(line);
  if (line.atEnd()) asm.symbols.define(label.name, 'variable', 1, line, label.start);
  else assign(asm, line, label, 'variable');
}

/** Reads a list of names that modules share. */
function eachName(asm: Assembly, line: Line, act: (name: string, start: number) => void): void {
  do {
    const start = line.skip();
    const name = line.expectName();
    // The module's own bytes do not show this difference, but what it links to does.
    if (asm.reading.mnemonics === 'intel' && line.dialect.names.key(name).includes('$', 1))
      asm.assume(line, start, 'a $ is part of a name, where RMAC leaves it out');
    act(name, start);
  } while (line.accept(','));
}

export function declarePublic(asm: Assembly, line: Line): void {
  eachName(asm, line, (name, start) => asm.symbols.declarePublic(name, line, start));
}

export function declareExternal(asm: Assembly, line: Line): void {
  eachName(asm, line, (name, start) => asm.symbols.declareExternal(name, line, start));
}

/** Public if the module defines it, as the last pass shows, and otherwise external. */
export function declareShared(asm: Assembly, line: Line): void {
  eachName(asm, line, (name, start) => {
    const isOwn = (asm.symbols.find(name, line)?.kind ?? 'external') !== 'external';
    if (isOwn) asm.symbols.declarePublic(name, line, start);
    else if (asm.pass > 1) asm.symbols.declareExternal(name, line, start);
  });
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
  asm.symbols.scopes.openModule(line.expectName());
}

function closeProc(asm: Assembly, line: Line): void {
  if (!asm.symbols.scopes.close(true)) line.fail('there is no PROC for this to end', line.whole());
}

export function closeModule(asm: Assembly, line: Line): void {
  if (!asm.symbols.scopes.closeModule()) line.fail('there is no MODULE for this to end', line.whole());
}

export const assignConstant = (asm: Assembly, line: Line, label: Label | undefined) =>
  assign(asm, line, label, 'constant');
const variable = (asm: Assembly, line: Line, label: Label | undefined) => assign(asm, line, label, 'variable');

export const DEFINITION_DIRECTIVES = [
  directive('EQU', 'Gives a name a value for good', assignConstant, {
    namesLabel: true,
  }),
  directive('SET = :=', 'Gives a name a value that may be changed later', variable, { namesLabel: true }),
  directive('DEFL ASET', 'The same as SET', variable, { ...M80, namesLabel: true }),
  directive('DEFINE', 'Sets the name that follows to a value, or to 1', define, BORROWED),
  directive('PUBLIC', 'Lets other modules use these names', declarePublic),
  directive('GLOBAL ENTRY', 'The same as PUBLIC', declarePublic, M80),
  directive('EXTRN', 'Declares names that another module defines', declareExternal),
  directive('EXT EXTERN EXTERNAL', 'The same as EXTRN', declareExternal, M80),
  directive('PROC', 'Starts a block that can have LOCAL names', openProc, MODERN),
  directive('ENDP', 'Ends a PROC', closeProc, MODERN),
  directive('MODULE', 'Puts a name and a dot in front of the labels that follow', openModule, BORROWED),
  directive('ENDMODULE', 'Ends a MODULE', closeModule, MODERN),
];
