// One statement: any labels, then an instruction, a directive or a macro call.

import { skipStatement } from '../directives/conditionals';
import { defineBytes } from '../directives/data';
import { defineLabel } from '../directives/definitions';
import { repeatStatement, startsRepeat } from '../directives/repeats';
import type { Label, Operation } from '../directives/types';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { substitute } from '../substitution/substitute';
import { finishLabel, hasLabelColon, isLabelAfterAll, readMarkedLabel, readNumberedLabel, skipMargin } from './labels';
import { findOperation } from './operations';
import { suspectLabel, unknownOperation } from './unknown';

function perform(asm: Assembly, line: Line, operation: Operation, start: number, label: Label | undefined): void {
  if (line.inComment) {
    asm.hasAssumed = true;
    asm.log.warn(line.place(start), 'a "!" ends a comment in the dri dialect, so this is assembled');
  }
  const isPlain = label && !operation.namesLabel && !operation.placesLabel;
  if (isPlain && label.offset !== 'operand') defineLabel(asm, line, label);
  operation.run(asm, line, label);
  if (isPlain && label.offset === 'operand') defineLabel(asm, line, label);
  line.expectEnd();
  const { unresolved } = asm.symbols;
  if (typeof unresolved !== 'string' || asm.pass === 1) return;
  const cause = 'it depends on itself, or on a name that is not defined in time';
  asm.log.consequence(line.whole(), `"${unresolved}" has no value: ${cause}`);
}

/** To M80 a statement with no operation is a list of bytes. */
function isBareData(asm: Assembly, line: Line, name: string, start: number): boolean {
  if (!line.dialect.lines.hasBareData) return false;
  if (name === '') return /[\d'"(-]/.test(line.peek());
  const symbol = start > 0 && line.peek() !== ':' ? asm.symbols.find(name, line) : undefined;
  return symbol !== undefined && symbol.kind !== 'label' && line.peekName() === '' && line.peek() !== '=';
}

/** With no colon, either of the first two words may be the one that was meant as an operation. */
function failUnknown(asm: Assembly, line: Line, name: string, start: number, label: Label | undefined): never {
  const blamesLabel = label && !label.hasColon && (label.start > 0 || name === '' || line.peek() === ',');
  if (blamesLabel) return line.fail(unknownOperation(asm, line, label.name), line.place(label.start));
  if (label) defineLabel(asm, line, label);
  if (name === '') return line.fail(`expected a label or an instruction ${line.describeNext()}`);
  return line.fail(unknownOperation(asm, line, name), line.place(start));
}

export function assembleStatement(asm: Assembly, line: Line): void {
  if (line.position === 0) skipMargin(line);
  if (asm.conditionals.skipping) return skipStatement(asm, line);
  if (line.inComment && line.peek() === '=') return line.skipToSeparator();
  substitute(asm, line);
  let label = readMarkedLabel(line);
  if (label) substitute(asm, line);
  while (!line.atEnd()) {
    const start = line.position;
    if (start > 0 && startsRepeat(line)) return perform(asm, line, { run: repeatStatement }, start, label);
    const name = line.operationName() || (label ? '' : readNumberedLabel(line));
    const colon = hasLabelColon(asm, line, name, start);
    const operation = colon || name === '' ? undefined : findOperation(asm, line, name);
    if (operation && (label || !isLabelAfterAll(asm, line, operation, name, start))) {
      return perform(asm, line, operation, start, label);
    }
    // An unknown word in front of a value is far more often a mistyped operation than a label.
    if (!operation && label?.hasColon !== false && isBareData(asm, line, name, start)) {
      line.position = start;
      return perform(asm, line, { run: defineBytes }, start, label);
    }
    if (line.inComment && (!colon || name === '')) return line.skipToSeparator();
    if (name === '' || (label && !colon)) return failUnknown(asm, line, name, start, label);
    if (label) defineLabel(asm, line, label);
    label = finishLabel(line, name, start);
    substitute(asm, line);
  }
  if (!label) return;
  const symbol = defineLabel(asm, line, label);
  if (!label.hasColon && !symbol.use && asm.pass > 1) suspectLabel(asm, line, label);
}
