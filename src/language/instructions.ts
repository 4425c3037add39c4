// Which instruction a statement is.

import { ByteRole, type Emitted } from '../asm';
import { decodeBytes } from '../z80/instructions';
import { formsMatching, type Form } from './forms';
import type { Source } from './source';
import { splitOperands, type Statement } from './statements';
import { wordsOn } from './symbols';

export interface Reading {
  /** One where the assembler or the text settles it. None if the statement is not an instruction. */
  readonly forms: readonly Form[];
  /** Absent if the statement was not assembled where it stands. */
  readonly emitted?: Emitted;
}

export function codeOn(source: Source, line: number): Emitted[] {
  return (source.factsAt(line)?.emitted() ?? []).filter(({ role }) => role === ByteRole.Code);
}

function formsFor(source: Source, line: number, statement: Statement): readonly Form[] {
  const { operation, word, operands } = statement;
  if (!operation || source.findName(operation.text)?.kind === 'macro') return [];
  // Zilog's SET has two operands, and the directive has one.
  return word === 'SET' && !operands.some(({ text }) => text === ',') ? [] : source.formsOf(operation.text, line);
}

function byText(source: Source, line: number, statement: Statement, forms: readonly Form[]): Form[] {
  const parameters = wordsOn(source, line).filter(({ binding }) => binding?.kind === 'parameter');
  const isOpen = (name: string) => parameters.some(({ text }) => text === name);
  return formsMatching(forms, splitOperands(statement), source.mnemonicsAt(line), isOpen);
}

export function readInstruction(source: Source, line: number, statement: Statement): Reading {
  const forms = formsFor(source, line, statement);
  if (forms.length === 0) return { forms };
  const formOf = ({ bytes }: Emitted) => forms.find(({ instruction }) => instruction === decodeBytes(bytes));
  const alike = source.statementsAt(line).filter(({ word }) => word === statement.word);
  const made = codeOn(source, line).filter(formOf);
  const isWrong = source.program.analysis.diagnostics.some(
    (each) => each.severity === 'error' && each.line === line && each.file === source.file,
  );
  const emitted = made.length === alike.length && !isWrong ? made[alike.indexOf(statement)] : undefined;
  if (emitted) return { forms: [formOf(emitted) as Form], emitted };
  const matching = byText(source, line, statement, forms);
  return { forms: matching.length > 0 ? matching : forms };
}
