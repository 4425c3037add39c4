// The two ways to keep an image file: a small one is replaced whole, and a large one is patched through a journal.
import fs from 'node:fs';
import type { DiskFormat } from '../../disk/disk';
import { DiskError } from '../../disk/disk-error';
import { diskSize } from '../../disk/format';
import { type ImageContents, rawDamage } from '../../disk/image/contents';
import type { ImageFile } from '../../disk/image/image-disk';
import { conflictPath } from '../../disk/names';
import { PAGE_SIZE } from '../../disk/pages';
import { replaceFile, setLength, setPermissions, sideFile, writeAt, writeSparse } from '../files/writing';
import { lstat, onHost, readAt, versionOf, withFile } from './host-files';
import { finishJournal, type Patch, unfinishedPatches, writeJournaled } from './journal';

export const SMALL_IMAGE_SIZE = 8 * 1024 * 1024;
const COPY_SIZE = 1024 * 1024;

abstract class HostImage {
  /** Undefined while there is no file yet. */
  private version?: string;

  constructor(
    public path: string,
    protected readonly stats: fs.Stats,
  ) {
    this.version = versionOf(stats);
  }

  changedOnHost(): boolean {
    return this.version !== undefined && this.currentVersion() !== this.version;
  }

  divert(): void {
    this.path = onHost(`write beside ${this.path}`, () => conflictPath(this.path, (file) => lstat(file) !== undefined));
    this.version = undefined;
  }

  protected change(work: () => void): void {
    try {
      onHost(`write ${this.path}`, work);
    } finally {
      this.version = this.currentVersion();
    }
  }

  protected replace(fill: (descriptor: number) => void): void {
    replaceFile(this.path, sideFile(this.path, 'tmp'), (descriptor) => {
      setPermissions(descriptor, lstat(this.path) ?? this.stats);
      fill(descriptor);
    });
  }

  private currentVersion(): string | undefined {
    const stats = onHost(`read ${this.path}`, () => lstat(this.path));
    return stats && versionOf(stats);
  }
}

export class SmallImage extends HostImage implements ImageFile {
  readonly damage?: string;

  constructor(
    path: string,
    stats: fs.Stats,
    private readonly contents: ImageContents,
  ) {
    super(path, stats);
    this.damage = contents.damage;
  }

  has(offset: number): boolean {
    return this.contents.has(offset);
  }

  readPage(index: number): Uint8Array {
    const page = new Uint8Array(PAGE_SIZE);
    page.set(this.part(index));
    return page;
  }

  writePages(pages: ReadonlyMap<number, Uint8Array>): void {
    for (const [index, page] of pages) this.part(index).set(page.subarray(0, this.part(index).length));
    this.change(() => this.replace((descriptor) => writeAt(descriptor, 0, this.contents.encode())));
  }

  private part(index: number): Uint8Array {
    return this.contents.sectors.subarray(index * PAGE_SIZE, (index + 1) * PAGE_SIZE);
  }
}

export class LargeImage extends HostImage implements ImageFile {
  readonly damage?: string;
  /** By position, what a killed process left in the journal, where this one may not finish it. */
  private readonly unfinished = new Map<number, Patch>();

  private descriptor?: number;

  /** If `writable`, completes a write that a kill interrupted. The descriptor is its own until `close`. */
  constructor(
    path: string,
    descriptor: number,
    private readonly format: DiskFormat,
    writable: boolean,
  ) {
    super(path, fs.fstatSync(descriptor));
    this.descriptor = descriptor;
    this.damage = rawDamage(this.stats.size, format);
    const patches = unfinishedPatches(path, descriptor);
    if (writable && !this.damage) this.change(() => finishJournal(path, patches));
    else for (const patch of patches) this.unfinished.set(patch.position, patch);
  }

  has(offset: number): boolean {
    return this.format.offset + offset + this.format.sectorSize <= this.stats.size;
  }

  readPage(index: number): Uint8Array {
    const position = this.format.offset + index * PAGE_SIZE;
    const page = new Uint8Array(PAGE_SIZE);
    const patch = this.unfinished.get(position)?.bytes.subarray(0, PAGE_SIZE);
    page.set(patch ?? onHost(`read ${this.path}`, () => this.read(position, PAGE_SIZE)));
    return page;
  }

  writePages(pages: ReadonlyMap<number, Uint8Array>): void {
    const patches = [...pages].map(([index, page]) => ({
      position: this.format.offset + index * PAGE_SIZE,
      bytes: page.subarray(0, diskSize(this.format) - index * PAGE_SIZE),
    }));
    this.change(() => {
      if (!lstat(this.path)) this.replace((copy) => this.copyTo(copy));
      writeJournaled(this.path, patches);
    });
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  /** A debugger can go on with a machine whose drives are closed. */
  private read(position: number, length: number): Uint8Array {
    if (this.descriptor !== undefined) return readAt(this.descriptor, position, length);
    if (this.changedOnHost()) throw new DiskError(`${this.path} has changed since the program ended.`);
    return withFile(this.path, (descriptor) => readAt(descriptor, position, length));
  }

  private copyTo(copy: number): void {
    for (let at = 0; at < this.stats.size; at += COPY_SIZE) {
      writeSparse(copy, at, this.read(at, COPY_SIZE));
    }
    setLength(copy, this.stats.size);
  }
}
