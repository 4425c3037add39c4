import {
  ByteRole,
  type DebugInfo,
  type DebugSymbol,
  type ElementType,
  type MnemonicSet,
  type SourceLine,
  type Statement,
  type SymbolKind,
} from '../../asm/debug-info';

/** A program built elsewhere, as it is loaded. */
export interface Image {
  readonly name: string;
  readonly origin: number;
  readonly bytes: Uint8Array;
}

export interface ForeignSymbol {
  readonly name: string;
  readonly value: number;
  /** Absent where the file does not tell labels from equates. */
  readonly isLabel?: boolean;
  readonly isLocal?: boolean;
  readonly element?: ElementType;
  readonly definition?: SourceLine;
}

/** What one symbol file, listing or SLD file says about an image. */
export interface Description {
  readonly statements: readonly Statement[];
  readonly symbols: readonly ForeignSymbol[];
  /** Its sources, with those that make no bytes. */
  readonly files?: readonly string[];
  readonly mnemonics?: MnemonicSet;
}

/** Joins what several files say of one program. A file of names alone adds those that the others lack. */
export function joinDescriptions(parts: readonly Description[]): Description {
  const withLines = parts.filter(({ statements }) => statements.length > 0);
  const known = new Set(withLines.flatMap(({ symbols }) => symbols.map(({ name }) => name.toUpperCase())));
  const symbolsOf = (part: Description) =>
    withLines.includes(part) ? part.symbols : part.symbols.filter(({ name }) => !known.has(name.toUpperCase()));
  return {
    statements: parts.flatMap(({ statements }) => statements),
    symbols: parts.flatMap(symbolsOf),
    files: parts.flatMap(({ files = [] }) => files),
    mnemonics: parts.toSorted((a, b) => b.statements.length - a.statements.length).at(0)?.mnemonics,
  };
}

const KINDS: Partial<Record<ByteRole, SymbolKind>> = { [ByteRole.Data]: 'data', [ByteRole.Reserved]: 'reserved' };

/** Puts an image and its description in the form that our own assembler gives. */
export function describeImage(image: Image, description: Description): DebugInfo {
  const { statements, symbols, files = [], mnemonics = 'zilog' } = description;
  const { origin, bytes } = image;
  const roles = new Uint8Array(0x10000).fill(ByteRole.Unknown, origin, origin + bytes.length);
  for (const { loadAddress, size, role } of statements) roles.fill(role, loadAddress, loadAddress + size);

  const isLabel = (symbol: ForeignSymbol) => symbol.isLabel ?? roles[symbol.value] !== ByteRole.Unused;
  const labelled = new Set(symbols.filter(isLabel).map((symbol) => symbol.value));
  const sizes = new Map<number, number>();
  for (const start of labelled) {
    let end = start + 1;
    while (roles[end] === roles[start] && roles[end] !== ByteRole.Unused && !labelled.has(end)) end++;
    sizes.set(start, end - start);
  }
  const complete = (symbol: ForeignSymbol): DebugSymbol => ({
    name: symbol.name,
    value: symbol.value,
    kind: isLabel(symbol) ? (KINDS[roles[symbol.value] as ByteRole] ?? 'code') : 'constant',
    size: (isLabel(symbol) && sizes.get(symbol.value)) || 0,
    element: symbol.element,
    definition: symbol.definition,
    module: image.name,
    isPublic: false,
    isLocal: symbol.isLocal ?? false,
    relocatable: false,
  });

  return {
    ...image,
    entry: origin,
    roles: roles.slice(origin, origin + bytes.length),
    mnemonics,
    files: [...new Set([...statements.flatMap(({ file, expansion }) => [file, expansion?.file ?? file]), ...files])],
    statements,
    symbols: symbols.map(complete),
    rsxs: [],
  };
}
