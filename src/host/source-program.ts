// Finds the program that a source belongs to, among the host's files. Every command and the editor come through here.

import fs from 'node:fs';
import path from 'node:path';
import { outline } from '../asm/outline';
import { findPlans, mainOf, planAlone, type Plan, type SearchResult, type Stated } from '../project';
import { buildFileKind, isLibraryPath, isOutputPath, isSourcePath } from '../project/file-kinds';
import { Surroundings } from '../project/surroundings';
import { buildProgram, withExtension } from './build';
import { hostReader, type Unsaved } from './build-files';

export interface SearchOptions {
  /** With absolute paths. */
  readonly stated?: Stated;
  /** The editor's folder. Absent: the repository that the file is in, or else `cwd`. */
  readonly workspace?: string;
  readonly cwd?: string;
  readonly unsaved?: Unsaved;
  /** The user has named the file as the program. */
  readonly isProgram?: boolean;
}

const isInside = (folder: string, file: string) => !/^(\.\.([\\/]|$)|\w:)/.test(path.relative(folder, file));

function rootFor(file: string, { workspace, cwd = process.cwd() }: SearchOptions) {
  if (workspace && isInside(workspace, file)) return { root: workspace };
  for (let folder = path.dirname(file); folder !== path.dirname(folder); folder = path.dirname(folder))
    if (fs.existsSync(path.join(folder, '.git'))) return { root: folder };
  const root = isInside(cwd, file) ? cwd : path.dirname(file);
  return { root: /^(src|sources?)$/i.test(path.basename(root)) ? path.dirname(root) : root, isRootGuessed: true };
}

/** Whether a file is assembly source, by its name or else by what is in it. */
export function isSourceFile(file: string, unsaved?: Unsaved): boolean {
  if (isSourcePath(file)) return true;
  return !isOutputPath(file) && !buildFileKind(file) && outline(file, hostReader(unsaved)).isAssembly;
}

/**
 * The ways to build the program that a file belongs to: several where the user must choose, and none for a library
 * that nothing includes or an RSX with no program beside it.
 */
export function findProgram(file: string, options: SearchOptions = {}): SearchResult {
  const { stated, unsaved, isProgram } = options;
  const absolute = path.resolve(file);
  const files = hostReader(unsaved);
  // Where letter case makes no difference, the name may be spelled otherwise than its folder has it.
  const spelled =
    files.read(absolute) === undefined ? undefined : files.find(path.dirname(absolute), path.basename(absolute));
  if (!spelled) return { plans: [planAlone(absolute, stated)], warnings: [] };
  return findPlans(spelled, {
    ...rootFor(absolute, options),
    files,
    stated,
    isProgram,
    build: (recipe) => buildProgram(recipe, unsaved),
  });
}

/** The same, but a file that belongs to no program is taken by itself. */
export function findProgramOrFile(file: string, options: SearchOptions = {}): SearchResult {
  const { plans, warnings } = findProgram(file, options);
  return { plans: plans.length > 0 ? plans : [planAlone(path.resolve(file), options.stated)], warnings };
}

/** The COM file that a plan makes, beside its main source, if its build file gives it a name of its own. */
export function outputOf({ recipe, target }: Plan): string | undefined {
  if (!target || !/^\w[\w$.-]*\.com$/i.test(target.output)) return undefined;
  const main = mainOf(recipe);
  const { name } = path.parse(target.output);
  const isSame = name.toUpperCase() === path.parse(main).name.toUpperCase();
  return withExtension(isSame ? main : path.join(path.dirname(main), name + path.extname(main)), 'com');
}

/** The sources and REL files near a file that could be linked with it. */
export function modulesNear(file: string, options: SearchOptions = {}): string[] {
  const sources = new Surroundings({ ...rootFor(file, options), files: hostReader(options.unsaved) }).sources(file);
  return sources.filter((each) => !isLibraryPath(each));
}
