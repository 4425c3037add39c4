// The folders and files around a source, nearest first.

import { isObjectFile } from '../asm/link/load';
import { baseName } from '../asm/source/files';
import { buildFileKind, isSourcePath } from './file-kinds';
import { SEARCH_LIMITS } from './limits';
import type { ProjectFiles, SearchOptions } from './types';

/** How far down from the source's folder, or from the one above it, a build file may be kept apart. */
const BUILD_FOLDER_DEPTH = 2;

export class Surroundings {
  /** A sentence for each limit that has been met. */
  readonly warnings = new Set<string>();
  private readonly files: ProjectFiles;

  constructor(private readonly options: Pick<SearchOptions, 'files' | 'root' | 'isRootGuessed'>) {
    this.files = options.files;
  }

  private isInside(folder: string): boolean {
    return !/^(\.\.(\/|$)|\w:|\/)/.test(this.files.relative(this.options.root, folder));
  }

  /** A file's folder, and those above it. */
  private ancestors(file: string): string[] {
    const folders = [this.files.folderOf(file)];
    for (let above; (above = this.files.folderOf(folders[folders.length - 1])) !== folders.at(-1);) folders.push(above);
    return folders;
  }

  private ancestorsInside(file: string): string[] {
    return this.ancestors(file).filter((folder, level) => level === 0 || this.isInside(folder));
  }

  private subfolders(folder: string): string[] {
    const entries = this.files
      .entries(folder)
      .filter(({ name, isFolder }) => isFolder && !/^(\.|node_modules$)/.test(name));
    return entries.map(({ name }) => this.files.resolve(folder, name));
  }

  private filesIn(folder: string, test: (name: string) => unknown): string[] {
    const entries = this.files.entries(folder).filter(({ name, isFolder }) => !isFolder && test(name));
    return entries.map(({ name }) => this.files.resolve(folder, name));
  }

  sourcesBeside(file: string): string[] {
    return this.filesIn(this.files.folderOf(file), isSourcePath).slice(0, SEARCH_LIMITS.files);
  }

  /** The sources and REL files in the file's folder and those above it, and in the folders directly inside each. */
  sources(file: string): string[] {
    const inside = this.ancestorsInside(file).slice(0, SEARCH_LIMITS.levels);
    const above = this.options.isRootGuessed ? this.ancestors(file).slice(1, 2) : [];
    const ending = /\.[^.\\/]+$/.exec(file)?.[0];
    const isWanted = (name: string) => isSourcePath(name) || isObjectFile(name) || (ending && name.endsWith(ending));
    const found = new Set([file]);
    for (const folder of new Set([...inside.flatMap((each) => [each, ...this.subfolders(each)]), ...above])) {
      for (const each of this.filesIn(folder, isWanted)) {
        if (found.size < SEARCH_LIMITS.files || found.has(each)) found.add(each);
        else {
          this.warnings.add(
            `Only the ${SEARCH_LIMITS.files} sources nearest to ${baseName(file)} were searched for its program. If a module is missing, name the modules yourself.`,
          );
          return [...found];
        }
      }
    }
    return [...found];
  }

  /**
   * The build files beside and above a file, and then those that are kept apart, in a folder nearby that has no sources
   * of its own.
   */
  buildFiles(file: string): { path: string; isApart: boolean }[] {
    const ancestors = this.ancestors(file).slice(0, SEARCH_LIMITS.buildFileLevels);
    const top = ancestors.findIndex((folder) => this.files.entries(folder).some(({ name }) => name === '.git'));
    const above = top < 0 ? ancestors : ancestors.slice(0, top + 1);
    const apart = new Set<string>();
    let level = this.ancestorsInside(file).slice(0, 2);
    for (let depth = 0; depth < BUILD_FOLDER_DEPTH; depth++) {
      level = level.flatMap((folder) => this.subfolders(folder)).slice(0, SEARCH_LIMITS.folders);
      level = level.filter(
        (folder) => !above.includes(folder) && !this.files.entries(folder).some(({ name }) => isSourcePath(name)),
      );
      for (const folder of level) apart.add(folder);
    }
    const found = [...above, ...apart].flatMap((folder) =>
      this.filesIn(folder, buildFileKind).map((path) => ({ path, isApart: apart.has(folder) })),
    );
    if (found.length > SEARCH_LIMITS.buildFiles)
      this.warnings.add(
        `Only the ${SEARCH_LIMITS.buildFiles} build files nearest to ${baseName(file)} were read. If its own is not among them, name it yourself.`,
      );
    return found.slice(0, SEARCH_LIMITS.buildFiles);
  }

  /** The folders that have a file of one of some names, under the nearest folder above `file` that has any. */
  foldersWith(names: readonly string[], file: string): { folders: string[]; isCut: boolean } {
    const seen = new Set<string>();
    const hasIt = (folder: string) => names.some((name) => this.files.find(folder, name));
    for (const top of this.ancestorsInside(file)) {
      const queue = [top];
      for (const folder of queue) {
        if (seen.size === SEARCH_LIMITS.folders)
          return { folders: queue.filter((each) => seen.has(each) && hasIt(each)), isCut: true };
        seen.add(folder);
        for (const each of this.subfolders(folder)) if (!seen.has(each)) queue.push(each);
      }
      const folders = queue.filter(hasIt);
      if (folders.length > 0) return { folders, isCut: false };
    }
    return { folders: [], isCut: false };
  }
}
