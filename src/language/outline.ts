import type { Name, SourceRange } from '../asm';
import { isForeign } from './problems';
import type { Program } from './program';
import type { LineRange, Source } from './source';
import { sourcesOf } from './symbols';

/** A symbol or macro of a file, with the lines that belong to it. */
export interface OutlineEntry extends LineRange {
  readonly name: Name;
  /** As it is written there. */
  readonly text: string;
  readonly definition: SourceRange;
  /** A routine's local labels. */
  readonly children: readonly OutlineEntry[];
}

type Definition = Pick<OutlineEntry, 'name' | 'definition'>;

export const isLabel = ({ kind }: Name) => kind === 'code' || kind === 'data' || kind === 'reserved';

/** In the order of the file. Of the names that one place defines, as in a macro's body, only the first. */
function definitionsIn({ module, file }: Source): Definition[] {
  return module.names
    .filter(({ kind, isLocal, name }) => kind !== 'external' && !(isLocal && /^\d/.test(name)))
    .flatMap((name) => name.definitions.slice(0, 1).map((definition) => ({ name, definition })))
    .filter(({ definition }) => definition.file === file)
    .sort(({ definition: a }, { definition: b }) => a.line - b.line || a.column - b.column)
    .filter(({ definition: { line, column } }, at, all) => {
      const previous = all[at - 1]?.definition;
      return previous?.line !== line || previous.column !== column;
    });
}

/** The last line before `next` that makes bytes, or closes a block that starts after `first`. */
function lastLineOf(source: Source, first: number, next: number): number {
  const limit = Math.min(next, ...source.blocksAround(first).map((block) => (block.first < first ? block.last : next)));
  let last = limit - 1;
  while (last > first && !source.factsAt(last)?.emitted().length) last--;
  for (const block of source.blocks)
    if (block.first >= first && block.first <= last && block.last < limit) last = Math.max(last, block.last);
  return Math.max(first, last);
}

function entriesOf(source: Source, definitions: readonly Definition[], end: number): OutlineEntry[] {
  const groups: Definition[][] = [];
  for (const each of definitions) {
    const owner = groups.at(-1)?.[0].name;
    const isOwned = owner && (owner.macro ? each.definition.line < owner.macro.endLine : each.name.isLocal);
    if (isOwned && !owner.isLocal && (owner.macro || isLabel(owner))) groups[groups.length - 1].push(each);
    else groups.push([each]);
  }
  return groups.map(([{ name, definition }, ...owned], at) => {
    const { line: first, column, endColumn } = definition;
    const next = groups[at + 1]?.[0].definition.line ?? end;
    const own = name.macro?.endLine ?? (isLabel(name) ? lastLineOf(source, first, next) : first);
    const last = Math.max(own, first, owned.at(-1)?.definition.line ?? 0);
    const text = source.textAt(first).slice(column - 1, endColumn - 1);
    return { name, text, definition, first, last, children: entriesOf(source, owned, last + 1) };
  });
}

export function outlineOf(source: Source): OutlineEntry[] {
  return entriesOf(source, definitionsIn(source), source.lines.length + 1);
}

/** What every file of a program defines, less local names. */
export function symbolsIn(program: Program): Definition[] {
  return sourcesOf(program)
    .filter((source) => !isForeign(source))
    .flatMap(definitionsIn)
    .filter(({ name }) => !name.isLocal);
}

/** Whether a name has the letters of a query in order, which is how the editor filters too. */
export function matchesQuery(name: string, query: string): boolean {
  const upper = name.toUpperCase();
  let at = 0;
  return [...query.replace(/\s/g, '').toUpperCase()].every((char) => (at = upper.indexOf(char, at) + 1) > 0);
}
