import { Mistake, wholeFile, type Place } from '../diagnostics/errors';
import type { Dialect } from '../dialects/dialect';
import { LIMITS } from '../limits';
import type { AssemblyOptions, FileReader } from '../types';
import { isUnicode, sourceLines, withoutBlockComments } from './decode';

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** In lower case and without the dot; empty if there is none. */
export function extensionOf(path: string): string {
  return /\.([^.]*)$/.exec(baseName(path))?.[1].toLowerCase() ?? '';
}

/** A file's name as CP/M would have it: in upper case and without the extension. */
export function stemOf(path: string): string {
  return baseName(path)
    .replace(/\.[^.]*$/, '')
    .toUpperCase();
}

function whyUnread(reader: FileReader, path: string): string {
  const found = reader.find(reader.folderOf(path), baseName(path));
  if (found === undefined) return 'there is no such file';
  return found === path ? 'it cannot be opened' : `there is no such file; did you mean ${baseName(found)}?`;
}

/** Throws a `Mistake` that says why a file cannot be had. */
export function readFile(reader: FileReader, path: string, askedAt: Place): Uint8Array | string {
  const contents = reader.read(path);
  if (contents === undefined) throw new Mistake(askedAt, `cannot read ${baseName(path)}: ${whyUnread(reader, path)}`);
  if (contents.length > LIMITS.fileBytes)
    throw new Mistake(askedAt, `${baseName(path)} is larger than the limit of ${LIMITS.fileBytes >> 20} MB`);
  return contents;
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
  private readonly unicode = new Map<string, boolean>();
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

  /** A file that was found, and the rest of any made file that it starts. */
  partsOf(path: string): readonly string[] {
    return Object.values(this.options.madeFiles ?? {}).find(([first]) => first === path) ?? [path];
  }

  private search(name: string, from: string, extensions: readonly string[]): string | undefined {
    const { reader } = this;
    const folders = new Set([reader.folderOf(from), reader.folderOf(this.main), ...(this.options.includePaths ?? [])]);
    const withoutDrive = name.replace(/^[a-p]\d*:(?![\\/])/i, '');
    for (const extension of extensionOf(name) ? [''] : extensions) {
      const made = new Map(Object.entries(this.options.madeFiles ?? {})).get(
        baseName(withoutDrive + extension).toLowerCase(),
      );
      if (made) return made[0];
      for (const folder of folders) {
        const path = reader.find(folder, withoutDrive + extension);
        // Z80.ASM may well say MACLIB Z80.
        if (path !== undefined && (path !== from || extension === '')) return path;
      }
    }
    return undefined;
  }

  read(path: string, askedAt: Place): Uint8Array | string {
    const contents = this.contents.get(path) ?? readFile(this.reader, path, askedAt);
    this.contents.set(path, contents);
    return contents;
  }

  lines(path: string, askedAt: Place): readonly string[] {
    let lines = this.decoded.get(path);
    if (!lines) this.decoded.set(path, (lines = sourceLines(this.read(path, askedAt))));
    return lines;
  }

  /** Whether a file is mostly control characters and the like, as a program or an image is. */
  isBinary(path: string): boolean {
    const start = this.lines(path, wholeFile(path)).slice(0, 20).join('').slice(0, 400);
    return (start.match(/[\x01-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0) > 2 + start.length / 20;
  }

  linesIn(dialect: Dialect, path: string, askedAt: Place): readonly string[] {
    const lines = this.lines(path, askedAt);
    return dialect.lines.hasSlashComments ? withoutBlockComments(lines) : lines;
  }

  /** Whether a source that has been read is in UTF-8 or UTF-16, and not in an 8-bit code page. */
  isUnicode(path: string): boolean {
    let is = this.unicode.get(path);
    if (is === undefined) this.unicode.set(path, (is = isUnicode(this.contents.get(path) ?? '')));
    return is;
  }

  /** The lines of a built-in library. */
  library(name: string): readonly string[] | undefined {
    const { libraries = {} } = this.options;
    return Object.hasOwn(libraries, name) ? sourceLines(libraries[name]) : undefined;
  }

  /** The built-in library that defines a name. */
  libraryDefining(name: string): string | undefined {
    const defines = (line: string) => line.split(/[\s:]/, 1)[0].toUpperCase() === name.toUpperCase();
    return Object.keys(this.options.libraries ?? {}).find((library) => this.library(library)?.some(defines));
  }

  /** A line of a source that has been read. */
  textAt(file: string, line: number): string | undefined {
    return this.decoded.get(file)?.[line - 1];
  }
}
