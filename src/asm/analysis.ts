import type { Analysis, LineFacts, ModuleAnalysis, Name } from './analysis-types';
import type { Assembly } from './assembly';
import { placementFor } from './build';
import { emittedBy, numberOf } from './emitted';
import { hasErrors } from './errors';
import { grouped } from './grouped';
import { linkOptionsFor } from './link/image';
import { Linked } from './link/link';
import { Loader } from './load';
import { writtenAt } from './locate';
import type { Mention } from './log';
import type { Macro } from './macros/body';
import { LINK_NAME_LENGTH, type ObjectModule, type Piece } from './object';
import { isBuiltIn } from './source/input';
import type { Line } from './source/line';
import type { AsmSymbol } from './symbols';
import type { BuildRequest, FileReader, SourceRange } from './types';

const COMMENT_LINES = 12;

function commentAt(asm: Assembly, { file, line, text }: Line): string {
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
  for (const { line, start, end, defines } of mentions) {
    if (defines !== defining || (line.caller && defines)) continue;
    const { file, text, expansion } = line;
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

function namesOf(asm: Assembly, module: ObjectModule, linked: Linked | undefined): Name[] {
  const described = new Map(module.symbols.map((symbol) => [symbol.key, symbol]));
  const describe = (target: AsmSymbol | Macro): Omit<Name, 'name' | 'comment' | 'definitions' | 'references'> => {
    if ('body' in target) {
      const { parameters, body } = target;
      return {
        kind: 'macro',
        size: 0,
        isLocal: false,
        macro: { parameters, body: body.lines.map(({ source }) => source.text), endLine: body.endLine },
      };
    }
    const { key, kind, value, isLocal } = target;
    const isLinked = kind === 'external' || described.get(key)?.isPublic;
    return {
      kind: described.get(key)?.kind ?? (kind === 'label' ? 'code' : kind),
      value: value === undefined || (kind === 'external' && !linked) ? undefined : numberOf(value, linked),
      size: described.get(key)?.size ?? 0,
      isLocal,
      linkName: isLinked ? key.toUpperCase().slice(0, LINK_NAME_LENGTH) : undefined,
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
      emitted() {
        pieces ??= grouped(asm.output.pieces, (piece) => piece.line);
        return [line, ...expandedFrom(index)]
          .flatMap((each) => pieces?.get(each) ?? [])
          .map((piece) => emittedBy(piece, linked));
      },
      expansion: () => expandedFrom(index).map(({ text }) => text),
    };
  });
  return files;
}

/** Assembles and links as `build` does, but keeps what an editor needs and makes no file. RSXs are left out. */
export function analyze(request: BuildRequest, reader: FileReader): Analysis {
  const { format = 'com' } = request;
  const loader = new Loader(reader, { ...request, keepLines: true, keepMentions: true });
  for (const path of request.sources) loader.add(path, placementFor(request));
  const selected = loader.select();
  const links = format !== 'rel' && selected.length > 0 && !hasErrors(loader.diagnostics);
  const linked = links ? new Linked(selected, linkOptionsFor(format, request.banked)) : undefined;
  const modules = loader.assembled.map(({ assembly: asm, module }) => ({
    file: module.file,
    dialect: asm.reading.dialect,
    mnemonics: module.mnemonics ?? asm.reading.mnemonics,
    z80Library: asm.z80Library,
    names: namesOf(asm, module, linked),
    includes: asm.log
      .inclusions()
      .map(({ place: { file, line, column, endColumn }, path }) => ({ file, line, column, endColumn, path })),
    lines: linesOf(asm, linked),
  }));
  return { diagnostics: [...loader.diagnostics, ...(linked?.diagnostics ?? [])], modules };
}
