// What an editor can offer to do about a name that is not defined.

import type { Diagnostic, SourceRange } from '../asm';
import { habitsOf, libraryLine } from './habits';
import { problemsOf, undefinedName } from './problems';
import type { Source } from './source';

export interface QuickFix {
  readonly title: string;
  readonly problem: Diagnostic;
  /** What `text` replaces; for an insertion, an empty range. */
  readonly range: SourceRange;
  readonly text: string;
}

const JUMPS = /^(CALL|DJNZ|J[MR]?P?|JR?N?[ZC]|JP[OE]|CN?[ZC]|CP[OE]|CM)$/;
const PAIR = /^(BC|DE|HL|SP|I[XY])$/i;
const MEMORY_ACCESSES = /^(LDA|STA|LHLD|SHLD)$/;

function insertion(source: Source, line: number, lines: readonly string[]): Pick<QuickFix, 'range' | 'text'> {
  const { file, lines: all } = source;
  if (line <= all.length)
    return { range: { file, line, column: 1, endColumn: 1 }, text: lines.map((text) => `${text}\n`).join('') };
  const column = source.textAt(all.length).length + 1;
  return {
    range: { file, line: all.length, column, endColumn: column },
    text: lines.map((text) => `\n${text}`).join(''),
  };
}

/** After the last instruction that is outside any block, and before any data that follows it. */
function lineForCode(source: Source): number {
  let line = source.lines.length;
  while (
    line > 0 &&
    !source
      .factsAt(line)
      ?.emitted()
      .some(({ tStates }) => tStates > 0)
  )
    line--;
  return (source.blocksAround(line).find(({ kind }) => kind !== 'scope')?.last ?? line) + 1;
}

function definitions(source: Source, problem: Diagnostic, name: string): Omit<QuickFix, 'problem'>[] {
  const { cased, indent, gap } = habitsOf(source, '');
  const directive = (word: string) => cased(source.dialect.directives.areDotted ? `.${word}` : word);
  const library = /MACLIB (\w+) defines it/.exec(problem.message)?.[1];
  const top = libraryLine(source);
  if (library)
    return [
      {
        title: `Add MACLIB ${library}`,
        ...insertion(source, top, [indent + directive('MACLIB') + gap + cased(library)]),
      },
    ];
  const constant = {
    title: `Define ${name} as a constant`,
    ...insertion(source, top, [name + gap + directive('EQU') + gap + '0']),
  };
  const statement = source.statementsAt(problem.line).find(({ endColumn }) => problem.column < endColumn);
  const atEnd = (title: string, operation: string) => ({
    title,
    ...insertion(source, lineForCode(source), ['', `${name}:${indent}${operation}`]),
  });
  const word = statement?.word ?? '';
  if (JUMPS.test(word)) return [atEnd(`Define ${name} as a routine`, cased('RET')), constant];
  const variable = atEnd(`Define ${name} as a variable`, `${directive('DW')}${gap}0`);
  const isInMemory =
    MEMORY_ACCESSES.test(word) || (word === 'LD' && source.textAt(problem.line)[problem.column - 2] === '(');
  const isWide = /^(LXI|DW|DEFW)$/.test(word) || PAIR.test(statement?.operands[0]?.text ?? '');
  return isInMemory ? [variable, constant] : isWide ? [constant, variable] : [constant];
}

/** For the problems on some lines of a file. The likeliest fix for each comes first. */
export function quickFixesOn(source: Source, first: number, last: number): QuickFix[] {
  return problemsOf(source.program).diagnostics.flatMap((problem) => {
    const { file, line, column, endColumn, message } = problem;
    const name = file === source.file && line >= first && line <= last && undefinedName(problem);
    if (!name) return [];
    const meant = /did you mean (?:the number )?(\S+)\?$/.exec(message)?.[1];
    const isWritten = source.textAt(line).slice(column - 1, endColumn - 1) === name;
    const respelled =
      meant && isWritten
        ? [{ title: `Change to ${meant}`, range: { file, line, column, endColumn }, text: meant }]
        : [];
    // A numbered or a local label belongs near its use, and only the user knows where.
    return [...respelled, ...(/^[\d.]/.test(name) ? [] : definitions(source, problem, name))].map((fix) => ({
      ...fix,
      problem,
    }));
  });
}
