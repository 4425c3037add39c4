// What one command of a build does to files. Names are as the command has them.

import type { AssemblerCommand, ModuleAddress } from '../../asm/types';
import type { Defines } from '../types';

export interface Input {
  readonly name: string;
  readonly address?: ModuleAddress;
}

/** Assembles the sources among its inputs, and links them with the objects among them. */
export interface Translation {
  readonly kind: 'translate';
  readonly inputs: readonly Input[];
  /** Those that an input with no extension may have, in the order tried. */
  readonly extensions: readonly string[];
  readonly output: string;
  readonly assembler?: AssemblerCommand;
  readonly linker?: string;
  readonly defines?: Defines;
  readonly includePaths?: readonly string[];
  readonly rsx?: readonly string[];
}

/** A rename, a copy, or a change of format, as from HEX to COM. */
export interface Transfer {
  readonly kind: 'move' | 'copy' | 'convert';
  readonly from: string;
  readonly to: string;
}

export interface Join {
  readonly kind: 'join';
  readonly from: readonly string[];
  readonly to: string;
}

export interface Attachment {
  readonly kind: 'attach';
  readonly program: string;
  readonly rsx: readonly string[];
}

export type Step = Translation | Transfer | Join | Attachment;

/** Reads the arguments of a tool. */
export type Tool = (args: readonly string[], name: string) => Step[];
