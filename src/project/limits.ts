/** What keeps the search for a program short. docs/projects.md states each one. */
export const SEARCH_LIMITS = {
  /** Sources and REL files that are outlined. */
  files: 300,
  /** Folders in which they are looked for, upwards from the file's own. */
  levels: 3,
  buildFiles: 100,
  buildFileLevels: 5,
  /** Folders that are listed in search of a build file, or of an included file. */
  folders: 2000,
  choices: 16,
  /** Include folders that are added to one program. */
  includeFolders: 8,
  /** Builds that are made to try include folders. */
  trials: 32,
  /** Sets of modules that are tried, complete or not. */
  linkSets: 2000,
} as const;

/** For one build file, with all that it includes and calls. */
export const READING_LIMITS = {
  fileBytes: 256 << 10,
  /** Includes, variables, blocks, calls and prerequisites inside one another. */
  depth: 100,
  /** Lines, commands, references to variables and tries of a rule. */
  steps: 200_000,
  characters: 8 << 20,
  commands: 5000,
} as const;
