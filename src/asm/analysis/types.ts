/** What an editor can know about a program from a real assembly of it, even one with errors. */
import type { MnemonicSet, SymbolKind } from '../debug-info';
import type { Dialect } from '../dialects/dialect';
import type { Emitted } from '../object/emitted';
import type { Diagnostic, DialectName, SourceRange } from '../types';

/** A symbol, a macro, or a name that stands for text. */
export interface Name {
  /** As spelled at its definition. A local label has its owner in front: `print.loop`. */
  readonly name: string;
  readonly kind: SymbolKind | 'external' | 'macro' | 'define';
  /** The linked value; if the program could not be linked, relative to its segment. A variable's last value. */
  readonly value?: number;
  /** The value is relative to its segment. */
  readonly isRelative?: boolean;
  /** For a label, the bytes up to the next one. */
  readonly size: number;
  readonly isLocal: boolean;
  /** For a public or external name: equal for the names that the linker joins. */
  readonly linkName?: string;
  /** The built-in library that defines it, in which case it has no `definitions`. */
  readonly library?: string;
  /** The comment on its line, or else the comment lines just above, without their semicolons. */
  readonly comment: string;
  /**
   * Where the name is written: for a name passed to a macro, in the call. A name that a macro joins from pieces is
   * written nowhere, and a name in a false conditional or in a macro that is never called is not seen.
   */
  readonly definitions: readonly SourceRange[];
  readonly references: readonly SourceRange[];
  readonly define?: { readonly parameters?: readonly string[]; readonly text: string };
  readonly macro?: {
    readonly parameters: readonly string[];
    readonly body: readonly string[];
    readonly endLine: number;
  };
}

/** A line of a file. For a file included twice, its first inclusion. */
export interface LineFacts {
  /** A false conditional hides it. */
  readonly skipped: boolean;
  /** It is inside the definition of a macro or repeat block, or inside a .COMMENT. */
  readonly stored: boolean;
  /** The set in force, which .8080 and .Z80 change. */
  readonly mnemonics: MnemonicSet;
  /** The base of a number with no suffix, which .RADIX changes. */
  readonly radix: number;
  /** Its instructions and data, with all that a macro call or repeat block on it makes. */
  emitted(): Emitted[];
  /** The lines that a macro call or repeat block on it assembles, nested calls too, or the line with text substituted. */
  expansion(): string[];
}

export interface ModuleAnalysis {
  /** The main source. */
  readonly file: string;
  readonly dialect: DialectName;
  /** Those of the dialect, or of its variant, as they stand at the end of the source. */
  readonly rules: Dialect;
  /** The set that most of it is in. */
  readonly mnemonics: MnemonicSet;
  /** False until something in it belongs to one set alone. */
  readonly mnemonicsCertain: boolean;
  /** The request or a comment names the dialect. */
  readonly namesDialect: boolean;
  /** MACLIB Z80 has added the built-in library's mnemonics. */
  readonly z80Library: boolean;
  readonly names: readonly Name[];
  /** The file names in INCLUDE, MACLIB and INCBIN lines, with the files that they mean. */
  readonly includes: readonly (SourceRange & { readonly path: string })[];
  /** By file, then by line number less one. Lines after END are missing. */
  readonly lines: ReadonlyMap<string, readonly (LineFacts | undefined)[]>;
}

export interface Analysis {
  /** The assembler's, and if it has no errors the linker's. */
  readonly diagnostics: readonly Diagnostic[];
  readonly isLinked: boolean;
  readonly modules: readonly ModuleAnalysis[];
}
