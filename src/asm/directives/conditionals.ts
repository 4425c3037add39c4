import { evaluateNumber } from '../expression/evaluate';
import { calculate, type Operator } from '../expression/value';
import { readArgument } from '../macros/arguments';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { substitute } from '../substitution/substitute';
import { BORROWED, directive, M80, EXTENDED, isReserved, type Directive, type Traits } from './types';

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

export type Test = (asm: Assembly, line: Line, conditional: Conditional) => boolean;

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

function readCondition(asm: Assembly, line: Line): number {
  // An ELSEIF is met in a false branch, where nothing has been substituted.
  substitute(asm, line);
  asm.inCondition = true;
  return evaluateNumber(asm, line);
}

const isTrue: Test = (asm, line) => {
  const start = line.skip();
  const value = readCondition(asm, line);
  const byLowBit = line.dialect.expressions.ifTestsLowBit;
  // NOT 1 is false to MAC and true to the others.
  if (value !== 0 && value % 2 === 0)
    asm.assume(line, start, byLowBit ? 'IF looks only at bit 0' : 'IF takes any value but 0 as true');
  return (byLowBit ? value & 1 : value) !== 0;
};

const isZero: Test = (asm, line) => readCondition(asm, line) === 0;
export const isDefined: Test = (asm, line) => asm.isDefined(line.expectName(), line);
const isBlank: Test = (asm, line) => readArgument(asm, line) === '';

const isUndefined: Test = (asm, line, conditional) => {
  const name = line.expectName();
  if (asm.isDefined(name, line)) return false;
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

export const negated =
  (test: Test): Test =>
  (...parameters) =>
    !test(...parameters);

const IS_CONDITIONAL: Traits = { isConditional: true };

/** A directive that opens a conditional. */
export function conditional(names: string, description: string, test: Test, traits: Traits = {}): Directive {
  return directive(names, description, opener(test), { ...traits, ...IS_CONDITIONAL });
}

/** Takes two values, and applies an operator to them. */
export function ofTwo(asm: Assembly, line: Line, operator: Operator): number {
  const first = evaluateNumber(asm, line);
  line.expect(',');
  return calculate(operator, first, evaluateNumber(asm, line), 'c');
}

export function comparison(name: string, operator: Operator, meaning: string): Directive {
  const description = `Assembles what follows if one value ${meaning} another`;
  return conditional(name, description, (asm, line) => ofTwo(asm, line, operator) !== 0);
}

/** One that starts another branch, with a test of its own. */
export function branch(names: string, description: string, test: Test): Directive {
  return directive(names, description, alternative(test, false), { ...BORROWED, ...IS_CONDITIONAL });
}

function onPass(name: string, description: string, test: Test): Directive {
  return directive(name, description, opener(test, true), { ...M80, ...IS_CONDITIONAL });
}

export const CONDITIONAL_DIRECTIVES: readonly Directive[] = [
  conditional('IF', 'Assembles what follows if a value is true', isTrue),
  conditional('IFT COND', 'The same as IF', isTrue, M80),
  conditional('IFE IFF IFN', 'Assembles what follows if a value is 0', isZero, M80),
  onPass('IF1', 'Assembles what follows in the first pass', (asm) => asm.pass === 1),
  onPass('IF2', 'Assembles what follows after the first pass', (asm) => asm.pass > 1),
  conditional('IFDEF', 'Assembles what follows if a name is defined', isDefined, EXTENDED),
  conditional('IFNDEF', 'Assembles what follows unless a name is defined', isUndefined, EXTENDED),
  conditional('IFB', 'Assembles what follows if <text> is blank', isBlank, M80),
  conditional('IFNB', 'Assembles what follows unless <text> is blank', negated(isBlank), M80),
  conditional('IFIDN', 'Assembles what follows if <one>,<other> are the same text', areIdentical, M80),
  conditional('IFDIF', 'Assembles what follows if <one>,<other> differ', negated(areIdentical), M80),
  branch('ELSEIF ELIF', 'Starts a branch with a condition of its own', isTrue),
  directive(
    'ELSE',
    'Starts the branch for when the condition is false',
    alternative(() => true, true),
    IS_CONDITIONAL,
  ),
  directive('ENDIF', 'Ends a conditional', endIf, IS_CONDITIONAL),
  directive('ENDC', 'The same as ENDIF', endIf, { ...M80, ...IS_CONDITIONAL }),
];

/** In a false branch only the conditionals themselves are read. */
export function skipStatement(asm: Assembly, line: Line): void {
  const { directives, lines } = line.dialect;
  const isFirst = line.text.slice(0, line.position).trim() === '';
  const name = line.seekOperation((word, start) => {
    const entry = directives.table.find(word);
    if (!entry?.isConditional || asm.findMacro(word, line)) return false;
    if (start > 0 || !/^\w/.test(line.text) || isReserved(entry, directives.reserved)) return true;
    return directives.borrows && (!lines.labelsInFirstColumn || lines.directivesInFirstColumn);
  });
  const depth = asm.conditionals.open.length;
  const isOutermost = depth === 1 || asm.conditionals.open[depth - 2].active;
  if (name) directives.table.find(name)?.run(asm, line, undefined);
  if (isFirst) line.skipped = name === '' || !isOutermost || asm.conditionals.open.length > depth;
  line.rest();
}
