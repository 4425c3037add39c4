import type {
  AssemblerCommand,
  AssemblyOptions,
  BuildResult,
  DialectName,
  FileReader,
  ModuleAddress,
} from '../asm/types';

/** The search's only way to the outside. */
export interface ProjectFiles extends FileReader {
  /** In the order of their names; none if the folder cannot be read. */
  entries(folder: string): readonly { readonly name: string; readonly isFolder: boolean }[];
  /** The path that `name` means in `folder`, in the letter case of as much of it as exists. */
  resolve(folder: string, name: string): string;
  /** With `/` between its names. */
  relative(folder: string, path: string): string;
}

export type Defines = NonNullable<AssemblyOptions['defines']>;
export type Addresses = Readonly<Record<string, ModuleAddress>>;

/** What decides a program's bytes. Every path is absolute. */
export interface Recipe {
  /** Sources and REL files, in link order. */
  readonly sources: readonly string[];
  readonly rsx: readonly string[];
  readonly defines: Defines;
  readonly includePaths: readonly string[];
  readonly addresses: Addresses;
  readonly madeFiles?: AssemblyOptions['madeFiles'];
  readonly assembler?: AssemblerCommand;
  readonly linker?: string;
  readonly dialect?: DialectName;
}

/** What the user has said, under the names of a launch configuration. It wins over all that is found. */
export interface Stated {
  readonly modules?: readonly string[];
  readonly rsx?: readonly string[];
  readonly defines?: Defines;
  readonly includePaths?: readonly string[];
  readonly addresses?: Addresses;
  readonly dialect?: DialectName;
  readonly buildFile?: string | false;
  readonly target?: string;
}

/** A file that a build file makes. */
export interface Target {
  /** The file's name, with no folder. */
  readonly output: string;
  /** The same, and `:2`, `:3`... where the build file makes it in more ways than one. */
  readonly name: string;
}

/** One way to build the program of a file. */
export interface Plan {
  /** What is built: the three kinds of evidence together. */
  readonly recipe: Recipe;
  readonly buildFile?: string;
  /** Absent if the build file only says how a source is assembled. */
  readonly target?: Target;
  /** What the build file gave. */
  readonly taken: Partial<Recipe>;
  /** What the files nearby gave. */
  readonly found: Partial<Recipe>;
  /** Sentences on where this may differ from what the project's own build makes. */
  readonly warnings: readonly string[];
  /** The names of other targets that fit the file, and were passed over. */
  readonly otherTargets?: readonly string[];
  /** It was tried, as one of several, and has errors. */
  readonly fails?: boolean;
}

export interface SearchOptions {
  readonly files: ProjectFiles;
  /** The top of the project. Modules and included files are looked for inside it. */
  readonly root: string;
  /** Nothing marks `root` as the top, so the sources in the folder above it count too. */
  readonly isRootGuessed?: boolean;
  readonly stated?: Stated;
  /** The user has named the file as the program. If it can be one, a source that includes it is not looked for. */
  readonly isProgram?: boolean;
  /** Builds in memory, to tell a real choice from one that makes no difference. */
  build(recipe: Recipe): BuildResult;
}

export interface SearchResult {
  /** Several where the user must choose. None for a library that nothing includes, or an RSX with no program. */
  readonly plans: readonly Plan[];
  /** A sentence for each limit that the search met. */
  readonly warnings: readonly string[];
}

/** What the user stated does not fit what is there. */
export class ProjectError extends Error {
  readonly forUser = true;
}
