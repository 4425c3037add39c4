import { evaluateNumber } from '../expression/evaluate';
import { readArgument, readArguments, splitList } from '../macros/arguments';
import { readBody, type Macro } from '../macros/body';
import { expand, Expander } from '../macros/expand';
import { folded, foldsStrings } from '../macros/folding';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { closeConditionals } from './conditionals';
import { BORROWED, directive, type Label } from './types';

/** Reads a block's first line and then its body, which is passed over even if the first line is wrong. */
function readBlock<Head>(asm: Assembly, line: Line, readHead: () => Head) {
  let head: Head;
  try {
    head = readHead();
    line.expectEnd();
  } catch (mistake) {
    line.rest();
    readBody(asm, line);
    throw mistake;
  }
  return { head, body: readBody(asm, line) };
}

function defineMacro(asm: Assembly, line: Line, label: Label | undefined): void {
  const start = label?.start ?? line.skip();
  const { head, body } = readBlock(asm, line, () => {
    const name = label?.name ?? line.expectName("the macro's name");
    const parameters: string[] = [];
    if (!label) line.accept(',');
    while (!line.atEnd()) {
      parameters.push(line.expectName("a parameter's name"));
      line.accept(',');
    }
    return { name, parameters };
  });
  const macro: Macro = { ...head, body, line, start };
  const key = line.dialect.key(macro.name);
  asm.macros.set(key, macro);
  if (asm.log.firstPassOnly) asm.lastingMacros.set(key, macro);
  asm.log.mention(macro, line, start, start + macro.name.length, true);
}

function repeat(asm: Assembly, line: Line): void {
  const { head, body } = readBlock(asm, line, () => {
    const start = line.skip();
    const count = evaluateNumber(asm, line);
    if (count < 0 || count > 0xffff) line.fail(`cannot repeat ${count} times`, line.placeFrom(start));
    // pasmo and sjasmplus can name a counter, and pasmo its first value and step.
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
    turns: count,
    argumentsOf: (turn) => [String(first + turn * step)],
  });
}

function iterator(name: string, readItems: (asm: Assembly, line: Line) => string[]) {
  return (asm: Assembly, line: Line) => {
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
      turns: head.items.length,
      argumentsOf: (turn) => [head.items[turn]],
    });
  };
}

function listItems(asm: Assembly, line: Line): string[] {
  const items = line.peek() === '<' ? splitList(asm, line) : readArguments(asm, line);
  return items.length > 0 ? items : [''];
}

function characters(asm: Assembly, line: Line): string[] {
  const text = readArgument(asm, line);
  return text === '' && line.dialect.name === 'dri' ? [''] : [...text];
}

function exitMacro(asm: Assembly, line: Line): void {
  const { input } = asm;
  if (!(input instanceof Expander)) return line.fail('EXITM belongs inside a macro or a repeat block', line.whole());
  closeConditionals(asm, input.conditionalDepth);
  asm.leave();
}

function madeUpName(asm: Assembly, line: Line): string {
  const count = ++asm.localCount;
  return line.dialect.name === 'm80'
    ? `..${(count - 1).toString(16).toUpperCase().padStart(4, '0')}`
    : `??${String(count).padStart(4, '0')}`;
}

function local(asm: Assembly, line: Line): void {
  const { input } = asm;
  do {
    const key = line.dialect.key(line.expectName());
    if (input instanceof Expander) input.bind(key, madeUpName(asm, line));
    else if (!asm.symbols.scopes.declareLocal(key)) line.fail('LOCAL belongs inside a macro or a PROC', line.whole());
  } while (line.accept(','));
}

function shift(asm: Assembly, line: Line): void {
  const input = asm.inputs.findLast(({ expansion }) => expansion?.kind === 'macro');
  if (!(input instanceof Expander)) return line.fail('.SHIFT belongs inside a macro', line.whole());
  input.shift();
}

function strayEnd(_asm: Assembly, line: Line): void {
  line.fail('there is no macro or repeat block for this to end', line.whole());
}

export const MACRO_DIRECTIVES = [
  directive('MACRO', 'Defines a macro, with the parameters that follow', defineMacro, { namesLabel: true }),
  directive('REPT', 'Repeats a block a number of times', repeat),
  directive('DUP', 'The same as REPT', repeat, BORROWED),
  directive('IRP', 'Repeats a block for each item of a list', iterator('IRP', listItems)),
  directive('IRPC', 'Repeats a block for each character of a text', iterator('IRPC', characters)),
  directive('LOCAL', 'Makes names that are new in each expansion', local),
  directive('.SHIFT', "Moves a macro's arguments one place to the left", shift),
  directive('EXITM', 'Leaves a macro or a repeat block early', exitMacro),
  directive('ENDM', 'Ends a macro or a repeat block', strayEnd),
  directive('ENDR EDUP MEND', 'The same as ENDM', strayEnd, BORROWED),
];
