// The constructs of a file that span lines, whether or not they were assembled.

import type { Dialect } from '../asm';
import type { LineRange, Source } from './source';
import type { Statement } from './statements';
import type { Token } from './tokens';

/** A macro's parameter, or a name in its LOCAL line. */
export interface Binding {
  readonly kind: 'parameter' | 'local';
  readonly line: number;
  readonly token: Token;
}

/** It includes the line that closes it. Each branch of a conditional is one block. */
export interface Block extends LineRange {
  readonly kind: 'macro' | 'branch' | 'scope' | 'comment';
  readonly bindings: readonly Binding[];
}

interface OpenBlock extends Block {
  last: number;
  readonly bindings: Binding[];
}

type Roles = readonly (readonly [Block['kind'], opens: readonly string[], closes: readonly string[]])[];

function rolesIn({ directives, macros }: Dialect): Roles {
  const branches = directives.table.all().flatMap(({ names, isConditional }) => (isConditional ? names : []));
  return [
    ['macro', [...macros.openers, 'DUP'], [...macros.closers, 'ENDR', 'EDUP']],
    ['branch', branches.filter((name) => !name.startsWith('END')), branches.filter((name) => name.startsWith('E'))],
    ['scope', ['PROC', 'STRUCT', 'PHASE', 'DISP'], ['ENDP', 'ENDS', 'DEPHASE', 'ENT', 'ENDMODULE', 'ENDMOD']],
    // Where a dialect has a MODULE of its own, that has no end.
    ['scope', directives.table.find('MODULE')?.group ? ['MODULE'] : [], []],
  ];
}

const namesIn = (tokens: readonly Token[]) => tokens.filter(({ kind }) => kind === 'name');

function parametersOf({ word, labels, operands }: Statement): Token[] {
  if (word === 'MACRO') return namesIn(operands).slice(labels.length > 0 ? 0 : 1);
  if (/^(IRP|REPT[IC])/.test(word)) return namesIn(operands).slice(0, 1);
  const comma = operands.findIndex(({ text }) => text === ',');
  return word === 'REPT' && comma >= 0 ? namesIn(operands.slice(comma + 1, comma + 2)) : [];
}

/** The line with the second use of the first character after .COMMENT. */
function commentEnd(source: Source, first: number, operation: Token): number {
  const text = source
    .textAt(first)
    .slice(operation.endColumn - 1)
    .trim();
  if (text === '' || text.includes(text[0], 1)) return first;
  let last = first + 1;
  while (last < source.lines.length && !source.lines[last - 1].includes(text[0])) last++;
  return Math.min(last, source.lines.length);
}

/** A block that is never closed runs to the end of the block around it, or of the file. */
export function blocksOf(source: Source): Block[] {
  const blocks: Block[] = [];
  const open: OpenBlock[] = [];
  const roles = rolesIn(source.dialect);
  // Spares parsing the many lines that have none of the words.
  const mayMatter = new RegExp(
    `\\b(LOCAL|COMMENT|DEFINE|${roles.flatMap((role) => role.slice(1).flat()).join('|')})\\b`,
    'i',
  );
  const innermost = (kind: Block['kind']) => open.findLastIndex((block) => block.kind === kind);
  const take = (statement: Statement, line: number) => {
    const { word, operands } = statement;
    const bind = (kind: Binding['kind']) => (token: Token) => ({ kind, line, token });
    if (word === 'LOCAL') open[innermost('macro')]?.bindings.push(...namesIn(operands).map(bind('local')));
    if (word === 'DEFINE' && operands[1]?.text === '(' && operands[1].column === operands[0].endColumn) {
      const end = operands.findIndex(({ text }) => text === ')');
      let last = line;
      while (/^\s*#defcont\b/i.test(source.textAt(last + 1))) last++;
      blocks.push({
        kind: 'macro',
        first: line,
        last,
        bindings: namesIn(operands.slice(2, end)).map(bind('parameter')),
      });
    }
    for (const [kind, opens, closes] of roles) {
      const closed = closes.includes(word) ? innermost(kind) : -1;
      for (const block of closed < 0 ? [] : open.splice(closed)) block.last = line;
      if (!opens.includes(word)) continue;
      const bindings = parametersOf(statement).map(bind('parameter'));
      open.push({ kind, first: line, last: source.lines.length, bindings });
      blocks.push(open[open.length - 1]);
    }
  };
  for (let line = 1; line <= source.lines.length; line++) {
    if (!mayMatter.test(source.textAt(line))) continue;
    for (const statement of source.parsedAt(line)) {
      const { operation } = statement;
      if (operation?.text.toUpperCase() !== '.COMMENT') take(statement, line);
      else
        blocks.push({ kind: 'comment', first: line, last: (line = commentEnd(source, line, operation)), bindings: [] });
    }
  }
  return blocks;
}
