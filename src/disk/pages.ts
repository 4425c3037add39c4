/** A disk's bytes are kept in pages of this size, in the order of a raw image. */
export const PAGE_SIZE = 16384;

/** A page that is fetched when first needed. It gives the same answer every time: undefined if it is unreadable. */
export interface LazyPage {
  load(): Uint8Array | undefined;
}

export type Page = Uint8Array | LazyPage;

export function pageBytes(page: Page): Uint8Array | undefined {
  return page instanceof Uint8Array ? page : page.load();
}

const LEAF_BITS = 7;
const LEAF_SIZE = 1 << LEAF_BITS;
type Leaf = (Page | undefined)[];

/** The pages at one moment. Neither the table nor any page in it changes. */
export type PageSnapshot = readonly (Leaf | undefined)[];

export function pageAt(pages: PageSnapshot, index: number): Page | undefined {
  return pages[index >> LEAF_BITS]?.[index & (LEAF_SIZE - 1)];
}

/** The numbers of the pages that are not the same object in both. */
export function differingPages(a: PageSnapshot, b: PageSnapshot): number[] {
  const found: number[] = [];
  for (let leaf = 0; leaf < Math.max(a.length, b.length); leaf++) {
    if (a[leaf] === b[leaf]) continue;
    for (let i = 0; i < LEAF_SIZE; i++) if (a[leaf]?.[i] !== b[leaf]?.[i]) found.push(leaf * LEAF_SIZE + i);
  }
  return found;
}

/** A copy-on-write table of pages: a snapshot costs nothing, and the next write to a page copies that page. */
export class Pages {
  private leaves: (Leaf | undefined)[] = [];
  /** The tables and pages made since the last snapshot, which alone may be changed in place. */
  private readonly unshared = new Set<object>();

  get(index: number): Page | undefined {
    return pageAt(this.leaves, index);
  }

  set(index: number, page: Page | undefined): void {
    this.leaves = this.own(this.leaves);
    const leaf = this.own(this.leaves[index >> LEAF_BITS] ?? []);
    this.leaves[index >> LEAF_BITS] = leaf;
    leaf[index & (LEAF_SIZE - 1)] = page;
  }

  /** Bytes that may be written, for the page that now reads as `current`. */
  writable(index: number, current: Uint8Array): Uint8Array {
    if (this.unshared.has(current)) return current;
    const copy = new Uint8Array(current);
    this.unshared.add(copy);
    this.set(index, copy);
    return copy;
  }

  snapshot(): PageSnapshot {
    this.unshared.clear();
    return this.leaves;
  }

  restore(snapshot: PageSnapshot): void {
    this.unshared.clear();
    this.leaves = snapshot as (Leaf | undefined)[];
  }

  private own<T>(table: T[]): T[] {
    if (this.unshared.has(table)) return table;
    const copy = table.slice();
    this.unshared.add(copy);
    return copy;
  }
}
