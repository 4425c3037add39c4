// Renames a symbol, and proves by assembling the result that the program is still the same.

import { ByteRole, type SourceRange } from '../asm';
import { isReserved as isReservedWord } from '../asm/directives/types';
import { grouped } from '../asm/grouped';
import { baseName } from '../asm/source/files';
import { isRegister } from './forms';
import type { Program } from './program';
import type { Position, Source } from './source';
import { occurrencesOf, placeKey, sourcesOf, wordAt, wordsContaining, type Word } from './symbols';

export class RenameError extends Error {
  readonly forUser = true;
}

const NAME = /^[a-z_?@.$][\w$?@.]*$/i;

/** Where a dot joins a name to its owner or its module, only what follows the dot is renamed. */
function ownPart(source: Source, { name, text }: Word): string {
  if (!source.hasDottedLocals || !name) return text;
  const [definition] = name.definitions;
  const written = definition && textOf(source.program, definition);
  return (written && text.endsWith(written) ? written : text).replace(/^\./, '');
}

function textOf(program: Program, { file, line, column, endColumn }: SourceRange): string | undefined {
  return program
    .source(file)
    ?.textAt(line)
    .slice(column - 1, endColumn - 1);
}

function lastColumns(range: SourceRange, text: string): SourceRange {
  return { ...range, column: range.endColumn - text.length };
}

/** The word at a position, if it can be renamed, and the part of it that would be. */
export function prepareRename(source: Source, position: Position): { word: Word; range: SourceRange; text: string } {
  const word = wordAt(source, position);
  if (!word || !NAME.test(word.text)) throw new RenameError('There is no name here to rename.');
  const { name, binding } = word;
  if (name?.library) throw new RenameError(`${word.text} is built in, and cannot be renamed.`);
  const joined = name && source.program.joinedWith(name);
  const isDefined = joined
    ? joined.some(({ kind, definitions }) => kind !== 'external' && definitions.length > 0)
    : binding || occurrencesOf(source, word).some(({ defines }) => defines);
  if (!isDefined) throw new RenameError(`No source of this program spells out a definition of ${word.text}.`);
  const text = ownPart(source, word);
  return { word, range: lastColumns(word, text), text };
}

function checkName(source: Source, word: Word, name: string): void {
  const upper = name.toUpperCase();
  if (!NAME.test(name))
    throw new RenameError('A name starts with a letter, and has only letters, digits and $ . ? @ _');
  if (word.binding || (source.hasDottedLocals && word.name?.isLocal)) return;
  const directive = source.findDirective(name);
  const isReserved =
    isRegister(name, source.mnemonicsAt(word.line)) ||
    source.dialect.expressions.operators.binary.has(upper) ||
    (word.name?.kind !== 'macro' && source.formsOf(name, word.line).length > 0) ||
    (directive && isReservedWord(directive, source.dialect.directives.reserved));
  if (isReserved) throw new RenameError(`${name} is a reserved word.`);
  const taken = source.findName(name);
  if (taken && taken !== word.name) throw new RenameError(`There is already something named ${taken.name}.`);
}

/** The `print` of each `print.loop`, unless that is a name of its own, with a dot in it. */
function ownerPrefixes(programs: readonly Program[], { name }: Word): SourceRange[] {
  if (!name) return [];
  const prefix = `${name.name}.`;
  return programs
    .flatMap(sourcesOf)
    .filter((source) => source.hasDottedLocals)
    .flatMap((source) =>
      wordsContaining(source, prefix).filter(
        (word) =>
          word.text.startsWith(prefix) &&
          word.name?.definitions.every((range) => !textOf(source.program, range)?.startsWith(prefix)),
      ),
    )
    .map((word) => ({ ...word, endColumn: word.column + name.name.length }));
}

function edited(program: Program, ranges: readonly SourceRange[], name: string): Program {
  const texts = [...grouped(ranges, ({ file }) => file)].map(([file, inFile]): [string, string] => {
    const lines = program.linesOf(file);
    for (const { line, column, endColumn } of inFile.toSorted((a, b) => b.column - a.column)) {
      const text = lines[line - 1] ?? '';
      lines[line - 1] = text.slice(0, column - 1) + name + text.slice(endColumn - 1);
    }
    return [file, lines.join('\n')];
  });
  return program.with(new Map(texts.filter(([file]) => program.reads(file))));
}

function bytesOf({ analysis }: Program): string {
  const lines = analysis.modules.flatMap((module) => [...module.lines.values()].flat());
  const pieces = lines.flatMap((line) => line?.emitted() ?? []);
  return pieces.map(({ role, size, bytes }) => (role === ByteRole.Reserved ? `+${size}` : bytes)).join();
}

const errorsOf = ({ analysis }: Program) => analysis.diagnostics.filter(({ severity }) => severity === 'error');

function verify(before: Program, after: Program): void {
  const known = new Set(errorsOf(before).map(({ file, line }) => `${line}:${file}`));
  const error = errorsOf(after).find(({ file, line }) => !known.has(`${line}:${file}`));
  if (error) throw new RenameError(`That would break line ${error.line} of ${baseName(error.file)}: ${error.message}`);
  if (known.size === 0 && bytesOf(before) !== bytesOf(after))
    throw new RenameError('That would change the bytes that the program assembles to.');
}

/** The ranges to replace, and their new text. `others` are the programs that share a file with the source's own. */
export function rename(source: Source, position: Position, newName: string, others: readonly Program[] = []) {
  const { word, text: old } = prepareRename(source, position);
  const text = old === word.text ? newName.trim() : newName.trim().replace(/^\./, '');
  checkName(source, word, text);
  const programs = [source.program, ...others];
  const parts = occurrencesOf(source, word, others).map((range) => {
    const written = programs.map((program) => textOf(program, range)).find(Boolean);
    return source.hasDottedLocals && written?.toUpperCase().endsWith(`.${old.toUpperCase()}`)
      ? lastColumns(range, old)
      : range;
  });
  const all = [...parts, ...ownerPrefixes(programs, word)];
  const ranges = [...new Map(all.map((range) => [placeKey(range), range])).values()];
  for (const program of programs) verify(program, edited(program, ranges, text));
  return { ranges, text };
}
