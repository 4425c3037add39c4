/** The assembler's part in MAC, RMAC, LINK, HEXCOM and GENCOM. The host provides it: CP/M does not depend on it. */

/** A path is a drive and a name, such as `B:FOO.ASM`, and a folder is a drive. */
export interface SourceReader {
  read(path: string): Uint8Array | undefined;
  find(folder: string, name: string): string | undefined;
  folderOf(path: string): string;
}

export interface Assembly {
  /** Errors and warnings, each of one or more lines. */
  readonly messages: readonly string[];
  /** Absent after an error. */
  readonly object?: Uint8Array;
  readonly listing?: Uint8Array;
  readonly symbols?: Uint8Array;
  /** The location counter at the end. */
  readonly end: number;
}

export interface LinkSettings {
  readonly files: { readonly path: string; readonly search: boolean }[];
  format: 'com' | 'prl' | 'spr';
  origin?: number;
  codeOrigin?: number;
  dataOrigin?: number;
  extraMemory?: number;
  banked?: boolean;
  /** Whether names that start with `?` count among the symbols. */
  showsAll?: boolean;
}

export interface Linkage {
  readonly messages: readonly string[];
  /** Absent after an error. */
  readonly output?: Uint8Array;
  readonly symbols?: Uint8Array;
  readonly publics: readonly { readonly name: string; readonly value: number }[];
  readonly areas: Record<'absolute' | 'code' | 'data' | 'common', { readonly start: number; readonly size: number }>;
}

export interface Rsx {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly relocation: Uint8Array;
}

/** Those that take a file's bytes throw an error marked `forUser` if the file is not of their format. */
export interface Toolchain {
  assemble(tool: 'mac' | 'rmac', path: string, reader: SourceReader): Assembly;
  link(settings: LinkSettings, reader: SourceReader): Linkage;
  hexToCom(file: Uint8Array): { output: Uint8Array; first: number; last: number; count: number };
  readPrl(file: Uint8Array): Omit<Rsx, 'name'>;
  attachRsxs(program: Uint8Array, rsxs: readonly Rsx[]): Uint8Array;
  detachRsxs(file: Uint8Array): { program: Uint8Array; rsxs: Rsx[] };
}
