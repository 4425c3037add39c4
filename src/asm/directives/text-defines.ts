// The directives that make a name stand for text.

import { readArguments } from '../macros/arguments';
import type { Assembly } from '../passes/assembly';
import { stringEnd } from '../source/characters';
import type { Line } from '../source/line';
import type { TextDefine } from '../substitution/text-defines';
import { assignConstant } from './definitions';
import { directive, type Operation } from './types';

function add(asm: Assembly, define: TextDefine): void {
  const { line, start, name } = define;
  asm.defines.add(define);
  asm.log.mention(define, line, start, start + name.length, true);
  line.substitutedTo = line.position;
}

/** Takes the rest of the line, separators and all, and leaves out any comment. */
function readWholeLine(line: Line): string {
  const { text, position: start } = line;
  let end = start;
  while (end < text.length && text[end] !== ';') end = Math.max(end + 1, stringEnd(text, end, line.dialect));
  line.position = text.length;
  return text.slice(start, end).trimEnd();
}

function readParameters(line: Line): string[] | undefined {
  if (line.text[line.position] !== '(') return undefined;
  const parameters: string[] = [];
  for (line.position++; !line.accept(')'); line.accept(',')) parameters.push(line.expectName("a parameter's name"));
  return parameters;
}

/** As in C. */
function defineToEndOfLine(asm: Assembly, line: Line): void {
  const start = line.skip();
  const name = line.expectName();
  const parameters = readParameters(line);
  const define = { name, parameters, text: readWholeLine(line).trimStart(), line, start };
  const known = asm.defines.find(name, line);
  if (!known) return add(asm, define);
  asm.defines.last = define;
  if (known.text !== define.text)
    asm.log.warn(line.place(start), `${name} already stands for other text, and keeps that, as in TASM`);
}

function continueDefine(asm: Assembly, line: Line): void {
  const last = asm.defines.last ?? line.fail('there is no #DEFINE for this to continue', line.whole());
  last.text += readWholeLine(line);
}

export function undefine(asm: Assembly, line: Line): void {
  if (line.accept('*')) return asm.defines.all.clear();
  do {
    const name = line.expectName();
    if (asm.isDefined(name, line) && !asm.defines.remove(name, line)) asm.symbols.forget(name, line);
  } while (line.accept(','));
}

/** A `+` straight after the directive lets it change what is there. */
function readHead(asm: Assembly, line: Line) {
  const mayChange = line.text[line.position] === '+' && line.accept('+');
  const start = line.skip();
  const name = line.expectName();
  const known = asm.defines.find(name, line);
  if (known && !mayChange)
    line.fail(`${name} is already defined; to change it, write + after the directive`, line.place(start));
  return { name, start, known };
}

function defineToEndOfStatement(asm: Assembly, line: Line): void {
  const { name, start } = readHead(asm, line);
  add(asm, { name, text: line.rest(), line, start });
}

function defineArray(asm: Assembly, line: Line): void {
  const { name, start, known } = readHead(asm, line);
  const items = readArguments(asm, line);
  if (known?.items) known.items.push(...items);
  else add(asm, { name, text: '', items, line, start });
}

/** An EQU that makes its name stand for the operand's text, if that has a form which is no value. */
export function equateOrAlias(form: RegExp): Operation['run'] {
  return (asm, line, label) => {
    const start = line.skip();
    const text = line.rest();
    if (label && form.test(text) && !asm.symbols.find(text, line))
      return add(asm, { name: label.name, text, line, start: label.start });
    line.position = start;
    assignConstant(asm, line, label);
  };
}

export const C_DEFINE_DIRECTIVES = [
  directive('#DEFINE', 'Makes a name, with any (parameters), stand for the rest of the line', defineToEndOfLine),
  directive('#DEFCONT', 'Adds the rest of the line to the last #DEFINE', continueDefine),
  directive('#UNDEF #UNDEFINE', 'Forgets a #DEFINE', undefine),
];

export const DEFINE_DIRECTIVES = [
  directive('DEFINE', 'Makes a name stand for text; DEFINE+ may change it', defineToEndOfStatement),
  directive('DEFARRAY', 'Makes NAME[index] stand for each item of a list; DEFARRAY+ adds to it', defineArray),
  directive('UNDEFINE', 'Forgets a DEFINE, or with * all of them', undefine),
];
