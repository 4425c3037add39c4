// The names that a build defines before the first line.

import { parseNumber } from '../expression/literals';
import { DEFINES, FileInput } from '../source/input';
import { Line } from '../source/line';
import type { Assembly } from './assembly';

/** No number, so no symbol, can hold a string of more than two characters. */
const LONG_STRING = /^("[^"]{3,}"|'[^']{3,}')$/;

export function defineFromBuild(asm: Assembly): void {
  const { dialect } = asm;
  const { fromBuild, bareValue } = dialect.defines;
  const equates: string[] = [];
  for (const [name, value] of Object.entries(asm.options.defines ?? {})) {
    const text = value === true ? bareValue : String(value);
    if (fromBuild === 'symbol' && !LONG_STRING.test(text)) equates.push(`${name} EQU ${parseNumber(text) ?? text}`);
    else asm.defines.add({ name, text, line: new Line(`${name} ${text}`, DEFINES, 1, undefined, dialect), start: 0 });
  }
  asm.run(new FileInput(DEFINES, equates, dialect));
}
