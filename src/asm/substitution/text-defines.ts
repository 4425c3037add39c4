// Names that stand for text: TASM's #DEFINE, sjasmplus's DEFINE, and definitions given with the build.

import type { Line } from '../source/line';

export interface TextDefine {
  readonly name: string;
  /** Absent if the name is used with no parentheses. */
  readonly parameters?: readonly string[];
  text: string;
  /** Of an array, which is used with an index in square brackets. */
  readonly items?: string[];
  /** Where its name stands in its definition. */
  readonly line: Line;
  readonly start: number;
}

/** The definitions of one pass. */
export class TextDefines {
  /** By key. */
  readonly all = new Map<string, TextDefine>();
  /** The one that #DEFCONT continues. */
  last: TextDefine | undefined;
  /** The next value of `__COUNTER__`. */
  counter = 0;

  find(name: string, line: Line): TextDefine | undefined {
    return this.all.get(line.dialect.names.key(name));
  }

  add(define: TextDefine): void {
    this.all.set(define.line.dialect.names.key(define.name), (this.last = define));
  }

  remove(name: string, line: Line): boolean {
    return this.all.delete(line.dialect.names.key(name));
  }
}
