import { evaluateNumber } from '../expression/evaluate';
import { readArgument } from '../macros/arguments';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { BORROWED, directive, M80, NOT_DRI, type Directive } from './types';

interface Conditional {
  readonly line: Line;
  /** The current branch is assembled. */
  active: boolean;
  /** No later branch may be. */
  settled: boolean;
  hasElse: boolean;
  /** IF1 or IF2, outside anything else that only the first pass reads. */
  readonly testsPass: boolean;
  /** Called at its end, if it was assembled. */
  close?: () => void;
}

export class Conditionals {
  /** Innermost last. */
  readonly open: Conditional[] = [];

  get skipping(): boolean {
    return this.open.length > 0 && !this.open[this.open.length - 1].active;
  }
}

type Test = (asm: Assembly, line: Line, conditional: Conditional) => boolean;

function enterBranch(asm: Assembly, line: Line, conditional: Conditional, test: Test): void {
  conditional.active = false;
  if (conditional.settled) line.rest();
  else conditional.settled = conditional.active = test(asm, line, conditional);
  if (conditional.testsPass) asm.log.firstPassOnly = conditional.active && asm.pass === 1;
}

function opener(test: Test, byPass = false) {
  return (asm: Assembly, line: Line) => {
    const { conditionals, log } = asm;
    const conditional = {
      line,
      active: false,
      settled: conditionals.skipping,
      hasElse: false,
      testsPass: byPass && !log.firstPassOnly,
    };
    conditionals.open.push(conditional);
    enterBranch(asm, line, conditional, test);
  };
}

function innermost(asm: Assembly, line: Line): Conditional {
  return asm.conditionals.open.at(-1) ?? line.fail('there is no IF for this to belong to', line.whole());
}

function alternative(test: Test, isLast: boolean) {
  return (asm: Assembly, line: Line) => {
    const conditional = innermost(asm, line);
    if (conditional.hasElse) line.fail(`the IF on line ${conditional.line.line} already has an ELSE`, line.whole());
    conditional.hasElse = isLast;
    enterBranch(asm, line, conditional, test);
  };
}

/** Ends the conditionals that are open inside the outermost `depth`. */
export function closeConditionals(asm: Assembly, depth: number): void {
  for (const { testsPass, close } of asm.conditionals.open.splice(depth)) {
    if (testsPass) asm.log.firstPassOnly = false;
    close?.();
  }
}

function endIf(asm: Assembly, line: Line): void {
  innermost(asm, line);
  closeConditionals(asm, asm.conditionals.open.length - 1);
  // People repeat the condition here, and the period assemblers let them.
  line.rest();
}

const isTrue: Test = (asm, line) => {
  const start = line.skip();
  const value = evaluateNumber(asm, line);
  const byLowBit = line.dialect.name === 'dri';
  // NOT 1 is false to MAC and true to the others.
  if (value !== 0 && value % 2 === 0)
    asm.assume(line, start, byLowBit ? 'IF looks only at bit 0' : 'IF takes any value but 0 as true');
  return (byLowBit ? value & 1 : value) !== 0;
};

const isZero: Test = (asm, line) => evaluateNumber(asm, line) === 0;
const isDefined: Test = (asm, line) => asm.symbols.isDefined(line.expectName(), line);
const isBlank: Test = (asm, line) => readArgument(asm, line) === '';

const isUndefined: Test = (asm, line, conditional) => {
  const name = line.expectName();
  if (asm.symbols.isDefined(name, line)) return false;
  conditional.close = () => {
    const symbol = asm.symbols.find(name, line);
    if (symbol?.pass === asm.pass) symbol.isGuard = true;
  };
  return true;
};

const areIdentical: Test = (asm, line) => {
  const first = readArgument(asm, line);
  line.expect(',');
  // To M80 two blanks differ.
  return first === readArgument(asm, line) && first !== '';
};

const not =
  (test: Test): Test =>
  (...parameters) =>
    !test(...parameters);

export const CONDITIONAL_DIRECTIVES: readonly Directive[] = [
  directive('IF', 'Assembles what follows if a value is true', opener(isTrue)),
  directive('IFT COND', 'The same as IF', opener(isTrue), M80),
  directive('IFE IFF IFN', 'Assembles what follows if a value is 0', opener(isZero), M80),
  directive(
    'IF1',
    'Assembles what follows in the first pass',
    opener((asm) => asm.pass === 1, true),
    M80,
  ),
  directive(
    'IF2',
    'Assembles what follows after the first pass',
    opener((asm) => asm.pass > 1, true),
    M80,
  ),
  directive('IFDEF', 'Assembles what follows if a name is defined', opener(isDefined), NOT_DRI),
  directive('IFNDEF', 'Assembles what follows unless a name is defined', opener(isUndefined), NOT_DRI),
  directive('IFB', 'Assembles what follows if <text> is blank', opener(isBlank), M80),
  directive('IFNB', 'Assembles what follows unless <text> is blank', opener(not(isBlank)), M80),
  directive('IFIDN', 'Assembles what follows if <one>,<other> are the same text', opener(areIdentical), M80),
  directive('IFDIF', 'Assembles what follows if <one>,<other> differ', opener(not(areIdentical)), M80),
  directive('ELSEIF ELIF', 'Starts a branch with a condition of its own', alternative(isTrue, false), BORROWED),
  directive(
    'ELSE',
    'Starts the branch for when the condition is false',
    alternative(() => true, true),
  ),
  directive('ENDIF', 'Ends a conditional', endIf),
  directive('ENDC', 'The same as ENDIF', endIf, M80),
];

let byName: ReadonlyMap<string, Directive> | undefined;

/** In a false branch only the conditionals themselves are read. */
export function skipStatement(asm: Assembly, line: Line): void {
  const conditionals = (byName ??= new Map(
    CONDITIONAL_DIRECTIVES.flatMap((entry) => entry.names.map((name) => [name, entry] as const)),
  ));
  const isFirst = line.text.slice(0, line.position).trim() === '';
  const name = line.seekOperation((word, start) => {
    const entry = conditionals.get(word);
    return (
      entry !== undefined &&
      !(start === 0 && entry.native?.includes(line.dialect.name) === false && line.dialect.name === 'dri') &&
      !asm.findMacro(word, line)
    );
  });
  const depth = asm.conditionals.open.length;
  const isOutermost = depth === 1 || asm.conditionals.open[depth - 2].active;
  conditionals.get(name)?.run(asm, line, undefined);
  if (isFirst) line.skipped = name === '' || !isOutermost || asm.conditionals.open.length > depth;
  line.rest();
}
