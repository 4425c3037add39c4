// A module between the assembler, or a REL file, and the linker.

import type { ByteRole, DebugSymbol, ElementType, MnemonicSet } from '../debug-info';
import type { Place } from '../diagnostics/errors';
import type { LayoutRules } from '../dialects/dialect';
import type { Value } from '../expression/value';
import type { Line } from '../source/line';
import type { Scope } from '../symbols/scopes';
import type { Segment } from './segment';

/** The bytes of one statement. */
export interface Piece {
  readonly line: Line;
  readonly segment: Segment;
  readonly offset: number;
  /** Where it runs. */
  readonly address: Value;
  readonly role: ByteRole;
  element?: ElementType;
  /** Of an instruction. */
  scope?: Scope;
  size: number;
}

export interface ObjectSymbol extends Omit<DebugSymbol, 'value' | 'module' | 'relocatable'> {
  readonly value: Value;
  /** Its key in the assembly's symbol table. */
  readonly key?: string;
  /** For the SYM file, and for other modules if it is public. */
  readonly linkName: string;
  readonly place: Place;
}

export interface ObjectModule {
  readonly name: string;
  /** The main source, or the REL file. */
  readonly file: string;
  /** Every source that went into it. */
  readonly files: readonly string[];
  readonly segments: readonly Segment[];
  readonly symbols: readonly ObjectSymbol[];
  /** The externals that it uses, each with its first use. */
  readonly externals: ReadonlyMap<string, Place>;
  /** Libraries that it asks to have searched. */
  readonly requests: readonly string[];
  readonly start?: Value;
  readonly pieces: readonly Piece[];
  /** Absent for a module from a REL file. */
  readonly mnemonics?: MnemonicSet;
  /** Of its dialect. Absent for a module from a REL file. */
  readonly layout?: LayoutRules;
}

/** REL files keep this much of a public name. */
export const LINK_NAME_LENGTH = 6;

export const linkStem = (name: string) => name.slice(0, LINK_NAME_LENGTH);
