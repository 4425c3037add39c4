import fs from 'node:fs';
import path from 'node:path';
import { sourceLines } from '../asm/source/decode';
import type { Catalog } from '../debug/programs/catalog';
import { hostReader } from '../host/build-files';
import { LineMap } from './line-map';
import type { Paths } from './paths';

interface BuiltSource {
  readonly file: string;
  readonly contents: Uint8Array | string;
  /** What `map` was made from: the editor's text, or the file's time and size. */
  version: string;
  map?: LineMap;
}

const read = (file: string) => hostReader().read(file) ?? '';

function versionOnDisk(file: string): string {
  try {
    const { mtimeMs, size } = fs.statSync(file);
    return `${mtimeMs} ${size}`;
  } catch {
    return '';
  }
}

/** How the sources have changed, on the disk or in the editor, since the run's programs were built from them. */
export class SourceEdits {
  private readonly built = new Map<string, BuiltSource>();
  private readonly unsaved = new Map<string, string>();

  constructor(private readonly paths: Paths) {}

  /** The files that differ from what was built. */
  get newer(): string[] {
    return [...this.built.values()].filter(({ map }) => map?.hasChanges).map(({ file }) => file);
  }

  /** Starts afresh with a run's programs, and takes in those that it comes to later. */
  follow(catalog?: Catalog): void {
    this.built.clear();
    if (!catalog) return;
    const remember = () => {
      for (const file of catalog.programs.flatMap(({ info }) => info.files)) {
        if (!path.isAbsolute(file) || this.built.has(this.paths.key(file))) continue;
        this.built.set(this.paths.key(file), { file, version: versionOnDisk(file), contents: read(file) });
      }
    };
    remember();
    catalog.onAdded(remember);
  }

  /** With no text, the file on the disk counts again. */
  setUnsaved(file: string, text?: string): void {
    if (text === undefined) this.unsaved.delete(this.paths.key(file));
    else this.unsaved.set(this.paths.key(file), text);
  }

  refresh(): void {
    for (const [key, source] of this.built) {
      const text = this.unsaved.get(key);
      const version = text ?? versionOnDisk(source.file);
      if (version === source.version) continue;
      source.version = version;
      source.map = new LineMap(sourceLines(source.contents), sourceLines(text ?? read(source.file)));
    }
  }

  mapOf(file: string): LineMap | undefined {
    return this.built.get(this.paths.key(file))?.map;
  }
}
