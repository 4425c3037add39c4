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

const OPENERS = new Set(['MACRO', 'REPT', 'IRP', 'IRPC']);
const CLOSERS = new Set(['ENDM', 'MEND', 'ENDR', 'EDUP']);

function isBlockWord(word: string, line: Line): boolean {
  if (OPENERS.has(word) || word === 'ENDM' || word === 'LOCAL') return true;
  // MEND is also a common label.
  if (word === 'MEND') return /^\s+mend\s*(;|$)/i.test(line.text);
  return line.dialect.name === 'zilog' && (word === 'DUP' || word === 'EDUP' || word === 'ENDR');
}

/** Reads from the end of the opening statement to the matching ENDM. */
export function readBody(asm: Assembly, opener: Line): Body {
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
      const word = line.seekOperation((each) => isBlockWord(each, current));
      const end = line.position - word.length;
      const operands = line.rest();
      if (word === '') continue;
      if (!CLOSERS.has(word)) {
        if (word !== 'LOCAL') depth++;
        const names = word.startsWith('IRP') ? operands.split(',', 1) : operands.split(',');
        if (depth > 1) for (const name of names) innerNames.add(line.dialect.key(name.trim()));
      } else if (--depth === 0) {
        const before = line.text.slice(from, end).replace(/\.$/, '');
        if (before.trim() !== '') lines.push(new Template(line, ' '.repeat(from) + before, folds));
        input.unfinished = line;
        return { lines, innerNames, endLine: line.line };
      }
    } while (line.nextStatement());
    lines.push(new Template(line, ' '.repeat(from) + line.text.slice(from), folds));
  }
  return opener.fail('this block has no ENDM', opener.whole());
}
