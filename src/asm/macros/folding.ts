// RMAC stores a macro or a repeat block in upper case, strings and all. That is imitated only on request.

import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';

export function foldsStrings(asm: Assembly, line: Line): boolean {
  return asm.options.foldStrings === true && line.dialect.macros.foldsCase && !line.caller;
}

/** Only ASCII letters change. */
export function folded(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}
