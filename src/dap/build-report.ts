import { describeExpansion, type BuildRequest, type BuildResult, type Diagnostic } from '../asm';
import type { BuildDiagnostic, CustomEvents } from './custom';

/** A built-in library is named `<NAME>`, and no editor can open it. */
const isFile = ({ path }: { path: string }) => !path.startsWith('<');

export function toBuildDiagnostic(diagnostic: Diagnostic): BuildDiagnostic {
  const { severity, message, file, line, column, endColumn } = diagnostic;
  const chain = [];
  for (let step = diagnostic.expansion; step; step = step.parent)
    chain.push({ message: describeExpansion(step), path: step.file, line: step.line });
  const related = chain.filter(isFile);
  const place = { path: file, line, column, length: endColumn - column };
  return {
    ...(isFile(place) || related.length === 0 ? place : { ...related[0], column: 1 }),
    severity,
    message,
    related,
  };
}

/** The body of a `cpm/diagnostics` event. Its first source is the program's. */
export function buildReport(
  { sources, rsx = [] }: BuildRequest,
  { diagnostics }: BuildResult,
): CustomEvents['cpm/diagnostics'] {
  return { sources: [...sources, ...rsx], diagnostics: diagnostics.map(toBuildDiagnostic) };
}
