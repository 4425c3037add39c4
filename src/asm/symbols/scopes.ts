// The zilog dialect's ways of keeping a name local: `.name`, `1:`, PROC with LOCAL, and MODULE.

export interface ScopedName {
  /** For people to read. */
  readonly name: string;
  readonly key: string;
  readonly isLocal: boolean;
}

/** One expansion of a macro or turn of a repeat block, which has its own `.name` labels, or one PROC. */
interface Block {
  readonly id: number;
  readonly isProc: boolean;
  readonly locals: Set<string>;
}

/** The scopes that are open at the current line. Keys come out the same in every pass. */
export class Scopes {
  readonly modules: string[] = [];
  private readonly blocks: Block[] = [];
  private blockCount = 0;
  /** The last ordinary label. */
  private owner = '';
  private readonly temporaries = new Map<string, number>();

  /** How many PROC and MODULE blocks are open. */
  get depth(): number {
    return this.modules.length + this.blocks.filter(({ isProc }) => isProc).length;
  }

  get isFlat(): boolean {
    return this.blocks.length + this.modules.length === 0;
  }

  open(isProc: boolean): void {
    this.blocks.push({ id: ++this.blockCount, isProc, locals: new Set() });
  }

  /** Closes the innermost block of this kind, and tells whether there was one. */
  close(isProc: boolean): boolean {
    const index = this.blocks.findLastIndex((block) => block.isProc === isProc);
    if (index >= 0) this.blocks.splice(index, 1);
    return index >= 0;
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

  define(name: string, key: string, isLabel: boolean): ScopedName {
    if (key[0] >= '0' && key[0] <= '9') {
      const number = String(Number(key));
      this.temporaries.set(number, (this.temporaries.get(number) ?? 0) + 1);
      return { name, key: this.temporaryKey(number, false), isLocal: true };
    }
    const dotted = key[0] === '.';
    const block = this.blocks.findLast(({ isProc, locals }) => locals.has(key) || (dotted && isLabel && !isProc));
    if (block) return { name, key: `${key}#${block.id}`, isLocal: true };
    if (dotted) return { name: this.owner + name, key: this.owner + key, isLocal: true };
    const isLocal = key.startsWith('??');
    if (isLabel && !isLocal) this.owner = this.inModule(key);
    return { name: this.inModule(name), key: this.inModule(key), isLocal };
  }

  /** The keys that a name may stand for, nearest first. */
  candidates(key: string): string[] {
    const dotted = key[0] === '.';
    const keys: string[] = [];
    for (let index = this.blocks.length - 1; index >= 0; index--) {
      const { id, locals } = this.blocks[index];
      if (locals.has(key)) return [`${key}#${id}`];
      if (dotted) keys.push(`${key}#${id}`);
    }
    if (dotted) keys.push(this.owner + key);
    for (let depth = this.modules.length; depth >= 0; depth--) keys.push(this.inModule(key, depth));
    // To sjasmplus @name and name are one symbol, outside any module.
    keys.push(key[0] === '@' ? key.slice(1) : `@${key}`);
    return keys;
  }
}
