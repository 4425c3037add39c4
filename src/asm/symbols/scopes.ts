// The ways of keeping a name local: `.name`, `1:`, PROC with LOCAL, MODULE, and TASM's `_name`.

import type { NameScope } from '../debug-info';
import type { NameRules } from '../dialects/dialect';

export interface ScopedName {
  /** For people to read. */
  readonly name: string;
  readonly key: string;
  readonly isLocal: boolean;
  readonly block?: number;
}

/** A scope within one module. */
export type Scope = Omit<NameScope, 'module'>;

/** One expansion of a macro or turn of a repeat block, which has its own `.name` labels, or one PROC. */
interface Block {
  readonly id: number;
  readonly isProc: boolean;
  readonly locals: Set<string>;
}

/** The scopes that are open at the current line. Keys come out the same in every pass. */
export class Scopes {
  private readonly modules: string[] = [];
  private readonly blocks: Block[] = [];
  private blockCount = 0;
  private moduleCount = 0;
  /** The last ordinary label. */
  private owner = { name: '', key: '' };
  private readonly temporaries = new Map<string, number>();
  private snapshot: Scope | undefined;

  /** How many PROC and MODULE blocks are open. */
  get depth(): number {
    return this.modules.length + this.blocks.filter(({ isProc }) => isProc).length;
  }

  get isFlat(): boolean {
    return this.blocks.length + this.modules.length === 0;
  }

  /** For the debugger. It is the same object until something changes. */
  get current(): Scope {
    const { modules, blocks, owner } = this;
    return (this.snapshot ??= {
      prefixes: modules.map((_, outer) => `${modules.slice(0, modules.length - outer).join('.')}.`),
      owner: owner.name || undefined,
      blocks: blocks.map(({ id }) => id).reverse(),
    });
  }

  open(isProc: boolean): void {
    this.blocks.push({ id: ++this.blockCount, isProc, locals: new Set() });
    this.snapshot = undefined;
  }

  /** Closes the innermost block of this kind, and tells whether there was one. */
  close(isProc: boolean): boolean {
    const index = this.blocks.findLastIndex((block) => block.isProc === isProc);
    if (index >= 0) this.blocks.splice(index, 1);
    this.snapshot = undefined;
    return index >= 0;
  }

  openModule(name: string): void {
    this.modules.push(name);
    this.snapshot = undefined;
  }

  /** Ends any module, and starts one. Its name is a number if it is given none. */
  nextModule(name = `m${++this.moduleCount}`): void {
    this.closeModule();
    this.openModule(name);
  }

  /** Tells whether one was open. */
  closeModule(): boolean {
    this.snapshot = undefined;
    return this.modules.pop() !== undefined;
  }

  /** Makes a name local to the innermost block, and tells whether there is one. */
  declareLocal(key: string): boolean {
    return this.blocks.at(-1)?.locals.add(key) !== undefined;
  }

  temporaryKey(number: string, forward: boolean): string {
    return `${Number(number)}#${(this.temporaries.get(String(Number(number))) ?? 0) + (forward ? 1 : 0)}`;
  }

  private inModule(key: string, depth = this.modules.length): string {
    return depth === 0 || key[0] === '@' ? key : `${this.modules.slice(0, depth).join('.')}.${key}`;
  }

  /** `owns` is for a name that starts a scope for `.name` labels, and that a macro call has its own of. */
  define(name: string, key: string, rules: NameRules, owns: boolean): ScopedName | undefined {
    if (key[0] >= '0' && key[0] <= '9') {
      const number = String(Number(key));
      this.temporaries.set(number, (this.temporaries.get(number) ?? 0) + 1);
      return { name, key: this.temporaryKey(number, false), isLocal: true };
    }
    if (rules.scoping === 'dotted') return this.defineDotted(name, key, owns);
    const isLocal = rules.scoping === 'module' && rules.localName.test(key) && this.modules.length > 0;
    return isLocal ? { name: this.inModule(name), key: this.inModule(key), isLocal } : undefined;
  }

  private defineDotted(name: string, key: string, owns: boolean): ScopedName {
    const { owner } = this;
    // In a macro, sjasmplus's `@.name` belongs to the label before the call.
    if (key.startsWith('@.')) return { name: owner.name + name.slice(1), key: owner.key + key.slice(1), isLocal: true };
    const dotted = key[0] === '.';
    const block = this.isFlat ? undefined : this.blockFor(key, dotted && owns);
    if (block) return { name, key: `${key}#${block.id}`, isLocal: true, block: block.id };
    if (dotted) return { name: owner.name + name, key: owner.key + key, isLocal: true };
    const scoped = { name: this.inModule(name), key: this.inModule(key), isLocal: key.startsWith('??') };
    if (owns && !scoped.isLocal) {
      this.owner = scoped;
      this.snapshot = undefined;
    }
    return scoped;
  }

  private blockFor(key: string, isOwnToExpansion: boolean): Block | undefined {
    return this.blocks.findLast(({ isProc, locals }) => locals.has(key) || (isOwnToExpansion && !isProc));
  }

  /** The first of `candidates`, for the many names that no block or module can hide. */
  flatKey(key: string, rules: NameRules): string | undefined {
    if (rules.scoping === 'none') return key;
    if (!this.isFlat) return undefined;
    return key[0] === '.' && rules.scoping === 'dotted' ? this.owner.key + key : key;
  }

  /** The keys that a name may stand for, nearest first. */
  candidates(key: string, rules: NameRules): string[] {
    if (rules.scoping !== 'dotted')
      return rules.scoping === 'module' && rules.localName.test(key) ? [this.inModule(key), key] : [key];
    if (key.startsWith('@.')) return [this.owner.key + key.slice(1)];
    const dotted = key[0] === '.';
    const keys: string[] = [];
    for (let index = this.blocks.length - 1; index >= 0; index--) {
      const { id, locals } = this.blocks[index];
      if (locals.has(key)) return [`${key}#${id}`];
      if (dotted) keys.push(`${key}#${id}`);
    }
    if (dotted) keys.push(this.owner.key + key);
    for (let depth = this.modules.length; depth > 0; depth = rules.searchesOuterModules ? depth - 1 : 0)
      keys.push(this.inModule(key, depth));
    // To sjasmplus @name and name are one symbol, outside any module.
    keys.push(key, key[0] === '@' ? key.slice(1) : `@${key}`);
    return keys;
  }
}
