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

/** Of a word, from its length and its ends, in either case. */
const hashOf = (text: string, start: number, end: number) =>
  ((text.charCodeAt(start) & 0x1f) << 7) ^ ((text.charCodeAt(end - 1) & 0x1f) << 3) ^ ((end - start) & 0xf);

/** The definitions of one pass. */
export class TextDefines {
  /** By key. */
  readonly all = new Map<string, TextDefine>();
  /** The one that #DEFCONT continues. */
  last: TextDefine | undefined;
  /** The next value of `__COUNTER__`. */
  counter = 0;

  private readonly hashes = new Uint8Array(1 << 12);

  /** False for most of the words that are not defined, and far quicker than `find`. */
  mayHave(text: string, start: number, end: number): boolean {
    return this.hashes[hashOf(text, start, end)] === 1;
  }

  find(name: string, line: Line): TextDefine | undefined {
    return this.all.get(line.dialect.names.key(name));
  }

  add(define: TextDefine): void {
    this.hashes[hashOf(define.name, 0, define.name.length)] = 1;
    this.all.set(define.line.dialect.names.key(define.name), (this.last = define));
  }

  remove(name: string, line: Line): boolean {
    return this.all.delete(line.dialect.names.key(name));
  }
}
