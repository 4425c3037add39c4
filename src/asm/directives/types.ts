import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import type { DialectName } from '../types';

export interface Label {
  readonly name: string;
  readonly start: number;
  readonly hasColon: boolean;
  /** It has two colons. */
  readonly isPublic: boolean;
}

/** A directive, an instruction or a macro call. */
export interface Operation {
  /** Reads the operands, and acts. */
  run(asm: Assembly, line: Line, label: Label | undefined): void;
  /** The label is the name of what it defines. */
  readonly namesLabel?: boolean;
  /** It defines the label itself, after it has moved the location counter. */
  readonly placesLabel?: boolean;
  /** Any words may follow it. */
  readonly takesText?: boolean;
  /** The dialects that reserve the word, if not all do. The others accept it too, but it may be a label there. */
  readonly native?: readonly DialectName[];
}

export interface Directive extends Operation {
  /** Its spellings. Each is also accepted with a dot in front. */
  readonly names: readonly string[];
  readonly description: string;
}

type Traits = Omit<Operation, 'run'>;

export function directive(names: string, description: string, run: Operation['run'], traits: Traits = {}): Directive {
  return { names: names.split(' '), description, run, ...traits };
}

export const M80: Traits = { native: ['m80'] };
export const ZILOG: Traits = { native: ['zilog'] };
export const NOT_DRI: Traits = { native: ['m80', 'zilog'] };
/** Of other assemblers than the three that the dialects follow. */
export const BORROWED: Traits = { native: [] };
