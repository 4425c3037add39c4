import type { Diagnostic, SourceRange } from '../types';

/** A REL, HEX, PRL or COM file is not what it should be. The message does not name the file. */
export class FormatError extends Error {
  readonly forUser = true;
}

/** A place that a message can be about. */
export type Place = SourceRange & Pick<Diagnostic, 'text' | 'expansion'>;

export function wholeFile(file: string): Place {
  return { file, line: 1, column: 1, endColumn: 1, text: '' };
}

export function errorAt(place: Place, message: string): Diagnostic {
  return { ...place, severity: 'error', message };
}

export function warningAt(place: Place, message: string): Diagnostic {
  return { ...place, severity: 'warning', message };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** Abandons a statement. It is no `Error`, since a bad file makes thousands and none needs a stack trace. */
export class Mistake {
  constructor(
    readonly place: Place,
    readonly message: string | (() => string),
    /** A limit was reached, so the whole assembly stops. */
    readonly fatal = false,
  ) {}
}
