import { placementFor } from '../build';
import { hasErrors } from '../diagnostics/errors';
import { writtenAt } from '../diagnostics/locate';
import type { Mention, Named } from '../diagnostics/log';
import { parseNumber } from '../expression/literals';
import { grouped } from '../grouped';
import { linkOptionsFor } from '../link/image';
import { Linked } from '../link/link';
import { Loader } from '../link/load';
import { Publics } from '../link/publics';
import { emittedBy, numberOf } from '../object/emitted';
import type { ObjectModule, Piece } from '../object/module';
import type { Assembled } from '../passes/assemble';
import type { Assembly } from '../passes/assembly';
import { wordEnd } from '../source/characters';
import { isBuiltIn } from '../source/input';
import type { Line } from '../source/line';
import { linkNameOf } from '../symbols/symbol-table';
import type { BuildRequest, FileReader, SourceRange } from '../types';
import type { Analysis, LineFacts, ModuleAnalysis, Name } from './types';

const COMMENT_LINES = 12;

function commentAt(asm: Assembly, source: Line): string {
  const { file, line } = source;
  const { text } = source.written ?? source;
  const own = /^(?:[^;'"]|'[^']*'|"[^"]*")*;+(.*)/.exec(text.slice(0, 400))?.[1].trim();
  if (own) return own;
  const above: string[] = [];
  for (let at = line - 1; at >= line - COMMENT_LINES; at--) {
    const comment = /^\s*;+(.*)/.exec(asm.files.textAt(file, at) ?? '')?.[1];
    if (comment === undefined) break;
    if (/[a-z\d]/i.test(comment)) above.unshift(comment.trim());
  }
  return above.join('\n');
}

function rangesOf(asm: Assembly, mentions: readonly Mention[], defining: boolean): SourceRange[] {
  const ranges = new Map<string, SourceRange>();
  for (const { target, line, start, end: nameEnd, defines } of mentions) {
    if (defines !== defining || (line.caller && defines) || start === nameEnd) continue;
    const { file, expansion } = line;
    const { text } = line.written ?? line;
    // Of a structure's `point.x`, only `x` is written at its definition. A record's `origin.x` is written nowhere.
    const end = defines ? Math.min(nameEnd, wordEnd(text, start)) : nameEnd;
    if (end < nameEnd && !target.name.endsWith(`.${text.slice(start, end)}`)) continue;
    for (const range of writtenAt(asm.files, {
      file,
      line: line.line,
      column: start + 1,
      endColumn: end + 1,
      text,
      expansion,
    })) {
      if (!isBuiltIn(range.file)) ranges.set(`${range.line}:${range.column}:${range.file}`, range);
    }
  }
  return [...ranges.values()];
}

function namesOf(asm: Assembly, module: ObjectModule, linked: Linked | undefined, publics: Publics): Name[] {
  const described = new Map(module.symbols.map((symbol) => [symbol.key, symbol]));
  const describe = (target: Named): Omit<Name, 'name' | 'comment' | 'definitions' | 'references'> => {
    if ('body' in target) {
      const { parameters, body } = target;
      return {
        kind: 'macro',
        size: 0,
        isLocal: false,
        macro: { parameters, body: body.lines.map(({ source }) => source.text), endLine: body.endLine },
      };
    }
    if ('text' in target) {
      const { parameters, items } = target;
      const text = items?.join(', ') ?? target.text;
      return {
        kind: 'define',
        size: 0,
        isLocal: false,
        value: parameters ? undefined : parseNumber(text),
        define: { parameters, text },
      };
    }
    const { key, kind, value, isLocal } = target;
    const linkName = linkNameOf(key, target.line);
    const isLinked = kind === 'external' || described.get(key)?.isPublic;
    return {
      kind: described.get(key)?.kind ?? (kind === 'label' ? 'code' : kind),
      value: value === undefined || (kind === 'external' && !linked) ? undefined : numberOf(value, linked),
      isRelative: !linked && typeof value === 'object',
      size: described.get(key)?.size ?? 0,
      isLocal,
      linkName: isLinked ? (publics.find(linkName)?.symbol.linkName ?? linkName) : undefined,
    };
  };
  return [...grouped(asm.log.mentions(), ({ target }) => target)].map(([target, mentions]) => ({
    ...describe(target),
    name: target.name,
    library: target.line.caller && target.line.file.slice(1, -1),
    comment: commentAt(asm, target.line),
    definitions: rangesOf(asm, mentions, true),
    references: rangesOf(asm, mentions, false),
  }));
}

function linesOf(asm: Assembly, linked: Linked | undefined): ModuleAnalysis['lines'] {
  const files = new Map<string, LineFacts[]>();
  const all = asm.log.lines(true);
  let pieces: Map<Line, Piece[]> | undefined;
  const isExpanded = ({ expansion, caller }: Line) =>
    caller !== undefined || (expansion !== undefined && expansion.kind !== 'include');
  /** A repeat block's lines are stored first, and come again expanded. */
  const expandedFrom = (index: number) => {
    let end = index + 1;
    while (end < all.length && (all[end].stored || isExpanded(all[end]))) end++;
    return all[index].stored ? [] : all.slice(index + 1, end).filter(({ stored, skipped }) => !stored && !skipped);
  };
  all.forEach((line, index) => {
    if (isExpanded(line) || isBuiltIn(line.file)) return;
    const facts = files.get(line.file) ?? [];
    files.set(line.file, facts);
    facts[line.line - 1] ??= {
      skipped: line.skipped,
      stored: line.stored,
      mnemonics: line.mnemonics ?? asm.reading.mnemonics,
      radix: line.radix,
      emitted() {
        pieces ??= grouped(asm.output.pieces, (piece) => piece.line);
        return [line, ...expandedFrom(index)]
          .flatMap((each) => pieces?.get(each) ?? [])
          .map((piece) => emittedBy(piece, linked));
      },
      expansion: () => [...(line.written ? [line] : []), ...expandedFrom(index)].map(({ text }) => text),
    };
  });
  return files;
}

function analyzeModule(
  { assembly: asm, module }: Assembled,
  linked: Linked | undefined,
  publics: Publics,
): ModuleAnalysis {
  let names: Name[] | undefined;
  return {
    file: module.file,
    dialect: asm.dialect.name,
    rules: asm.dialect,
    mnemonics: module.mnemonics ?? asm.reading.mnemonics,
    mnemonicsCertain: asm.reading.mnemonicsCertain || asm.chosenMnemonics !== undefined,
    namesDialect: asm.reading.isNamed,
    z80Library: asm.z80Library,
    // Showing problems after a key needs none of them.
    get names() {
      return (names ??= namesOf(asm, module, linked, publics));
    },
    includes: asm.log
      .inclusions()
      .map(({ place: { file, line, column, endColumn }, path }) => ({ file, line, column, endColumn, path })),
    lines: linesOf(asm, linked),
  };
}

/** Assembles and links as `build` does, but keeps what an editor needs and makes no file. RSXs are left out. */
export function analyze(request: BuildRequest, reader: FileReader): Analysis {
  const { format = 'com' } = request;
  const loader = new Loader(reader, { ...request, keepLines: true, keepMentions: true });
  for (const path of request.sources) loader.add(path, placementFor(request));
  const selected = loader.select();
  const links = format !== 'rel' && selected.length > 0 && !hasErrors(loader.diagnostics);
  const linked = links ? new Linked(selected, linkOptionsFor(format, request)) : undefined;
  const publics = new Publics();
  for (const module of selected) publics.add(module);
  const modules = loader.assembled.map((each) => analyzeModule(each, linked, publics));
  return { diagnostics: [...loader.diagnostics, ...(linked?.diagnostics ?? [])], isLinked: links, modules };
}
