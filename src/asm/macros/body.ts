// Stores the lines of a macro or repeat block.

import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { foldsStrings } from './folding';
import { Template } from './template';

export interface Body {
  readonly lines: readonly Template[];
  /** The parameters of the blocks inside it, by key. */
  readonly innerNames: ReadonlySet<string>;
  readonly endLine: number;
}

export interface Macro {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly body: Body;
  /** Where its name stands in its definition. */
  readonly line: Line;
  readonly start: number;
}

function isBlockWord(word: string, start: number, line: Line): boolean {
  const { macros, lines } = line.dialect;
  if (word === 'LOCAL' || word === 'MACRO' || word === 'ENDM') return true;
  // MEND is also a common label.
  if (word === 'MEND') return /^\s+mend\s*(;|$)/i.test(line.text);
  const isLabel = start === 0 && lines.labelsInFirstColumn && !lines.directivesInFirstColumn;
  return !isLabel && (macros.openers.includes(word) || macros.closers.includes(word));
}

/** Reads from the end of the opening statement to the matching ENDM. */
function readBody(asm: Assembly, opener: Line): Body {
  const { input } = asm;
  const lines: Template[] = [];
  const innerNames = new Set<string>();
  const folds = foldsStrings(asm, opener);
  let depth = 1;
  let line: Line | undefined = opener.nextStatement() ? opener : asm.nextLine();
  for (; line; line = asm.nextLine()) {
    const from = line.position;
    line.stored = line !== opener;
    do {
      const current: Line = line;
      const word = line.seekOperation((each, start) => isBlockWord(each, start, current));
      const end = line.position - word.length;
      const operands = line.rest();
      if (word === '') continue;
      if (word !== 'MEND' && !line.dialect.macros.closers.includes(word)) {
        if (word !== 'LOCAL') depth++;
        const names = word.startsWith('IRP') ? operands.split(',', 1) : operands.split(',');
        if (depth > 1) for (const name of names) innerNames.add(line.dialect.names.key(name.trim()));
      } else if (--depth === 0) {
        const before = line.text.slice(from, end).replace(/\.$/, '');
        if (before.trim() !== '') lines.push(new Template(line, ' '.repeat(from) + before, folds));
        input.unfinished = line;
        return { lines, innerNames, endLine: line.line };
      }
    } while (line.nextStatement());
    lines.push(new Template(line, ' '.repeat(from) + line.text.slice(from), folds));
  }
  asm.log.isCutShort = true;
  return opener.fail('this block has no ENDM', opener.whole());
}

/** Reads a block's first line and then its body, which is passed over even if the first line is wrong. */
export function readBlock<Head>(asm: Assembly, line: Line, readHead: () => Head): { head: Head; body: Body } {
  let head: Head;
  try {
    head = readHead();
    line.expectEnd();
  } catch (mistake) {
    line.rest();
    readBody(asm, line);
    throw mistake;
  }
  return { head, body: readBody(asm, line) };
}
