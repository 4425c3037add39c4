import type { Description, ForeignSymbol } from './image';

/** MAC, LINK and L80 write `0111 HERE`, several to a line. */
const VALUE_FIRST = /(?<=^|\s)([\dA-F]{4})[^\S\t]([A-Z_?@.$][\w?@.$]*)(?=[\s\0]|$)/gi;
/** pasmo and sjasmplus write `HERE EQU 00111H` or `here: EQU 0x00000111`. */
const NAME_FIRST = /^([A-Z_?@.$][\w?@.$]*):?\s+EQU\s+(?:0x|\$)?([\dA-F]+)H?\s*$/i;
/** ld80 writes `HERE     0111  MODULE   file.rel`. */
const WITH_MODULE = /^([A-Z_?@.$][\w?@.$]*) +([\dA-F]{4}) {2}\S+ +\S+\.(?:REL|LIB)$/i;

export function readSym(lines: readonly string[]): Description {
  const symbols = lines.flatMap((line): ForeignSymbol[] => {
    const equate = NAME_FIRST.exec(line) ?? WITH_MODULE.exec(line);
    if (equate) return [{ name: equate[1], value: parseInt(equate[2].slice(-4), 16) }];
    return [...line.matchAll(VALUE_FIRST)].map(([, value, name]) => ({ name, value: parseInt(value, 16) }));
  });
  return { statements: [], symbols };
}
