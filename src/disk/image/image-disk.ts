import { sameBytes } from '../bytes';
import { checkDirectory, type Findings } from '../check';
import type { FileKey } from '../directory';
import type { DiskChange, DiskFault, DiskFormat } from '../disk';
import { attempt, HostError, ifPossible, type Notify } from '../disk-error';
import { HostDisk, type Unsaved } from '../host-disk';
import { differingPages, pageAt, type PageSnapshot } from '../pages';
import type { VersionTrash } from '../versions';
import { Volume } from '../volume';
import { copyFiles, shrunkFiles } from './copy-files';
import { differences, Draft } from './draft';
import { ImageVersions } from './image-versions';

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
  readonly trash: VersionTrash;
  open(): ImageFile;
  /** Lets go of the lock, and of every file that was opened. */
  close(): void;
}

/** One version of the image, as another program left it. */
class Medium {
  /** Each page as it was when first read. Every page is read before it is written. */
  readonly original = new Map<number, Uint8Array>();
  /** The host's pages. They differ from the disk's by what has not been committed, and may lay files out otherwise. */
  committed: PageSnapshot = [];
  /** The pages that the file may lack. They stay here until a write succeeds. */
  readonly doubtful = new Set<number>();
  diverted = false;
  findings?: Findings;
  versions?: ImageVersions;

  constructor(readonly file: ImageFile) {}
}

export class ImageDisk extends HostDisk<Medium> {
  constructor(
    format: DiskFormat,
    private readonly host: ImageHost,
    notify: Notify,
  ) {
    super(format, new Medium(host.open()), host.trash, notify);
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

  commit(files?: readonly FileKey[], spared: readonly FileKey[] = []): DiskFault | undefined {
    return attempt(() => {
      if (!this.hasChanges) return this.writeOut();
      if (!files && spared.length === 0) return this.publish(this.draft());
      const [from, to] = [this.draft(), this.hostDraft()];
      const keys = files ?? differences(to, from).flatMap(({ key }) => (spared.includes(key) ? [] : key));
      // The new files may be in the room of erased ones, whose old versions then go to the trash early.
      const evicted: FileKey[] = [];
      for (let candidates; !copyFiles(from, to, keys, evicted);) {
        candidates ??= shrunkFiles(from, to, keys);
        if (evicted.length === candidates.length) throw new HostError(`${this.host.name} is full.`, 'full');
        evicted.push(candidates[evicted.length]);
      }
      this.publish(to, [...keys, ...evicted]);
    }, this.notify);
  }

  poll(): DiskChange | undefined {
    if (this.hasChanges || this.origin.doubtful.size > 0) return undefined;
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

  override startCommand(isTyped: boolean): void {
    super.startCommand(isTyped);
    this.origin.versions?.lastSeen.clear();
  }

  close(): void {
    this.host.close();
  }

  protected unsaved(): Unsaved[] {
    const changed = this.hasChanges ? differences(this.hostDraft(), this.draft()) : [];
    return changed.map(({ key, before, after }) => ({ key, isOnHost: Boolean(before), isOnDisk: Boolean(after) }));
  }

  protected undoRename(key: FileKey): FileKey | undefined {
    const movedTo = this.versions.movedFrom(key);
    if (movedTo === undefined) return undefined;
    const next = this.hostDraft();
    next.volume.rename(movedTo, key);
    this.publish(next, [movedTo, key]);
    return movedTo;
  }

  protected undoErasure(key: FileKey): boolean | undefined {
    const earlier = this.versions.lastSeen.get(key);
    return earlier && this.add(key, earlier);
  }

  protected add(key: FileKey, from = this.draft()): boolean {
    const next = this.hostDraft();
    if (!copyFiles(from, next, [key])) return false;
    this.publish(next, [key]);
    return true;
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

  private get versions(): ImageVersions {
    return (this.origin.versions ??= new ImageVersions(this.recent, this.host.trash));
  }

  private get hasChanges(): boolean {
    const pages = this.pages.snapshot();
    if (differingPages(pages, this.origin.committed).some((index) => this.differsOnHost(pages, index))) return true;
    // The same bytes in the same pages need no comparing next time.
    this.origin.committed = pages;
    return false;
  }

  private draft(pages = this.pages.snapshot()): Draft {
    return new Draft(this.format, pages, (index) => this.unwritten(index));
  }

  private hostDraft(): Draft {
    return this.draft(this.origin.committed);
  }

  private bytesIn(pages: PageSnapshot, index: number): Uint8Array {
    return (pageAt(pages, index) ?? this.origin.original.get(index)) as Uint8Array;
  }

  private differsOnHost(pages: PageSnapshot, index: number): boolean {
    return !sameBytes(this.bytesIn(pages, index), this.bytesIn(this.origin.committed, index));
  }

  /** Makes `next` the host's image, once the trash has what that replaces. With `only`, no other file differs. */
  private publish(next: Draft, only?: readonly FileKey[]): void {
    const pages = next.snapshot();
    const changed = differingPages(pages, this.origin.committed).filter((index) => this.differsOnHost(pages, index));
    if (changed.length > 0) this.versions.replace(this.hostDraft(), next, only);
    for (const index of changed) this.origin.doubtful.add(index);
    this.origin.committed = pages;
    this.writeOut();
  }

  private writeOut(): void {
    const { file, original, committed, doubtful } = this.origin;
    if (doubtful.size === 0) return;
    if (file.changedOnHost()) {
      file.divert();
      this.origin.diverted = true;
      for (const index of original.keys()) doubtful.add(index);
      this.notify(`${this.host.name} changed both on the host and in CP/M. CP/M's version is in ${file.path}.`);
    }
    file.writePages(new Map([...doubtful].map((index) => [index, this.bytesIn(committed, index)])));
    doubtful.clear();
  }

  private examine(): Findings {
    const unreadable = { damage: ['its directory cannot be read'], oddities: [] };
    const findings = ifPossible(() => checkDirectory(new Volume(this).directory(), this.format.dpb)) ?? unreadable;
    const { damage } = this.origin.file;
    return damage ? { ...findings, damage: [damage, ...findings.damage] } : findings;
  }
}
