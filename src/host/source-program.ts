// Finds the program that a source file belongs to, from the files around it.

import path from 'node:path';
import { grouped } from '../asm/grouped';
import { isObjectFile } from '../asm/link/load';
import { linkStem } from '../asm/object/module';
import { outline, type Outline } from '../asm/outline';
import { entriesOf, hostReader, type Unsaved } from './build-files';
import { isSourcePath, isTestPath } from './source-path';

/** As in a launch configuration, with absolute paths. */
export interface SourceProgram {
  readonly program: string;
  readonly modules: string[];
  readonly rsx: string[];
}

export interface SearchOptions {
  /** The workspace's folders. The search goes no higher than these; with none, it goes up one folder. */
  readonly roots?: readonly string[];
  readonly includePaths?: readonly string[];
  readonly unsaved?: Unsaved;
}

export const SEARCH_LIMITS = { files: 300, levels: 3, choices: 8 } as const;

/** The file's folder and those above it, nearest first, each with the folders directly inside it. */
function foldersAround(file: string, roots: readonly string[] | undefined): Set<string> {
  const folders = new Set<string>();
  const isInside = (folder: string) => roots?.some((root) => !path.relative(root, folder).startsWith('..'));
  for (
    let level = 0, folder = path.dirname(file);
    level < SEARCH_LIMITS.levels;
    level++, folder = path.dirname(folder)
  ) {
    if (level > 0 && !(isInside(folder) ?? level === 1)) break;
    folders.add(folder);
    if (level > 0 && !roots) break;
    for (const entry of entriesOf(folder)) {
      if (entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)) folders.add(path.join(folder, entry.name));
    }
  }
  return folders;
}

function filesAround(file: string, roots: readonly string[] | undefined): string[] {
  const files = new Set([file]);
  for (const folder of foldersAround(file, roots)) {
    for (const { name } of entriesOf(folder)) {
      if (files.size === SEARCH_LIMITS.files) return [...files];
      if (isSourcePath(name) || isObjectFile(name)) files.add(path.join(folder, name));
    }
  }
  return [...files];
}

const sameFolder = (a: string, b: string) => path.dirname(a) === path.dirname(b);

/** Those that pass a test, or all if none does. */
function preferring<Item>(items: Item[], test: (item: Item) => boolean): Item[] {
  return items.some(test) ? items.filter(test) : items;
}

class Neighbourhood {
  /** The files that no other includes, and which so can be modules. */
  private readonly modules: string[];
  private readonly outlines: Map<string, Outline>;
  private readonly byStem: Map<string, { name: string; file: string }[]>;

  constructor(files: readonly string[], { includePaths, unsaved }: SearchOptions) {
    const reader = hostReader(unsaved);
    this.outlines = new Map(files.map((each) => [each, outline(each, reader, { includePaths })]));
    const included = new Set([...this.outlines.values()].flatMap(({ includes }) => [...includes]));
    this.modules = [...this.outlines.keys()].filter((each) => !included.has(each));
    const publics = this.modules.flatMap((file) => [...this.of(file).publics].map((name) => ({ name, file })));
    this.byStem = grouped(publics, ({ name }) => linkStem(name));
  }

  private of(file: string): Outline {
    return this.outlines.get(file) as Outline;
  }

  /** As the linker has it: the name itself, or else one that a REL file would cut to the same letters. */
  private providersOf(name: string): string[] {
    const alike = this.byStem.get(linkStem(name)) ?? [];
    return [...new Set(preferring(alike, (each) => each.name === name).map(({ file }) => file))];
  }

  /** Each way to add modules until every external that has a definition somewhere is met. */
  private linkSets(chosen: string[], found: string[][] = []): string[][] {
    for (const name of chosen.flatMap((file) => [...this.of(file).externals])) {
      let providers = this.providersOf(name);
      if (providers.length === 0 || providers.some((file) => chosen.includes(file))) continue;
      providers = preferring(providers, (file) => sameFolder(file, chosen[0]));
      providers = preferring(providers, (file) => !isObjectFile(file));
      providers = preferring(providers, (file) => !this.of(file).hasStart);
      for (const file of providers) if (found.length < SEARCH_LIMITS.choices) this.linkSets([...chosen, file], found);
      return found;
    }
    found.push(chosen);
    return found;
  }

  /** The link sets that a module is part of, each starting with its main module. */
  private programsWith(module: string): string[][] {
    const { hasStart, publics } = this.of(module);
    if (hasStart || publics.size === 0) return this.linkSets([module]);
    let sets = this.modules.filter((file) => !isObjectFile(file)).flatMap((file) => this.linkSets([file]));
    sets = sets.filter((set) => set.includes(module));
    sets = sets.filter(
      (set) => this.of(set[0]).hasStart || !sets.some((other) => other.includes(set[0]) && !set.includes(other[0])),
    );
    // Modules that need one another give the same set, each with itself first.
    const rank = (file: string) => (this.of(file).hasStart ? 2 : /^main\./i.test(path.basename(file)) ? 1 : 0);
    return sets.filter((set) => !set.some((file) => rank(file) > rank(set[0])));
  }

  /** The programs in a folder, and its RSXs. */
  private inFolderOf(file: string): { programs: string[]; rsxs: string[] } {
    const sources = this.modules.filter(
      (each) => sameFolder(each, file) && !isObjectFile(each) && this.of(each).hasBytes,
    );
    const others = sources.filter((each) => !this.of(each).isRsx);
    return {
      programs: others.filter((each) => this.of(each).hasStart || this.of(each).publics.size === 0),
      rsxs: sources.filter((each) => this.of(each).isRsx),
    };
  }

  private programsOf(module: string): SourceProgram[] {
    const { programs, rsxs } = this.inFolderOf(module);
    const isRsx = rsxs.includes(module);
    const sets = isRsx ? programs.flatMap((program) => this.linkSets([program])) : this.programsWith(module);
    return sets.map(([program, ...rest]) => ({
      program,
      modules: rest.sort((a, b) => Number(isObjectFile(a)) - Number(isObjectFile(b))),
      rsx: programs.length === 1 && programs[0] === program ? rsxs : isRsx ? [module] : [],
    }));
  }

  find(file: string): SourceProgram[] {
    const owners = this.modules.filter((each) => this.of(each).includes.has(file));
    const { hasStart } = this.of(file);
    const isLibrary = /\.(lib|inc)$/i.test(file) && !hasStart;
    if (owners.length === 0 && !isLibrary) owners.push(file);
    const all = owners.flatMap((owner) => this.programsOf(owner));
    return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
  }
}

/**
 * The programs that a file may belong to: one where the folder makes it plain, several where the user must choose,
 * and none for a library that nothing includes or an RSX with no program beside it.
 */
export function findProgram(file: string, options: SearchOptions = {}): SourceProgram[] {
  const absolute = path.resolve(file);
  const files = filesAround(absolute, options.roots);
  // A test is a file's program only where there is no other.
  const others = files.filter((each) => each === absolute || !isTestPath(each));
  const found = new Neighbourhood(others, options).find(absolute);
  return found.length > 0 || others.length === files.length ? found : new Neighbourhood(files, options).find(absolute);
}
