// What a finished assembly hands to the linker.

import { ByteRole, type SymbolKind } from '../debug-info';
import type { Place } from '../diagnostics/errors';
import { parseNumber } from '../expression/literals';
import { sameValue } from '../expression/value';
import type { Assembly } from '../passes/assembly';
import { stemOf } from '../source/files';
import { isBuiltIn } from '../source/input';
import { linkNameOf, placeOf, type AsmSymbol } from '../symbols/symbol-table';
import type { ObjectModule, ObjectSymbol, Piece } from './module';

const KIND_BY_ROLE: Partial<Record<ByteRole, SymbolKind>> = {
  [ByteRole.Data]: 'data',
  [ByteRole.Reserved]: 'reserved',
};

/** A label's kind and size, from the statements that follow it up to the next label. */
function describeLabel(
  symbol: AsmSymbol,
  index: number,
  pieces: readonly Piece[],
  labelled: ReadonlySet<number>,
): Pick<ObjectSymbol, 'kind' | 'size' | 'element'> {
  const first = pieces[index] as Piece | undefined;
  if (!first || !sameValue(first.address, symbol.value)) {
    // A label after the last byte, such as the top of a stack.
    return {
      kind: symbol.kind !== 'label' ? 'constant' : pieces[index - 1]?.role === ByteRole.Code ? 'code' : 'reserved',
      size: 0,
    };
  }
  let { size, element } = first;
  for (let next = index + 1; next < pieces.length && !labelled.has(next); next++) {
    const piece = pieces[next];
    if (piece.role !== first.role || piece.segment !== first.segment || piece.offset !== first.offset + size) break;
    size += piece.size;
    if (piece.element !== element) element = element === 'text' || piece.element === 'text' ? 'text' : 'byte';
  }
  return { kind: KIND_BY_ROLE[first.role] ?? 'code', size, element };
}

/** A name that stands for a number is a constant to the debugger. */
function* numericDefines(asm: Assembly): Iterable<ObjectSymbol> {
  for (const { name, text, parameters, line, start } of asm.defines.all.values()) {
    const value = parameters ? undefined : parseNumber(text.replace(/;.*/, '').trim());
    if (value === undefined || asm.symbols.find(name, line)) continue;
    const place = line.place(start);
    const definition = isBuiltIn(place.file) ? undefined : { file: place.file, line: place.line };
    const linkName = linkNameOf(name, line);
    yield { kind: 'constant', size: 0, name, linkName, value, place, definition, isPublic: false, isLocal: false };
  }
}

export function moduleOf(asm: Assembly): ObjectModule {
  const { files, output, instructionCounts: counts } = asm;
  const all = [...asm.symbols.all.values()];
  const labelled = new Set(all.map(({ pieceIndex = -1 }) => pieceIndex));
  const symbols: ObjectSymbol[] = [];
  const externals = new Map<string, Place>();
  for (const symbol of all) {
    const { name, kind, value, isLocal, line, pieceIndex } = symbol;
    const linkName = linkNameOf(name, line);
    if (kind === 'external') externals.set(linkName, placeOf(symbol.use ?? symbol));
    if (kind === 'external' || value === undefined || (line.caller && (isLocal || !symbol.use))) continue;
    const place = placeOf(symbol);
    const label = pieceIndex === undefined ? undefined : describeLabel(symbol, pieceIndex, output.pieces, labelled);
    symbols.push({
      kind: label?.kind ?? (kind === 'variable' ? kind : 'constant'),
      size: label?.size ?? 0,
      element: label?.element,
      fields: symbol.fields,
      block: symbol.block,
      name,
      key: symbol.key,
      linkName,
      value,
      place,
      definition: isBuiltIn(place.file) ? undefined : { file: place.file, line: place.line },
      isPublic: asm.symbols.publics.has(symbol.key),
      isLocal,
    });
  }
  symbols.push(...numericDefines(asm));
  return {
    name: asm.name?.toUpperCase() ?? stemOf(files.main),
    file: files.main,
    files: files.paths(),
    segments: output.segments(),
    symbols,
    externals,
    requests: [...asm.requests],
    start: asm.entry?.value,
    pieces: output.pieces,
    mnemonics: counts.intel === counts.zilog ? asm.reading.mnemonics : counts.intel > counts.zilog ? 'intel' : 'zilog',
    layout: asm.dialect.layout,
  };
}
