import { sameBytes } from '../bytes';
import { checkDirectory, type Findings } from '../check';
import type { DiskChange, DiskFault, DiskFormat } from '../disk';
import { attempt, ifPossible, type Notify } from '../disk-error';
import { PagedDisk } from '../paged-disk';
import { differingPages, pageAt, type PageSnapshot } from '../pages';
import { Volume } from '../volume';

/** An image file from the moment it was opened. Failures are `DiskError`s. */
export interface ImageFile {
  /** Where it is written. */
  readonly path: string;
  /** What is wrong with the file itself, apart from the directory in it. */
  readonly damage?: string;
  /** Whether it holds the sector that starts at this offset. */
  has(offset: number): boolean;
  /** A whole page, in bytes of its own. */
  readPage(index: number): Uint8Array;
  /** All of the pages or none, even if the process is killed. */
  writePages(pages: ReadonlyMap<number, Uint8Array>): void;
  /** Whether another program has written, replaced or removed the file. */
  changedOnHost(): boolean;
  /** From now on, writes go to a new file beside the old one. */
  divert(): void;
}

export interface ImageHost {
  /** The image's name for messages. */
  readonly name: string;
  readonly readOnly: boolean;
  open(): ImageFile;
  /** Lets go of the lock, and of every file that was opened. */
  close(): void;
}

/** One version of the image, as another program left it. */
class Medium {
  /** Each page as it was when first read. Every page is read before it is written. */
  readonly original = new Map<number, Uint8Array>();
  /** The disk's pages at the last commit. */
  committed: PageSnapshot = [];
  /** The pages that the file may lack. They stay here until a write succeeds. */
  readonly doubtful = new Set<number>();
  diverted = false;
  findings?: Findings;

  constructor(readonly file: ImageFile) {}
}

export class ImageDisk extends PagedDisk<Medium> {
  constructor(
    format: DiskFormat,
    private readonly host: ImageHost,
    private readonly notify: Notify,
  ) {
    super(format, new Medium(host.open()));
    this.origin.findings = this.examine();
  }

  /** What was wrong with the image when it was opened. */
  get findings(): Findings {
    return this.origin.findings ?? { damage: [], oddities: [] };
  }

  /** Why the image is not written to, if it is damaged. */
  get damageReport(): string | undefined {
    const [first, ...more] = this.findings.damage;
    const others = more.length > 0 ? ` (and ${more.length} more)` : '';
    const preamble = this.origin.file.damage ? 'is damaged' : `is damaged, or is not of format ${this.format.name}`;
    return first && `${this.host.name} ${preamble}: ${first}${others}. It will not be written to.`;
  }

  /** Whether nothing in the directory speaks against the format. */
  get directoryIsSound(): boolean {
    const { damage, oddities } = this.findings;
    return oddities.length === 0 && damage.length === (this.origin.file.damage ? 1 : 0);
  }

  get readOnly(): boolean {
    return this.host.readOnly || this.findings.damage.length > 0;
  }

  commit(): DiskFault | undefined {
    const [medium, pages] = [this.origin, this.pages.snapshot()];
    const { file, original, committed, doubtful } = medium;
    const bytesIn = (table: PageSnapshot, index: number) => (pageAt(table, index) ?? original.get(index)) as Uint8Array;
    for (const index of differingPages(pages, committed)) {
      if (!sameBytes(bytesIn(pages, index), bytesIn(committed, index))) doubtful.add(index);
    }
    medium.committed = pages;
    if (doubtful.size === 0) return undefined;
    return attempt(() => {
      if (file.changedOnHost()) {
        file.divert();
        medium.diverted = true;
        for (const index of original.keys()) doubtful.add(index);
        this.notify(`${this.host.name} changed both on the host and in CP/M. CP/M's version is in ${file.path}.`);
      }
      file.writePages(new Map([...doubtful].map((index) => [index, bytesIn(pages, index)])));
      doubtful.clear();
    }, this.notify);
  }

  poll(): DiskChange | undefined {
    if (this.commit()) return undefined;
    let medium: Medium | undefined;
    attempt(() => {
      if (this.origin.diverted || this.origin.file.changedOnHost()) medium = new Medium(this.host.open());
    }, this.notify);
    return medium;
  }

  apply(change: DiskChange): void {
    this.pages.restore([]);
    this.origin = change as Medium;
    if (this.origin.findings) return;
    this.origin.findings = this.examine();
    if (this.damageReport) this.notify(this.damageReport);
  }

  close(): void {
    this.host.close();
  }

  protected unwritten(index: number): Uint8Array | undefined {
    const { file, original } = this.origin;
    if (!original.has(index)) attempt(() => original.set(index, file.readPage(index)), this.notify);
    return original.get(index);
  }

  protected override offsetOf(track: number, sector: number): number | undefined {
    const offset = super.offsetOf(track, sector);
    return offset !== undefined && this.origin.file.has(offset) ? offset : undefined;
  }

  private examine(): Findings {
    const unreadable = { damage: ['its directory cannot be read'], oddities: [] };
    const findings = ifPossible(() => checkDirectory(new Volume(this).directory(), this.format.dpb)) ?? unreadable;
    const { damage } = this.origin.file;
    return damage ? { ...findings, damage: [damage, ...findings.damage] } : findings;
  }
}
