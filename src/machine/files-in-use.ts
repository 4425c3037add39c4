import { ENTRY, ENTRY_SIZE, fileKey, type FileKey } from '../disk/directory';
import type { OpenExtent, OpenFiles } from '../disk/disk';

/** A program with more FCBs than this is not using them all. */
const MAX_FCBS = 64;

interface WrittenFcb {
  readonly user: number;
  readonly fcb: Uint8Array;
}

/**
 * What the running program has begun on one drive and not finished, as the BDOS reports it. No guest can see this. It
 * tells which files must keep their old version on the host, and what the unfinished ones hold.
 */
export class FilesInUse {
  constructor(
    private readonly begun = new Map<FileKey, 'made' | 'cut' | 'remade'>(),
    /** By address, as each was when it was made or last written. */
    private readonly fcbs = new Map<number, WrittenFcb>(),
  ) {}

  get isEmpty(): boolean {
    return this.begun.size + this.fcbs.size === 0;
  }

  copy(): FilesInUse {
    const fcbs = [...this.fcbs].map(([address, { user, fcb }]) => [address, { user, fcb: fcb.slice() }] as const);
    return new FilesInUse(new Map(this.begun), new Map(fcbs));
  }

  made(key: FileKey): void {
    this.begun.set(key, (this.begun.get(key) ?? 'made') === 'made' ? 'made' : 'remade');
  }

  /** Or renamed, which is how a rewrite begins that leaves a backup. */
  erased(key: FileKey): void {
    this.forgetFcbs(key);
    if (this.begun.get(key) !== 'made') this.begun.set(key, 'cut');
  }

  truncated(key: FileKey): void {
    this.forgetFcbs(key);
    if (!this.begun.has(key)) this.begun.set(key, 'cut');
  }

  written(address: number, user: number, fcb: Uint8Array): void {
    let known = this.fcbs.get(address);
    if (known?.user !== user) {
      if (this.fcbs.size >= MAX_FCBS) this.fcbs.delete([...this.fcbs.keys()][0]);
      this.fcbs.set(address, (known = { user, fcb: new Uint8Array(ENTRY_SIZE) }));
    }
    for (let at = 0; at < ENTRY_SIZE; at++) known.fcb[at] = fcb[at];
  }

  /** Whether the file is being written through some other FCB than the one at `address`. */
  hasOtherWriter(key: FileKey, address: number): boolean {
    return [...this.fcbs].some(([other, written]) => other !== address && keyOf(written) === key);
  }

  /** Closed or renamed. */
  finished(key: FileKey): void {
    this.begun.delete(key);
    this.forgetFcbs(key);
  }

  files(): OpenFiles {
    const keys = (state: string) => [...this.begun].filter(([, each]) => each === state).map(([key]) => key);
    return { made: keys('made'), remade: keys('remade') };
  }

  extents(): OpenExtent[] {
    return [...this.fcbs.values()].map((written) => ({ key: keyOf(written), fcb: written.fcb }));
  }

  /** The files whose version on the host is better than the disk's. */
  unfinished(): FileKey[] {
    return [...this.begun.keys(), ...this.extents().map(({ key }) => key)];
  }

  private forgetFcbs(key: FileKey): void {
    for (const [address, written] of this.fcbs) if (keyOf(written) === key) this.fcbs.delete(address);
  }
}

const keyOf = ({ user, fcb }: WrittenFcb) => fileKey(user, fcb, ENTRY.name);
