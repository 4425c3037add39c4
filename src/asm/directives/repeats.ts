// Blocks that are assembled several times.

import { evaluateNumber } from '../expression/evaluate';
import { readArgument, readArguments, splitList } from '../macros/arguments';
import { readBlock, type Body } from '../macros/body';
import { expand } from '../macros/expand';
import { folded, foldsStrings } from '../macros/folding';
import { Template } from '../macros/template';
import type { Assembly } from '../passes/assembly';
import { isDigit } from '../source/characters';
import type { Line } from '../source/line';
import { BORROWED, directive, type Operation } from './types';

const MOST_TURNS = 0xffff;

function readCount(asm: Assembly, line: Line): number {
  const start = line.skip();
  const count = evaluateNumber(asm, line);
  if (count < 0 || count > MOST_TURNS) line.fail(`cannot repeat ${count} times`, line.placeFrom(start));
  return count;
}

/** Assembles a body for as long as `goesOn` says, before each turn. */
function repeatWhile(asm: Assembly, line: Line, name: string, body: Body, goesOn: (turn: number) => boolean): void {
  expand(asm, line, {
    kind: 'repeat',
    name,
    body,
    parameters: [],
    argumentsOf: (turn) => (goesOn(turn) ? [] : undefined),
  });
}

function repeat(asm: Assembly, line: Line): void {
  const { head, body } = readBlock(asm, line, () => {
    const count = readCount(asm, line);
    // pasmo can name a counter, its first value and its step.
    const counter = line.accept(',') ? [line.expectName()] : [];
    const [first, step] = [0, 1].map((otherwise) => (line.accept(',') ? evaluateNumber(asm, line) : otherwise));
    return { count, counter, first, step };
  });
  const { count, counter, first, step } = head;
  expand(asm, line, {
    kind: 'repeat',
    name: 'REPT',
    body,
    parameters: counter,
    argumentsOf: (turn) => (turn < count ? [String(first + turn * step)] : undefined),
  });
}

/** The counter that may follow the count is a variable. */
export function repeatWithVariable(asm: Assembly, line: Line): void {
  const { head, body } = readBlock(asm, line, () => {
    const count = readCount(asm, line);
    const isNamed = line.accept(',');
    return { count, start: line.skip(), name: isNamed ? line.expectName() : undefined };
  });
  repeatWhile(asm, line, 'DUP', body, (turn) => {
    if (head.name && turn < head.count) asm.symbols.define(head.name, 'variable', turn, line, head.start);
    return turn < head.count;
  });
}

export function repeatOnCondition(asm: Assembly, line: Line): void {
  const { head, body } = readBlock(asm, line, () => {
    const start = line.skip();
    evaluateNumber(asm, line);
    const end = line.position;
    return { start, end, limit: line.accept(',') ? evaluateNumber(asm, line) : Infinity };
  });
  repeatWhile(asm, line, 'WHILE', body, (turn) => {
    asm.symbols.unresolved = false;
    const holds = evaluateNumber(asm, line.part(head.start, head.end)) !== 0 && !asm.symbols.unresolved;
    if (holds && turn >= head.limit)
      asm.log.error(line.whole(), `this WHILE goes on past its limit of ${head.limit} turns`);
    return holds && turn < head.limit;
  });
}

/** Whether a dot and a count are next, as in `.3 INC A`. */
export function startsRepeat({ text, position, dialect }: Line): boolean {
  return (
    text[position] === '.' &&
    dialect.lines.hasMarks &&
    (isDigit(text.charAt(position + 1)) || text[position + 1] === '(')
  );
}

export function repeatStatement(asm: Assembly, line: Line): void {
  const start = ++line.position;
  let end = start;
  for (let depth = 0; end < line.text.length && (depth > 0 || line.text[end] > ' '); end++)
    depth += Number(line.text[end] === '(') - Number(line.text[end] === ')');
  const count = readCount(asm, line.part(start, end));
  line.position = end;
  const statement = ' '.repeat(line.skip()) + line.rest();
  const body = { lines: [new Template(line, statement, false)], innerNames: new Set<string>(), endLine: line.line };
  repeatWhile(asm, line, 'repetition', body, (turn) => turn < count);
}

export function iterator(name: string, readItems: (asm: Assembly, line: Line) => string[]): Operation['run'] {
  return (asm, line) => {
    const { head, body } = readBlock(asm, line, () => {
      const parameter = line.expectName("a parameter's name");
      line.expect(',');
      const items = readItems(asm, line);
      return { parameter, items: foldsStrings(asm, line) ? items.map(folded) : items };
    });
    expand(asm, line, {
      kind: 'repeat',
      name,
      body,
      parameters: [head.parameter],
      argumentsOf: (turn) => (turn < head.items.length ? [head.items[turn]] : undefined),
    });
  };
}

function listItems(asm: Assembly, line: Line): string[] {
  const items = line.peek() === '<' ? splitList(asm, line) : readArguments(asm, line);
  return items.length > 0 ? items : [''];
}

function characters(asm: Assembly, line: Line): string[] {
  const text = readArgument(asm, line);
  return text === '' && line.dialect.macros.iteratesOverNothing ? [''] : [...text];
}

export const REPEAT_DIRECTIVES = [
  directive('REPT', 'Repeats a block a number of times', repeat),
  directive('DUP', 'The same as REPT', repeat, BORROWED),
  directive('IRP', 'Repeats a block for each item of a list', iterator('IRP', listItems)),
  directive('IRPC', 'Repeats a block for each character of a text', iterator('IRPC', characters)),
];
