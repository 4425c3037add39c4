import { Mistake, type Place } from '../errors';
import { LIMITS } from '../limits';
import type { AssemblyOptions, FileReader } from '../types';
import { sourceLines } from './decode';

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** In lower case and without the dot; empty if there is none. */
export function extensionOf(path: string): string {
  return /\.([^.]*)$/.exec(baseName(path))?.[1].toLowerCase() ?? '';
}

/** A file's name as CP/M would have it: in upper case and without the extension. */
export function stemOf(path: string): string {
  return baseName(path).replace(/\.[^.]*$/, '').toUpperCase();
}

/** What a name with no extension may stand for, in the order tried. */
export const DEFAULT_EXTENSIONS = {
  library: ['.lib', '.mac', '', '.asm', '.inc'],
  include: ['', '.mac', '.lib', '.asm', '.z80', '.inc'],
  binary: [''],
} as const;

/** The files of one assembly. Each is looked for and decoded once, however many passes there are. */
export class SourceFiles {
  private readonly decoded = new Map<string, readonly string[]>();
  private readonly contents = new Map<string, Uint8Array | string>();
  private readonly found = new Map<string, string | undefined>();

  constructor(
    private readonly reader: FileReader,
    private readonly options: AssemblyOptions,
    readonly main: string,
  ) {}

  /** The sources read so far. */
  paths(): string[] {
    return [...this.decoded.keys()];
  }

  /** Looks beside the file that asks, then beside the main source, then in the include paths. */
  find(name: string, from: string, extensions: readonly string[]): string | undefined {
    const key = `${from}\0${name}\0${extensions}`;
    if (!this.found.has(key)) this.found.set(key, this.search(name, from, extensions));
    return this.found.get(key);
  }

  private search(name: string, from: string, extensions: readonly string[]): string | undefined {
    const { reader } = this;
    const folders = new Set([reader.folderOf(from), reader.folderOf(this.main), ...(this.options.includePaths ?? [])]);
    const withoutDrive = name.replace(/^[a-p]\d*:(?![\\/])/i, '');
    for (const extension of extensionOf(name) ? [''] : extensions) {
      for (const folder of folders) {
        const path = reader.find(folder, withoutDrive + extension);
        // Z80.ASM may well say MACLIB Z80.
        if (path !== undefined && (path !== from || extension === '')) return path;
      }
    }
    return undefined;
  }

  read(path: string, askedAt: Place): Uint8Array | string {
    const contents = this.contents.get(path) ?? this.reader.read(path);
    if (contents === undefined) throw new Mistake(askedAt, `cannot read ${baseName(path)}`);
    if (contents.length > LIMITS.fileBytes) {
      throw new Mistake(askedAt, `${baseName(path)} is larger than the limit of ${LIMITS.fileBytes >> 20} MB`);
    }
    this.contents.set(path, contents);
    return contents;
  }

  lines(path: string, askedAt: Place): readonly string[] {
    let lines = this.decoded.get(path);
    if (!lines) this.decoded.set(path, (lines = sourceLines(this.read(path, askedAt))));
    return lines;
  }

  /** A line of a source that has been read. */
  textAt(file: string, line: number): string | undefined {
    return this.decoded.get(file)?.[line - 1];
  }
}
