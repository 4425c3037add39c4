// RMAC stores a macro or a repeat block in upper case, strings and all. MAC leaves the strings alone.

import type { Assembly } from '../assembly';
import type { Line } from '../source/line';

/** Whether a line is RMAC's to read: MAC cannot make a relocatable module. */
export function foldsStrings(asm: Assembly, line: Line): boolean {
  return line.dialect.name === 'dri' && asm.start === 'relocatable' && !line.caller;
}

/** Only ASCII letters change. */
export function folded(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** Whether folding changes more of a string than the parameters in it. */
export function losesCase(string: string): boolean {
  return /[a-z]/.test(string.replace(/&\w+/g, ''));
}

/** Once for a line, however often it is expanded. */
export function warnOfFolding(asm: Assembly, line: Line): void {
  asm.hasAssumed = true;
  asm.log.warn(
    { ...line.whole(), expansion: undefined },
    'this string becomes upper case, as RMAC has it in a macro or a repeat block; ' +
      'to keep its case, pass it as an argument of the macro, or use the m80 dialect',
  );
}
