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
  readonly mnemonics?: MnemonicSet;
}

const KINDS: Partial<Record<ByteRole, SymbolKind>> = { [ByteRole.Data]: 'data', [ByteRole.Reserved]: 'reserved' };

/** Puts an image and its description in the form that our own assembler gives. */
export function describeImage(image: Image, { statements, symbols, mnemonics = 'zilog' }: Description): DebugInfo {
  const { origin, bytes } = image;
  const roles = new Uint8Array(0x10000).fill(ByteRole.Unknown, origin, origin + bytes.length);
  for (const { address, size, role } of statements) roles.fill(role, address, address + size);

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
    files: [...new Set(statements.flatMap(({ file, expansion }) => [file, expansion?.file ?? file]))],
    statements,
    symbols: symbols.map(complete),
    rsxs: [],
  };
}
