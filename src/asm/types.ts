/** What goes into a build and what comes out. Lines and columns count from 1; an end column is exclusive. */
import type { DebugInfo, Expansion, SourceLine } from './debug-info';

export const DIALECTS = ['dri', 'm80', 'zilog', 'tasm', 'sjasmplus', 'z88dk', 'zmac'] as const;
export type DialectName = (typeof DIALECTS)[number];

export const OUTPUT_FORMATS = ['com', 'hex', 'bin', 'rel', 'prl', 'spr', 'rsx'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** The assembler's only way to the outside. It never takes a path apart itself, beyond the last name in it. */
export interface FileReader {
  /** A file's bytes, or its text if it is open in an editor; undefined if there is no such file. */
  read(path: string): Uint8Array | string | undefined;
  /** The path of the file that `name` means inside `folder`, whatever its letter case; undefined if there is none. */
  find(folder: string, name: string): string | undefined;
  folderOf(path: string): string;
}

/** How a build file runs an assembler. */
export interface AssemblerCommand {
  /** In lower case, with no folder or extension. */
  readonly name: string;
  /** As written. Those that name files, folders or definitions may be left out. */
  readonly flags?: readonly string[];
}

/** Where a module is linked, as by L80's /P: and /D:. The modules after it follow on. */
export interface ModuleAddress {
  readonly code?: number;
  readonly data?: number;
}

export interface AssemblyOptions {
  /** Recognised from each source when absent. A source's own `; dialect:` comment wins. */
  readonly dialect?: DialectName;
  /** The assembler that the source was written for. It counts unless a dialect is named. */
  readonly assembler?: AssemblerCommand;
  readonly includePaths?: readonly string[];
  /** Files that a build file makes by copying or joining others: their parts, by last name in lower case. */
  readonly madeFiles?: Readonly<Record<string, readonly string[]>>;
  /** In `dri`, strings in macros and repeat blocks become upper case, as under RMAC. */
  readonly foldStrings?: boolean;
  /** END in an included file ends only that file, so that a test can include a whole program. */
  readonly includesPrograms?: boolean;
  /**
   * Names defined before the first line. A string is an expression, or text in a dialect that substitutes text. `true`
   * is a name given with no value, which each dialect reads in its own way.
   */
  readonly defines?: Readonly<Record<string, string | number | true>>;
  /**
   * More built-in libraries for MACLIB and INCLUDE, as source text by upper-case name with no extension. A file of
   * the same name wins. Whatever the including dialect, a library is read as `m80` with Zilog mnemonics; what its macros
   * expand to is read in the dialect of their caller.
   */
  readonly libraries?: Readonly<Record<string, string>>;
}

export interface BuildRequest extends AssemblyOptions {
  /** Sources and REL files, in link order. A REL file of several modules is a library, and is searched. */
  readonly sources: readonly string[];
  /** By source, spelled as in `sources`. */
  readonly addresses?: Readonly<Record<string, ModuleAddress>>;
  /** The linker that a build file runs, named as an assembler is. The layout is LINK's when absent. */
  readonly linker?: string;
  /** `com` when absent. */
  readonly format?: OutputFormat;
  /** RSXs to attach to a COM file: each a source, or a built .RSX or .PRL. */
  readonly rsx?: readonly string[];
  /** For the `spr` format, LINK's [B]: the data segments start on a page of their own, which GENCPM puts in bank 0. */
  readonly banked?: boolean;
  readonly listing?: boolean;
  readonly symbols?: boolean;
}

export interface SourceRange extends SourceLine {
  readonly column: number;
  readonly endColumn: number;
}

export interface Diagnostic extends SourceRange {
  readonly severity: 'error' | 'warning';
  /** One line, with any suggestion at its end. */
  readonly message: string;
  /** The source line; empty when the message is about a whole file. */
  readonly text: string;
  /** The macro calls and includes that led to the line, innermost first. */
  readonly expansion?: Expansion;
}

export interface BuildResult {
  readonly diagnostics: readonly Diagnostic[];
  /** What the sources print, with .ECHO and its like: whole lines, with no control codes. Absent if there is none. */
  readonly printed?: string;
  /** The output file. Absent if there was an error. */
  readonly output?: Uint8Array;
  /** Absent if there was an error, and for the `rel` format. */
  readonly debug?: DebugInfo;
  /** When asked for; made even if there are errors. */
  readonly listing?: string;
  /** The SYM file, when asked for. */
  readonly symbols?: Uint8Array;
}
