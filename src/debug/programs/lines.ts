// An instruction that came from macros is on several lines at once: the outermost call is its line at level 0, and its
// own text is its line at the deepest level.
import type { Expansion, SourceLine, Statement } from '../../asm/debug-info';

/** The macro calls that made a statement, outermost first. */
export function macroCalls(statement: Statement): Expansion[] {
  const calls: Expansion[] = [];
  for (let at = statement.expansion; at; at = at.parent) if (at.kind === 'macro') calls.unshift(at);
  return calls;
}

/** A statement's line at each level. */
export function linesOf(statement: Statement): SourceLine[] {
  return [...macroCalls(statement), statement];
}

/** How many levels, from the outermost, two statements are on one line at. Infinity if they are at every level. */
export function sharedLevels(one: Statement, other: Statement): number {
  const isSameLine = one.expansion === other.expansion && one.line === other.line && one.file === other.file;
  // The turns of a REPT share one expansion.
  if (one === other || (isSameLine && one.expansion?.kind !== 'repeat')) return Infinity;
  const others = macroCalls(other);
  return macroCalls(one).filter((call, level) => call === others[level]).length;
}

/** `HELLO.ASM:12`, for a sentence. */
export function describeLine({ file, line }: SourceLine): string {
  return `${file.split(/[\\/]/).at(-1)}:${line}`;
}
