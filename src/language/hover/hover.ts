// What to say about the word under the mouse, in Markdown.

import { directives, type SourceRange } from '../../asm';
import type { Directive } from '../../asm/directives/types';
import { readNumber } from '../../asm/expression/literals';
import { Line } from '../../asm/source/line';
import type { SystemCall } from '../../cpm/calls';
import { decodeBytes } from '../../z80/instructions';
import { costOfPieces, describeCost } from '../cost';
import { codeOn, readInstruction } from '../instructions';
import type { Position, Source } from '../source';
import type { Statement } from '../statements';
import { wordAt, type Word } from '../symbols';
import { callMadeBy, callNamed, callsLoadedOn } from '../system-calls';
import { spanAt, type Token } from '../tokens';
import { describeInstruction } from './instruction';
import { excerpt, paragraphs, plain } from './markdown';
import { describeExpansion, describeName } from './name';
import { describeNumber } from './numbers';
import { describeCall } from './system-call';

export interface Hover {
  readonly range: SourceRange;
  /** The most telling first. */
  readonly sections: readonly string[];
}

/** How many uses of a constant are searched for one that is a system call's number. */
const SEARCHED_USES = 20;
const SHOWN_STEPS = 12;

/** "The same as DB" is followed by what DB does. */
export function describeDirective({ description }: Directive): string {
  const original = /^The same as (\S+)$/.exec(description)?.[1];
  const meaning = directives().find(({ names }) => original && names.includes(original))?.description;
  return meaning ? `${meaning} (the same as ${original})` : description;
}

/** A statement that the assembler turns into several instructions. */
function describeSeveral(source: Source, line: number, { word }: Statement): string | undefined {
  const made = codeOn(source, line);
  const isAlone = source.statementsAt(line).filter(({ operation }) => operation).length === 1;
  if (made.length < 2 || !isAlone || !source.dialect.instructions.table().has(word)) return undefined;
  const steps = made
    .map(({ bytes }) => decodeBytes(bytes).zilog)
    .map(({ mnemonic, operands }) => `\t${mnemonic} ${operands.join()}`);
  return paragraphs(`Makes ${describeCost(costOfPieces(made))}:`, excerpt(steps, SHOWN_STEPS));
}

function aboutOperation(source: Source, line: number, statement: Statement, { text }: Token): string | undefined {
  const several = describeSeveral(source, line, statement);
  if (several) return several;
  const reading = readInstruction(source, line, statement);
  if (reading.forms.length > 0)
    return describeInstruction(statement, source.textAt(line), reading, source.mnemonicsAt(line));
  const directive = source.findDirective(text);
  if (!directive) return undefined;
  const cost = costOfPieces(source.factsAt(line)?.emitted() ?? []);
  const made = /^(REPT[IC]?|DUP|WHILE|IRPC?)$/.test(statement.word)
    ? describeExpansion(source, line)
    : cost.bytes > 0 && `This line makes ${describeCost(cost)}.`;
  return paragraphs(`**${plain(text.toUpperCase())}**: ${plain(describeDirective(directive))}.`, made);
}

function valueOf(source: Source, line: number, { kind, text }: Token): number | undefined {
  if (kind === 'string') return /^(['"]).\1$/.test(text) ? text.charCodeAt(1) : undefined;
  const written = new Line(text, source.file, line, undefined, source.dialect);
  const value = kind === 'number' ? readNumber(written, source.factsAt(line)?.radix ?? 10) : undefined;
  return value !== undefined && value < 2 ** 32 ? value : undefined;
}

/** The call that an operand is the number of, or the way to. */
function callInOperand(source: Source, line: number, statement: Statement, value: number | undefined) {
  const { forms, emitted } = readInstruction(source, line, statement);
  const loaded = callsLoadedOn(source, line);
  if (!emitted) return loaded.find(({ number }) => number === value);
  const { mnemonic, operands } = forms[0].instruction.zilog;
  if (mnemonic === 'CALL' || mnemonic === 'JP') return callMadeBy(source, line, emitted);
  return /^B?C$/.test(operands[0]) ? loaded.find(({ number }) => number === emitted.bytes[1]) : undefined;
}

/** A word names a call if it is spelled like one or is used as one, and has its number. */
function callOfWord(source: Source, { text, name, binding, defines }: Word): SystemCall | undefined {
  const named = binding ? undefined : callNamed(text);
  if (named && (!name || name.value === named.number)) return named;
  if (!defines || (name?.kind !== 'constant' && name?.kind !== 'define')) return undefined;
  return name.references
    .slice(0, SEARCHED_USES)
    .flatMap(({ file, line }) => callsLoadedOn(source.program.source(file) ?? source, line))
    .find(({ number }) => number === name.value);
}

function aboutWord(source: Source, word: Word, call: SystemCall | undefined): string | undefined {
  const { name, binding, text, defines, line } = word;
  if (binding) {
    const meaning = binding.kind === 'local' ? 'a name that is new in each expansion' : 'a parameter';
    return `**${plain(text)}**: ${meaning} of the block on line ${binding.block.first}`;
  }
  if (!name) return call && 'Not defined here: `MACLIB SYSCALLS` defines it.';
  // The library's comment is the call's description.
  return name.library && call ? undefined : describeName(source, name, defines ? undefined : line);
}

export function hoverAt(source: Source, position: Position): Hover | undefined {
  const { line, column } = position;
  const statements = source.statementsAt(line);
  const statement = statements.find(({ endColumn }) => column < endColumn) ?? statements.at(-1);
  if (!statement) return undefined;
  const { operation, operands } = statement;
  const token = spanAt([operation ?? [], operands.filter(({ kind }) => kind !== 'sign')].flat(), column);
  const word = wordAt(source, position);
  const span = word ?? token;
  if (!span) return undefined;
  const value = word ? word.name?.value : token && valueOf(source, line, token);
  const isOperand = token && token !== operation && (word || value !== undefined);
  const call =
    (word && callOfWord(source, word)) ?? (isOperand ? callInOperand(source, line, statement, value) : undefined);
  let about = word && aboutWord(source, word, call);
  if (!word && token === operation && token) about = aboutOperation(source, line, statement, token);
  else if (!word && value !== undefined) about = describeNumber(value);
  const sections = [call && describeCall(call), about].filter((section) => section !== undefined);
  return sections.length > 0 ? { range: source.rangeOf(line, span), sections } : undefined;
}
