// A line that comes from a macro has had its arguments put in, so its columns are not those of the file.

import { isNameCode } from '../source/characters';
import type { SourceFiles } from '../source/files';
import type { Diagnostic, SourceRange } from '../types';
import type { Place } from './errors';

/** Where `word` stands in `text` as a whole word, in any letter case. */
function occurrences(text: string, word: string): number[] {
  const [upper, wanted] = [text.toUpperCase(), word.toUpperCase()];
  const found: number[] = [];
  if (wanted.trim() === '') return found;
  for (let at = upper.indexOf(wanted); at >= 0; at = upper.indexOf(wanted, at + 1)) {
    if (!isNameCode(upper.charCodeAt(at - 1)) && !isNameCode(upper.charCodeAt(at + wanted.length))) found.push(at);
  }
  return found;
}

/** Where the text at a place was written: on its own line, or as an argument of a call that led to it. */
export function writtenAt(files: SourceFiles, place: Place): SourceRange[] {
  const { file, line, column, endColumn, text } = place;
  if (!place.expansion || files.textAt(file, line) === text) return [{ file, line, column, endColumn }];
  const word = text.slice(column - 1, endColumn - 1);
  for (
    let step: Pick<Place, 'file' | 'line'> | undefined = place, next: Place['expansion'] = place.expansion;
    step;
    step = next, next = next?.parent
  ) {
    const { file, line } = step;
    const found = occurrences(
      (files.textAt(file, line) ?? '').replace(/('[^']*'|"[^"]*")|;.*/g, (all) =>
        all === word ? all : ' '.repeat(all.length),
      ),
      word,
    );
    if (found.length > 0) return found.map((at) => ({ file, line, column: at + 1, endColumn: at + 1 + word.length }));
  }
  return [];
}

/** Gives a message the file's own text and columns. */
export function locateDiagnostic(files: SourceFiles, diagnostic: Diagnostic): Diagnostic {
  const text = files.textAt(diagnostic.file, diagnostic.line);
  if (text === undefined || text === diagnostic.text) return diagnostic;
  const own = writtenAt(files, diagnostic).find(
    ({ file, line }) => file === diagnostic.file && line === diagnostic.line,
  );
  const whole = { column: Math.max(0, text.search(/\S/)) + 1, endColumn: text.length + 1 };
  return { ...diagnostic, ...(own ?? whole), text };
}
