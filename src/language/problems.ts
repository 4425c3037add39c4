// What to show while the user types.

import type { Diagnostic, SourceRange } from '../asm';
import { grouped } from '../asm/grouped';
import { LIMITS } from '../asm/limits';
import { describeForeign, type Evidence } from './foreign';
import { codeOn } from './instructions';
import type { Program } from './program';
import { runsOf, type LineRange, type Source } from './source';

export interface Problems {
  readonly diagnostics: readonly Diagnostic[];
  /** For each file that is not for these processors, a note in place of its diagnostics. */
  readonly notes: ReadonlyMap<string, string>;
}

/** The name that a message says is not defined. */
export function undefinedName({ message }: Diagnostic): string | undefined {
  return /^"([^"]+)" is not defined/.exec(message)?.[1];
}

function evidenceOf(source: Source, errors: readonly Diagnostic[]): Evidence {
  const byLine = grouped(errors, ({ line }) => line);
  const isCut = source.program.analysis.diagnostics.length >= LIMITS.messages;
  const lines = Array.from({ length: isCut ? Math.max(...byLine.keys()) : source.lines.length }, (_, at) => at + 1);
  return {
    lines: source.lines,
    rejected: [...byLine.keys()].map((line) => source.textAt(line)),
    senseless: [...byLine.values()].filter((onLine) => !onLine.every(undefinedName)).length,
    countGood: () => lines.filter((line) => !byLine.has(line) && codeOn(source, line).length > 0).length,
  };
}

function foreignNotes(program: Program, diagnostics: readonly Diagnostic[]): Map<string, string> {
  const notes = new Map<string, string>();
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  for (const [file, inFile] of grouped(errors, ({ file }) => file)) {
    const source = program.source(file);
    if (!source || source.module.namesDialect) continue;
    const verdict = describeForeign(evidenceOf(source, inFile));
    if (verdict)
      notes.set(
        file,
        `This ${verdict}, so it is not checked. To check it, start it with a comment such as "; dialect: m80".`,
      );
  }
  return notes;
}

const known = new WeakMap<Program, Problems>();

export function problemsOf(program: Program): Problems {
  let problems = known.get(program);
  if (problems) return problems;
  const all = program.analysis.diagnostics;
  const notes = foreignNotes(program, all);
  const isShown = (each: Diagnostic) => !notes.has(each.file) && !(program.isFragment && undefinedName(each));
  const isForeign = program.request.sources.every((file) => notes.has(file));
  problems = { diagnostics: isForeign ? [] : all.filter(isShown), notes };
  known.set(program, problems);
  return problems;
}

export function isForeign({ program, file }: Source): boolean {
  return problemsOf(program).notes.has(file);
}

/** The macro calls and includes of a file that lead to an error elsewhere, each with the first such error. */
export function failingCalls(source: Source): { range: SourceRange; error: Diagnostic }[] {
  const byLine = new Map<number, Diagnostic>();
  for (const error of problemsOf(source.program).diagnostics.filter(({ severity }) => severity === 'error')) {
    for (let step = error.expansion; step; step = step.parent)
      if (step.file === source.file && step.kind !== 'repeat' && !byLine.has(step.line)) byLine.set(step.line, error);
  }
  return [...byLine].flatMap(([line, error]) => {
    const { operation } = source.parsedAt(line).find((statement) => statement.operation) ?? {};
    const isMarked = error.file === source.file && error.line === line;
    return operation && !isMarked ? { range: source.rangeOf(line, operation), error } : [];
  });
}

/** The lines that false conditionals hide, from every module that reads the file. */
export function inactiveLines({ program, file }: Source): LineRange[] {
  const readings = program.analysis.modules.flatMap(({ lines }) => (lines.has(file) ? [lines.get(file) ?? []] : []));
  return runsOf(readings[0]?.length ?? 0, (line) => readings.every((facts) => facts[line - 1]?.skipped));
}
