// One statement: any labels, then an instruction, a directive or a macro call.

import { HOW_TO_SET, type Assembly } from './assembly';
import { findDirective } from './directives';
import { skipStatement } from './directives/conditionals';
import { defineBytes } from './directives/data';
import { defineLabel } from './directives/definitions';
import type { Directive, Label } from './directives/types';
import { assembleIntel, intelMnemonics, z80LibraryMnemonics } from './encode/intel';
import { assembleZilog, zilogMnemonics } from './encode/zilog';
import { callMacro } from './macros/expand';
import { isDigit, wordEnd, type Line } from './source/line';
import { suspectLabel, unknownOperation } from './unknown';

/** The mnemonics whose operands look the same in both sets and mean something else. */
const AMBIGUOUS: Readonly<Record<string, string>> = {
  'intel JP': "Intel's mnemonics, in which JP is a jump if plus",
  'intel CP': "Intel's mnemonics, in which CP is a call if plus",
  'zilog JP': "Zilog's mnemonics, in which JP always jumps",
  'zilog CP': "Zilog's mnemonics, in which CP is a comparison",
};

function countInstruction(asm: Assembly, line: Line, name: string): void {
  if (line.caller) return;
  const set = asm.mnemonicsOf(line);
  asm.instructionCounts[set]++;
  const meaning = !asm.reading.mnemonicsCertain && !asm.chosenMnemonics && AMBIGUOUS[`${set} ${name}`];
  if (meaning) asm.log.warnOnce(line.whole(), `assuming ${meaning}; ${HOW_TO_SET}, or start with .8080 or .Z80`);
}

function findInstruction(asm: Assembly, line: Line, name: string): Directive | undefined {
  const isZilog = asm.mnemonicsOf(line) === 'zilog';
  const zilog = isZilog ? zilogMnemonics().get(name) : undefined;
  const intel = isZilog
    ? undefined
    : (intelMnemonics().get(name) ?? (asm.z80Library ? z80LibraryMnemonics().get(name) : undefined));
  if (!zilog && !intel) return undefined;
  return {
    run() {
      countInstruction(asm, line, name);
      if (zilog) assembleZilog(asm, line, zilog);
      else if (intel) assembleIntel(asm, line, intel);
    },
  };
}

/** What the name that has just been read would do as an operation. */
function findOperation(asm: Assembly, line: Line, name: string): Directive | undefined {
  const macro = asm.findMacro(name, line);
  if (macro) return { run: () => callMacro(asm, line, macro, name) };
  const upper = name.toUpperCase();
  // Zilog's SET has two operands, and the directive has one.
  if (upper === 'SET' && !hasComma(line)) return findDirective(upper);
  return findInstruction(asm, line, upper) ?? findDirective(upper);
}

function hasComma(line: Line): boolean {
  const start = line.position;
  const rest = line.rest();
  line.position = start;
  return rest.replace(/'[^']*'|"[^"]*"/g, '').includes(',');
}

/** Whether a word that could be an operation is, by what follows it, a label with no colon. */
function isLabelHere(asm: Assembly, line: Line, operation: Directive, start: number): boolean {
  const end = line.position;
  const givesWay = start === 0 && operation.native?.includes(line.dialect.name) === false;
  const first = line.peek().toUpperCase();
  // Only the directives that define a name can make a label of a reserved word.
  if (!givesWay && !(first !== '' && 'ADEMS=.'.includes(first))) return ((line.position = end), false);
  const second = line.operationName();
  const next = second.length > 2 || givesWay || second === '=' ? findOperation(asm, line, second) : undefined;
  const isLast = line.atEnd();
  line.position = end;
  if (givesWay && (next || (second === '' && isLast))) return true;
  if (!next?.namesLabel || (operation.takesText && start > 0)) return false;
  return (
    !isLast ||
    (start === 0 && second.toUpperCase() === 'MACRO') ||
    (second.toUpperCase() === 'MACRO' && asm.findMacro(line.text.slice(start, end), line) !== undefined)
  );
}

/** Passes a line number, or the whole of a line that is a `*` comment or a `$` listing control. */
function skipMargin(line: Line): void {
  const first = line.peek();
  if (isDigit(first) && line.dialect.name !== 'm80') {
    const end = wordEnd(line.text, line.position);
    if (/^\d+$/.test(line.text.slice(line.position, end)) && !isNumberedLabel(line, end)) line.position = end;
  } else if (first === '*' && !/^\*(include|maclib)\s/i.test(line.text)) {
    line.skipComment();
  } else if (
    first === '$' &&
    /^\s*\$\s*([-+*]\s*[a-z]|(eject|title|(no)?(list|gen|cond|paging|macrofile))\b)/i.test(line.text)
  ) {
    line.restOfLine();
  }
}

function isNumberedLabel(line: Line, end: number): boolean {
  return line.dialect.name === 'zilog' && (line.text[end] === ':' || (line.position === 0 && end <= 2));
}

function readLabel(line: Line, name: string, start: number): Label {
  const hasColon = line.accept(':');
  const isPublic = hasColon && line.text[line.position] === ':' && line.accept(':');
  return { name, start, hasColon, isPublic };
}

function perform(asm: Assembly, line: Line, operation: Directive, start: number, label: Label | undefined): void {
  if (line.inComment) {
    asm.log.warn(line.place(start), 'a "!" ends a comment in the dri dialect, so this is assembled');
  }
  if (label && !operation.namesLabel && !operation.placesLabel) defineLabel(asm, line, label);
  operation.run(asm, line, label);
  if (!line.atEnd()) line.fail(`unexpected ${line.quoteNext()} after the end of the statement`);
  const { unresolved } = asm.symbols;
  if (typeof unresolved === 'string' && asm.pass > 1)
    asm.log.consequence(
      line.whole(),
      `"${unresolved}" has no value: it depends on itself, or on a name that is not defined in time`,
    );
}

/** To M80 a statement with no operation is a list of bytes. */
function isBareData(asm: Assembly, line: Line, name: string, start: number): boolean {
  if (line.dialect.name !== 'm80') return false;
  if (name === '') return /[\d'"(-]/.test(line.peek());
  const symbol = start > 0 && line.peek() !== ':' ? asm.symbols.find(name, line) : undefined;
  return symbol !== undefined && symbol.kind !== 'label' && line.peekName() === '' && line.peek() !== '=';
}

export function assembleStatement(asm: Assembly, line: Line): void {
  if (line.position === 0) skipMargin(line);
  if (asm.conditionals.skipping) return skipStatement(asm, line);
  let label: Label | undefined;
  while (!line.atEnd()) {
    const start = line.position;
    const name = line.operationName() || (label ? '' : numberedLabel(line));
    const colon = line.text[line.position] === ':' && line.text[line.position + 1] !== '=';
    // In the zilog dialect a colon also separates statements.
    const mayOperate =
      !colon ||
      (line.dialect.name === 'zilog' &&
        start > 0 &&
        (label !== undefined || /^:\s*[a-z]/i.test(line.text.slice(line.position))));
    const operation = mayOperate && name !== '' ? findOperation(asm, line, name) : undefined;
    if (operation && (label || !isLabelHere(asm, line, operation, start)))
      return perform(asm, line, operation, start, label);
    if (!operation && isBareData(asm, line, name, start)) {
      line.position = start;
      return perform(asm, line, { run: defineBytes }, start, label);
    }
    if (line.inComment && (!colon || name === '')) return line.skipToSeparator();
    if (name === '' || (label && !colon)) return failUnknown(asm, line, name, start, label);
    if (label) defineLabel(asm, line, label);
    label = readLabel(line, name, start);
  }
  if (!label || line.inComment) return;
  const symbol = defineLabel(asm, line, label);
  if (!label.hasColon && !symbol.use && asm.pass > 1) suspectLabel(asm, line, label);
}

function numberedLabel(line: Line): string {
  const start = line.position;
  const digits = line.dialect.name === 'zilog' ? (/^\d+(?![\w$])/.exec(line.text.slice(start))?.[0] ?? '') : '';
  line.position += digits.length;
  return digits;
}

/** With no colon, either of the first two words may be the one that was meant as an operation. */
function failUnknown(asm: Assembly, line: Line, name: string, start: number, label: Label | undefined): never {
  const blamesLabel = label && !label.hasColon && (label.start > 0 || name === '' || line.peek() === ',');
  if (blamesLabel) return line.fail(unknownOperation(asm, line, label.name), line.place(label.start));
  if (label) defineLabel(asm, line, label);
  if (name === '') return line.fail(`expected a label or an instruction ${line.describeNext()}`);
  return line.fail(unknownOperation(asm, line, name), line.place(start));
}
