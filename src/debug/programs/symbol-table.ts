import type { DebugSymbol, NameScope } from '../../asm/debug-info';

/** Of several symbols with one name, the one that is meant where there is no scope to say. */
export const rank = (symbol: DebugSymbol) => Number(symbol.isPublic) - Number(symbol.isLocal);

/** Digital Research's assemblers ignore a $ inside a name. */
function foldName(name: string): string {
  return name.toUpperCase().replace(/(?<=.)\$/g, '');
}

/** The fields of a record, each as a label of its own: `first.next`. */
export function fieldsOf(record: DebugSymbol): DebugSymbol[] {
  return (record.fields ?? []).map(({ name, offset, size, element, fields }) => ({
    ...record,
    ...{ name: `${record.name}.${name}`, value: record.value + offset, size, element, fields },
  }));
}

/** The innermost field of a record that holds an address, or else the label itself. */
export function fieldAt(label: DebugSymbol, address: number): DebugSymbol {
  const field = fieldsOf(label).find(({ value, size }) => address >= value && address < value + size);
  return field ? fieldAt(field, address) : label;
}

/** One program's symbols by name: by their own spelling or, failing that, in any letter case. */
export class SymbolTable {
  /** By folded name, best first. */
  private readonly namesakes = new Map<string, DebugSymbol[]>();

  constructor(symbols: readonly DebugSymbol[]) {
    const allFields = (record: DebugSymbol): DebugSymbol[] =>
      fieldsOf(record).flatMap((one) => [one, ...allFields(one)]);
    // The assembler has a constant for each field too, which knows nothing of its size.
    const fields = symbols.filter((symbol) => symbol.fields).flatMap(allFields);
    for (const symbol of [...fields, ...symbols].sort((a, b) => rank(b) - rank(a))) {
      const key = foldName(symbol.name);
      const others = this.namesakes.get(key);
      if (others) others.push(symbol);
      else this.namesakes.set(key, [symbol]);
    }
  }

  /** Each module, PROC and macro expansion may have its own. */
  named(name: string): DebugSymbol[] {
    const all = this.namesakes.get(foldName(name)) ?? [];
    return all.length < 2
      ? all
      : [...all.filter((one) => one.name === name), ...all.filter((one) => one.name !== name)];
  }

  /** What a name means in a scope, as it does to the assembler; failing that, whatever has that name. */
  find(name: string, scope?: NameScope): DebugSymbol | undefined {
    const named = this.named(name);
    const anywhere = () => named[0] ?? this.named(name.startsWith('@') ? name.slice(1) : `@${name}`)[0];
    if (!scope) return anywhere();
    const { module, prefixes, owner, blocks } = scope;
    for (const block of blocks) {
      const local = named.find((symbol) => symbol.block === block && symbol.module === module);
      if (local) return local;
    }
    const isLocalLabel = owner !== undefined && /^\W|^_/.test(name);
    for (const prefix of [...(isLocalLabel ? [owner] : []), ...prefixes, '']) {
      const own = this.named(prefix + name).find((symbol) => symbol.module === module && symbol.block === undefined);
      if (own) return own;
    }
    return anywhere();
  }

  /** The symbols that the name may mean in some other scope: `io.count` for `count`. */
  endingIn(name: string): DebugSymbol[] {
    const ending = foldName(/^[._]/.test(name) ? name : `.${name}`);
    return [...this.namesakes].flatMap(([key, [symbol]]) => (key.endsWith(ending) ? symbol : []));
  }
}
