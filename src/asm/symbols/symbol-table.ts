import type { Field } from '../debug-info';
import type { Place } from '../diagnostics/errors';
import type { Log } from '../diagnostics/log';
import { sameValue, type Value } from '../expression/value';
import { grouped } from '../grouped';
import { baseName } from '../source/files';
import { DEFINES } from '../source/input';
import type { Line } from '../source/line';
import { Scopes } from './scopes';

export interface AsmSymbol {
  /** As spelled at its definition, with any scope in front. */
  readonly name: string;
  readonly key: string;
  kind: 'label' | 'constant' | 'variable' | 'external';
  /** Undefined while it depends on something not yet known. */
  value: Value | undefined;
  /** Where it was defined: for a variable, first defined. */
  line: Line;
  start: number;
  /** The last pass that defined it. */
  pass: number;
  /** Its first use in the last pass that used it. */
  use?: { readonly pass: number; readonly line: Line; readonly start: number };
  /** For a label, and an EQU of `$`: the number of statements with bytes that came before it. */
  pieceIndex?: number;
  readonly isLocal: boolean;
  /** The PROC or macro expansion that it is local to. */
  readonly block?: number;
  /** Of the label of a record. */
  fields?: readonly Field[];
  /** It is defined inside the IFNDEF that tests it. */
  isGuard?: boolean;
  /** Only the first pass reads its definition. */
  lasting?: boolean;
}

export function placeOf({ line, start }: Pick<AsmSymbol, 'line' | 'start'>): Place {
  return line.place(start);
}

/** The name under which other modules know a symbol. */
export function linkNameOf(name: string, { dialect: { names } }: Line): string {
  return names.linksByCase ? names.key(name) : names.key(name).toUpperCase();
}

/** The symbols of one module. They last from pass to pass, until no value changes. */
export class SymbolTable {
  readonly all = new Map<string, AsmSymbol>();
  /** The names declared PUBLIC, by key. */
  readonly publics = new Map<string, { name: string; line: Line; start: number; lasting: boolean }>();
  scopes = new Scopes();
  /** The first symbol that this pass gave a new value. */
  changed: AsmSymbol | undefined;
  /** The current statement used something that is not known yet: true, or the name of a symbol with no value. */
  unresolved: boolean | string = false;
  /** How often this pass has met a label for a second time. */
  clashes = 0;
  private pass = 0;
  /** By upper-case key; made once in a pass, when first needed. */
  private folded: Map<string, AsmSymbol[]> | undefined;
  private readonly carried = new Map<AsmSymbol, Value | undefined>();
  /** The keys that names were looked for under, and not found, in any pass. */
  private readonly wanted = new Set<string>();
  /** `.name` labels by file; undefined where a file has several of one name. */
  private readonly fileLocals = new Map<string, AsmSymbol | undefined>();

  constructor(private readonly log: Log) {}

  beginPass(pass: number): void {
    this.pass = pass;
    this.clashes = 0;
    this.changed = this.folded = undefined;
    this.scopes = new Scopes();
    for (const [key, { lasting }] of this.publics) if (!lasting) this.publics.delete(key);
    // A variable that is used before it is set has its last value of the first pass.
    if (pass === 2)
      for (const symbol of this.all.values()) if (symbol.kind === 'variable') this.carried.set(symbol, symbol.value);
    for (const [symbol, value] of this.carried) symbol.value = value;
  }

  /** Forgets what an earlier pass defined and this one did not. */
  endPass(): void {
    for (const symbol of this.all.values()) {
      const keeps =
        symbol.lasting ||
        symbol.kind === 'variable' ||
        (symbol.line.dialect.names.outlastPass && symbol.kind !== 'label');
      if (symbol.pass === this.pass || keeps) continue;
      this.all.delete(symbol.key);
      this.changed ??= symbol;
    }
  }

  *names(): Iterable<string> {
    for (const { name, isLocal } of this.all.values()) yield isLocal ? name.slice(name.lastIndexOf('.')) : name;
  }

  find(name: string, line: Line): AsmSymbol | undefined {
    const { names } = line.dialect;
    const key = names.key(name);
    if (line.caller) return this.find(name, line.caller) ?? this.all.get(key);
    const flatKey = this.scopes.flatKey(key, names);
    const nearest = flatKey === undefined ? undefined : this.all.get(flatKey);
    if (nearest) return nearest;
    for (const candidate of names.scoping === 'none' ? [] : this.scopes.candidates(key, names)) {
      const symbol = this.all.get(candidate);
      if (symbol) return symbol;
    }
    if (key[0] === '.' && names.reachesLocalsInFile) return this.fileLocals.get(`${line.file}\0${key}`);
    const builtIn = this.all.get(key.toUpperCase());
    return builtIn?.line.caller ? builtIn : undefined;
  }

  /** The one symbol whose name differs only in case. */
  findInAnyCase(name: string, line: Line): AsmSymbol | undefined {
    const folded = (this.folded ??= grouped([...this.all.values()], ({ key }) => key.toUpperCase()));
    const alike = this.scopes
      .candidates(line.dialect.names.key(name), line.dialect.names)
      .map((key) => folded.get(key.toUpperCase()))
      .find(Boolean);
    return alike?.length === 1 ? alike[0] : undefined;
  }

  /** The numbered label that `1b` or `1f` refers to. `1b` is also a binary number, unless `mayLookBack`. */
  temporary(spelling: string, mayLookBack: boolean, line: Line): AsmSymbol | undefined {
    const [, number, direction] = /^(\d+)_?([bf])$/i.exec(spelling) ?? [];
    const forward = direction?.toLowerCase() === 'f';
    if (!number || line.caller || !(forward || mayLookBack || spelling.includes('_'))) return undefined;
    return this.all.get(this.scopes.temporaryKey(number, forward));
  }

  /** For IFDEF. M80 also knows what the previous pass defined further down. */
  isDefined(name: string, line: Line): boolean {
    const symbol = this.find(name, line);
    if (!symbol) return false;
    this.log.mention(symbol, line, line.position - name.length, line.position);
    return symbol.pass === this.pass || symbol.lasting === true || (line.dialect.names.outlastPass && !symbol.isGuard);
  }

  use(symbol: AsmSymbol, line: Line, start: number, end: number): void {
    if (symbol.use?.pass !== this.pass) symbol.use = { pass: this.pass, line, start };
    this.log.mention(symbol, line, start, end);
  }

  /** The key that a name which is not defined would have. All the calls of a macro share one. */
  keyWanted(name: string, { dialect: { names } }: Line): string {
    return this.scopes.candidates(names.key(name), names)[0].replace(/#\d+$/, '');
  }

  /** Notes the use of a name that is not defined. */
  want(name: string, { dialect: { names } }: Line): void {
    for (const key of this.scopes.candidates(names.key(name), names)) this.wanted.add(key);
  }

  /** For IFUSED: whether any pass so far has used the name. */
  isUsed(name: string, line: Line): boolean {
    const { names } = line.dialect;
    const [key] = this.scopes.candidates(names.key(name), names);
    return this.wanted.has(key) || this.find(name, line)?.use !== undefined;
  }

  /** `owns` is for a name that the `.name` labels after it belong to. */
  define(
    name: string,
    kind: AsmSymbol['kind'],
    value: Value | undefined,
    line: Line,
    start: number,
    owns = false,
  ): AsmSymbol {
    const { names } = line.dialect;
    const plain = names.key(name);
    const scoped = this.scopes.define(name, plain, names, owns);
    const key = scoped?.key ?? plain;
    let symbol = this.all.get(key);
    if (!symbol) {
      const isLocal = scoped?.isLocal ?? /^(\?\?|\.\.)\w{4}/.test(name);
      symbol = {
        name: scoped?.name ?? name,
        key,
        kind,
        value,
        line,
        start,
        pass: this.pass,
        isLocal,
        block: scoped?.block,
        lasting: this.log.firstPassOnly,
      };
      this.all.set(key, symbol);
      this.changed ??= symbol;
      const inFile = scoped && name[0] === '.' && names.reachesLocalsInFile && `${line.file}\0${plain}`;
      if (inFile) this.fileLocals.set(inFile, this.fileLocals.has(inFile) ? undefined : symbol);
    } else if (symbol.pass < this.pass) {
      if (kind !== 'variable' && symbol.kind !== 'variable' && !sameValue(symbol.value, value)) this.changed ??= symbol;
      symbol.kind = kind;
      symbol.value = value;
      symbol.line = line;
      symbol.start = start;
      symbol.pass = this.pass;
    } else if (kind === 'variable' && (symbol.kind === kind || names.setChangesConstants)) {
      symbol.kind = kind;
      symbol.value = value;
    } else if (!this.mayRepeat(symbol, kind, value, line)) {
      if (kind === 'label') this.clashes++;
      const first = placeOf(symbol);
      const where =
        first.file === DEFINES
          ? 'by -D or "defines"'
          : `on line ${first.line}${first.file === line.file ? '' : ` of ${baseName(first.file)}`}`;
      const hint =
        line.expansion?.kind === 'macro' && kind === 'label' && first.line === line.line
          ? '; name it in a LOCAL line of the macro'
          : '';
      this.log.error(line.place(start), `"${name}" is already defined, ${where}${hint}`);
    }
    this.log.mention(symbol, line, start, start + name.length, true);
    return symbol;
  }

  forget(name: string, line: Line): void {
    const symbol = this.find(name, line);
    if (symbol?.kind === 'variable') symbol.pass = 0;
  }

  private mayRepeat(symbol: AsmSymbol, kind: AsmSymbol['kind'], value: Value | undefined, line: Line): boolean {
    if (!sameValue(symbol.value, value) && value !== undefined && symbol.value !== undefined) return false;
    if (kind === 'external' || symbol.line.caller || line.caller) return true;
    const { repeats } = line.dialect.names;
    return repeats === 'anything' || (repeats === 'constants' && (kind !== 'label' || symbol.kind !== 'label'));
  }

  declareExternal(name: string, line: Line, start: number): AsmSymbol {
    const known = this.find(name, line);
    // M80 lets NAME## stand for a symbol of this module.
    if (known && known.kind !== 'external' && line.text.startsWith('##', start + name.length)) return known;
    return this.define(name, 'external', { base: linkNameOf(name, line), offset: 0 }, line, start);
  }

  declarePublic(name: string, line: Line, start: number): void {
    const symbol = this.find(name, line);
    if (symbol) this.log.mention(symbol, line, start, start + name.length);
    this.publics.set(symbol?.key ?? line.dialect.names.key(name), {
      name,
      line,
      start,
      lasting: this.log.firstPassOnly,
    });
  }
}
