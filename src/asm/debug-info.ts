/** What the assembler and linker know about a program, for the debugger. Lines and columns count from 1. */

export type MnemonicSet = 'intel' | 'zilog';

export interface SourceLine {
  /** As the file reader named it, or `<NAME>` for a built-in library. */
  readonly file: string;
  readonly line: number;
}

/** A line that brought other lines in: a macro call, a REPT, IRP or IRPC, or an INCLUDE or MACLIB. */
export interface Expansion extends SourceLine {
  readonly kind: 'macro' | 'repeat' | 'include';
  /** The macro's name, the repeat directive, or the included file. */
  readonly name: string;
  /** What brought this line in. Each expansion is one object, so identity tells two calls of a macro apart. */
  readonly parent?: Expansion;
}

export enum ByteRole {
  /** A gap between ORGs. */
  Unused,
  Code,
  Data,
  /** Set aside by DS and given no value. */
  Reserved,
  /** From a REL file, which does not say. */
  Unknown,
}

/** Where the names in a statement are looked up. Statements with the same scope may share one object. */
export interface NameScope {
  /** As `DebugSymbol.module`: the linked module that the statement is in. */
  readonly module: string;
  /** What may stand before a name, nearest first: `['io.disk.', 'io.']` inside two MODULEs. */
  readonly prefixes: readonly string[];
  /** What stands before a local label such as `.loop`: the last ordinary label, `io.print`. */
  readonly owner?: string;
  /** The open PROCs and macro expansions, innermost first, as `DebugSymbol.block` numbers them. */
  readonly blocks: readonly number[];
}

/**
 * One instruction, or one data or DS statement. `file` and `line` are where its text stands, so inside the macro's
 * definition for an expanded line. A macro of a built-in library counts as an instruction on the calling line.
 */
export interface Statement extends SourceLine {
  /** Where it runs. */
  readonly address: number;
  /** Where it is loaded: differs from `address` only inside .PHASE. */
  readonly loadAddress: number;
  readonly size: number;
  readonly role: ByteRole;
  readonly expansion?: Expansion;
  readonly scope?: NameScope;
}

/** `code`, `data` and `reserved` are labels, by what follows them; `constant` is EQU and `variable` is SET. */
export type SymbolKind = 'code' | 'data' | 'reserved' | 'constant' | 'variable';

/** `text` is DB with a string in it. */
export type ElementType = 'byte' | 'word' | 'dword' | 'text';

/** A named part of a record. */
export interface Field {
  /** Its own part alone: the `next` of `job.next`. */
  readonly name: string;
  /** From the start of the record that holds it. */
  readonly offset: number;
  readonly size: number;
  /** `byte` for a block or an inner structure. */
  readonly element: ElementType;
  /** Of an inner structure. */
  readonly fields?: readonly Field[];
}

export interface DebugSymbol {
  /** As spelled at its definition. A local label has its owner in front: `print.loop`. */
  readonly name: string;
  readonly kind: SymbolKind;
  /** For a label, its run address. */
  readonly value: number;
  /** For a label, the bytes up to the next label or the next change of role; otherwise 0. */
  readonly size: number;
  /** Of `data` and `reserved` labels. */
  readonly element?: ElementType;
  /** Of the label of a record. */
  readonly fields?: readonly Field[];
  /** The PROC or macro expansion that it is local to, numbered within its module. */
  readonly block?: number;
  /** Absent for a symbol from a REL file. */
  readonly definition?: SourceLine;
  readonly module: string;
  readonly isPublic: boolean;
  /** A macro's LOCAL or a local label: a poor name for a routine. */
  readonly isLocal: boolean;
  /** The value moves with a page-relocatable image. */
  readonly relocatable: boolean;
}

/** One linked image. The addresses of a page-relocatable image hold for a load at `origin`. */
export interface DebugInfo {
  /** The first source's name, in upper case and without its extension. */
  readonly name: string;
  /** The address of `bytes[0]`. */
  readonly origin: number;
  readonly entry: number;
  /** The image as loaded, with no header. */
  readonly bytes: Uint8Array;
  /** A `ByteRole` for each of `bytes`. */
  readonly roles: Uint8Array;
  /**
   * For PRL, SPR and RSX images: a bit for each of `bytes`, most significant first, set where the loader adds the
   * distance moved in pages. The loader also rewrites an RSX's prefix (its first 27 bytes).
   */
  readonly relocation?: Uint8Array;
  /** For a banked SPR image, the address of the part that goes in bank 0. */
  readonly bankedFrom?: number;
  /** The set that most of the instructions are written in. */
  readonly mnemonics: MnemonicSet;
  /** Every file that was assembled, includes too. */
  readonly files: readonly string[];
  /** In the order of assembly, module by module. */
  readonly statements: readonly Statement[];
  readonly symbols: readonly DebugSymbol[];
  /** The attached RSXs, in the order of the file's header. */
  readonly rsxs: readonly DebugInfo[];
}
