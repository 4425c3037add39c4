import type { Expansion } from '../debug-info';
import type { Diagnostic, DialectName } from '../types';

export function howToSet(example: DialectName): string {
  return `to choose, use --dialect, "dialect" in launch.json, or a comment such as "; dialect: ${example}"`;
}

const SHOWN_STEPS = 8;
const SHOWN_COLUMNS = 160;

/** A source's text must not be able to drive a terminal. */
export function printable(text: string): string {
  return text.replace(/[\0-\x08\x0a-\x1f\x7f-\x9f]/g, ' ');
}

/** How a line came to be assembled: "in the macro PRINT, called here". */
export function describeExpansion({ kind, name }: Expansion): string {
  return kind === 'include'
    ? 'in the file included here'
    : kind === 'macro'
      ? `in the macro ${name}, called here`
      : `in this ${name}`;
}

function excerpt({ text, column, endColumn }: Diagnostic): string[] {
  if (text.trim() === '') return [];
  const from = column > SHOWN_COLUMNS ? column - SHOWN_COLUMNS / 2 : 0;
  const shown = text.slice(from, from + SHOWN_COLUMNS);
  const indent = shown.slice(0, column - 1 - from).replace(/[^\t]/g, ' ');
  const width = Math.min(endColumn - column, shown.length - indent.length);
  return [`    ${shown.trimEnd()}`, `    ${indent}${'^'.padEnd(width, '~')}`];
}

/** `FILE:LINE:COLUMN: error: text`, then the source line, then the calls and includes that led to it. */
export function formatDiagnostic(diagnostic: Diagnostic, showPath = (path: string) => path): string {
  const { file, line, column, severity, message } = diagnostic;
  const steps: string[] = [];
  for (let step = diagnostic.expansion; step; step = step.parent) {
    steps.push(`${showPath(step.file)}:${step.line}:1: note: ${describeExpansion(step)}`);
  }
  const hidden = steps.length - SHOWN_STEPS;
  if (hidden > 1) steps.splice(SHOWN_STEPS / 2, hidden, `    (${hidden} more)`);
  return [`${showPath(file)}:${line}:${column}: ${severity}: ${message}`, ...excerpt(diagnostic), ...steps]
    .map(printable)
    .join('\n');
}
