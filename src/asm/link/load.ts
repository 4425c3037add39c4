// The files of a build, as modules for the linker.

import { errorAt, FormatError, Mistake, wholeFile } from '../diagnostics/errors';
import { readRel } from '../formats/rel-read';
import type { ObjectModule } from '../object/module';
import { assembleModule, type Assembled, type Placement } from '../passes/assemble';
import type { ModuleOptions } from '../passes/assembly';
import { baseName, extensionOf, readFile } from '../source/files';
import type { Diagnostic, FileReader } from '../types';
import { selectModules, type LinkInput } from './publics';

export function isObjectFile(path: string): boolean {
  return extensionOf(path) === 'rel' || extensionOf(path) === 'irl';
}

export class Loader {
  readonly diagnostics: Diagnostic[] = [];
  readonly assembled: Assembled[] = [];
  readonly inputs: LinkInput[] = [];

  constructor(
    private readonly reader: FileReader,
    private readonly options: ModuleOptions,
  ) {}

  /** Parses a binary file, or says why it cannot be. */
  readBinary<Result>(path: string, parse: (bytes: Uint8Array) => Result): Result | undefined {
    try {
      const bytes = readFile(this.reader, path, wholeFile(path));
      if (typeof bytes === 'string') throw new FormatError('it has been edited as text');
      return parse(bytes);
    } catch (error) {
      if (!(error instanceof FormatError || error instanceof Mistake)) throw error;
      const about = error instanceof FormatError ? `cannot use ${baseName(path)}: ` : '';
      this.diagnostics.push(errorAt(wholeFile(path), about + String(error.message)));
      return undefined;
    }
  }

  add(path: string, placement: Placement): void {
    if (isObjectFile(path)) return this.addObject(path);
    const { diagnostics, assembled } = assembleModule(path, this.reader, this.options, placement);
    this.diagnostics.push(...diagnostics);
    if (!assembled) return;
    this.assembled.push(assembled);
    this.inputs.push({ modules: [assembled.module], search: false });
  }

  /** Unless `search` says, a file of several modules is searched if something comes before it. */
  addObject(path: string, search?: boolean): void {
    const modules = this.readBinary(path, (bytes) => readRel(bytes, path, extensionOf(path) === 'irl')) ?? [];
    this.inputs.push({ modules, search: search ?? (modules.length > 1 && this.inputs.length > 0) });
  }

  /** The modules to link, with those of the libraries that they request. A library that is not there is passed over. */
  select(): ObjectModule[] {
    const tried = new Set(this.inputs.map(({ modules }) => modules[0]?.file));
    for (;;) {
      const modules = selectModules(this.inputs);
      const count = tried.size;
      for (const { file, requests } of modules) {
        const folders = [this.reader.folderOf(file), ...(this.options.includePaths ?? [])];
        for (const name of requests) {
          const path = folders.map((folder) => this.reader.find(folder, `${name}.rel`)).find(Boolean);
          if (path === undefined || tried.has(path)) continue;
          tried.add(path);
          this.addObject(path, true);
        }
      }
      if (tried.size === count) return modules;
    }
  }
}
