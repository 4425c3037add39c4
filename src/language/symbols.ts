// What a word means, and where else it is written. The assembler says so for what it assembled. In a false
// conditional, a macro that is never called or a line with an error, a word means the module's name of that spelling.

import type { Name, SourceRange } from '../asm';
import type { Binding, Block } from './blocks';
import { isRegister } from './forms';
import { mentionsOf, type Program } from './program';
import type { Position, Source } from './source';
import { spanAt, type Span, type Token } from './tokens';

export interface Occurrence extends SourceRange {
  readonly defines: boolean;
}

/** A word, with at most one of `name` and `binding`. With neither, the assembler saw no definition of it. */
export interface Word extends Occurrence {
  readonly text: string;
  readonly name?: Name;
  readonly binding?: Binding & { readonly block: Block };
}

export const placeKey = ({ file, line, column }: SourceRange) => `${line}:${column}:${file}`;

function bindingOf(source: Source, blocks: readonly Block[], text: string): Word['binding'] {
  const key = source.keyOf(text);
  for (const block of blocks.toReversed()) {
    const binding = block.bindings.find(({ token }) => source.keyOf(token.text) === key);
    if (binding) return { ...binding, block };
  }
  return undefined;
}

/** Inside a string, a macro replaces a parameter that touches an `&`; for MAC, only one in upper case. */
function joinedInString(source: Source, { text, column }: Token): (Span & { text: string })[] {
  const joined = [...text.matchAll(/(?<=&)[\w$?@.]+|(?<![\w$?@.])[\w$?@.]+(?=&)/g)];
  return joined
    .filter(([word]) => source.dialect.macros.inStrings !== 'upper case' || word === word.toUpperCase())
    .map((found) => ({
      text: found[0],
      column: column + found.index,
      endColumn: column + found.index + found[0].length,
    }));
}

/** The ordinary label that a `.name` on a line belongs to. */
export function ownerAt(source: Source, line: number): string {
  for (; line > 0; line--) {
    const [{ labels, word }] = source.parsedAt(line);
    const isConstant = ['EQU', 'DEFL', '=', ':='].includes(word) && !source.dialect.names.constantsOwnLocals;
    const isLabel = !isConstant && word !== 'MACRO' && !source.factsAt(line)?.stored;
    const owner = isLabel && labels.find(({ text }) => text[0] !== '.');
    if (owner) return owner.text;
  }
  return '';
}

function spelledName(source: Source, line: number, text: string): Name | undefined {
  const isOwned = source.hasDottedLocals && text[0] === '.';
  const name = source.findName(isOwned ? ownerAt(source, line) + text : text);
  return name?.isLocal && !isOwned ? undefined : name;
}

function isReserved(source: Source, line: number, text: string): boolean {
  return source.formsOf(text, line).length > 0 || source.findDirective(text) !== undefined;
}

/** The symbols, macros and parameters on a line. */
export function wordsOn(source: Source, line: number): Word[] {
  const text = source.textAt(line);
  const blocks = source.blocksAround(line);
  const words = new Map<number, Word>();
  const add = (span: Span, meaning: Omit<Word, keyof SourceRange | 'text'>) => {
    const written = text.slice(span.column - 1, span.endColumn - 1);
    if (!words.has(span.column)) words.set(span.column, { ...source.rangeOf(line, span), text: written, ...meaning });
  };
  const statements = source.statementsAt(line);
  const tokens = statements.flatMap(({ labels, operation, operands }) =>
    [...labels, operation ?? [], ...operands].flat(),
  );
  for (const token of tokens.flatMap((each) => (each.kind === 'string' ? joinedInString(source, each) : each))) {
    const binding = bindingOf(source, blocks, token.text);
    if (binding) add(token, { binding, defines: binding.line === line && binding.token.column === token.column });
  }
  for (const { name, defines, ...range } of source.program.mentionsOn(source.file, line)) add(range, { name, defines });
  for (const { labels, operation, operands } of statements) {
    const macro = operation && source.findName(operation.text);
    // A structure's name is an operation too.
    const isCalled =
      macro?.kind === 'macro' ||
      macro?.kind === 'define' ||
      (macro?.kind === 'constant' && !isReserved(source, line, macro.name));
    if (operation && isCalled) add(operation, { name: macro, defines: false });
    for (const token of [...labels, ...operands]) {
      const isPiece =
        source.dialect.macros.joiner === '&' && [text[token.column - 2], text[token.endColumn - 1]].includes('&');
      if (token.kind !== 'name' || isPiece || isRegister(token.text, source.mnemonicsAt(line))) continue;
      add(token, { name: spelledName(source, line, token.text), defines: labels.includes(token) });
    }
  }
  return [...words.values()];
}

export function wordAt(source: Source, { line, column }: Position): Word | undefined {
  return spanAt(wordsOn(source, line), column);
}

/** The words of a file that have some text in them, in any letter case. */
export function wordsContaining(source: Source, part: string, first = 1, last = source.lines.length): Word[] {
  const plain = (text: string) => text.replaceAll('$', '').toUpperCase();
  const wanted = plain(part);
  const words: Word[] = [];
  for (let line = first; line <= last; line++)
    if (plain(source.textAt(line)).includes(wanted)) words.push(...wordsOn(source, line));
  return words;
}

export function sourcesOf(program: Program): Source[] {
  return program.files().flatMap((file) => program.source(file) ?? []);
}

/** A name, with those that the linker joins to it and those that another module or program reads in the same place. */
function sameNames(start: Name, home: Program, programs: readonly Program[]): Set<Name> {
  const names = new Map([[start, home]]);
  for (const [name, owner] of names) {
    for (const joined of owner.joinedWith(name)) if (!names.has(joined)) names.set(joined, owner);
    for (const { file, line, column } of name.definitions) {
      for (const program of programs) {
        for (const other of program.mentionsOn(file, line))
          if (other.column === column && !names.has(other.name)) names.set(other.name, program);
      }
    }
  }
  return new Set(names.keys());
}

function unique(occurrences: readonly Occurrence[]): Occurrence[] {
  const byPlace = new Map<string, Occurrence>();
  for (const { file, line, column, endColumn, defines } of occurrences) {
    const occurrence = { file, line, column, endColumn, defines };
    if (!byPlace.get(placeKey(occurrence))?.defines) byPlace.set(placeKey(occurrence), occurrence);
  }
  return [...byPlace.values()].sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column);
}

/** Everywhere that a word's meaning is written. `others` are the programs that share a file with its own. */
export function occurrencesOf(source: Source, word: Word, others: readonly Program[] = []): Occurrence[] {
  const { name, binding, text } = word;
  if (binding) {
    const words = wordsContaining(source, text, binding.block.first, binding.block.last);
    return unique(words.filter((each) => each.binding?.token === binding.token));
  }
  if (!name) {
    const sources = sourcesOf(source.program).filter(({ module }) => module === source.module);
    const words = sources.flatMap((each) => wordsContaining(each, text));
    return unique(
      words.filter((each) => !each.name && !each.binding && source.keyOf(each.text) === source.keyOf(text)),
    );
  }
  const programs = [source.program, ...others];
  const names = sameNames(name, source.program, programs);
  const spellings = new Set([...names].map((each) => each.name.slice(each.name.lastIndexOf('.') + 1).toUpperCase()));
  const sources = programs.flatMap(sourcesOf);
  const words = sources.flatMap((each) => [...spellings].flatMap((spelling) => wordsContaining(each, spelling)));
  // A parameter that is spelled like its argument is the parameter all the same.
  const bound = new Set(words.filter((each) => each.binding).map(placeKey));
  return unique([
    ...[...names].flatMap(mentionsOf).filter((each) => !bound.has(placeKey(each))),
    ...words.filter((each) => each.name && names.has(each.name)),
  ]);
}

/** For an external name, the one that another module defines. */
export function definerOf(program: Program, name: Name): Name {
  return name.kind === 'external' ? (program.joinedWith(name).find(({ kind }) => kind !== 'external') ?? name) : name;
}

export function definitionsAt(source: Source, position: Position): readonly SourceRange[] {
  const word = wordAt(source, position);
  if (!word) return [];
  if (word.name) return definerOf(source.program, word.name).definitions;
  return occurrencesOf(source, word).filter(({ defines }) => defines);
}
