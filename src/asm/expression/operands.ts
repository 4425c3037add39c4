// The leaves of an expression: numbers, character constants and names.

import { didYouMean } from '../diagnostics/suggest';
import { intelValue } from '../encode/intel';
import { isZilogRegister } from '../encode/zilog-operands';
import type { Assembly } from '../passes/assembly';
import { wordEnd } from '../source/characters';
import type { Line } from '../source/line';
import type { AsmSymbol } from '../symbols/symbol-table';
import { parseNumber, readString } from './literals';
import type { Value } from './value';

export function numberValue(asm: Assembly, line: Line): Value {
  const { text, position: start, dialect } = line;
  const quoted = text[start + 1] === "'" && text[start].toUpperCase() === 'X';
  line.position = quoted ? text.indexOf("'", start + 2) + 1 || text.length : wordEnd(text, start + 1);
  const spelling = text.slice(start, line.position);
  const value = parseNumber(spelling, asm.radix);
  if (dialect.name === 'zilog') {
    const label = asm.symbols.temporary(spelling, value === undefined || asm.jumping, line);
    if (label) return nameValue(asm, line, spelling, start, label);
    if (value === undefined && /^\d+_?f$/i.test(spelling)) return nameValue(asm, line, spelling, start, undefined);
  }
  if (value === undefined) {
    const hint = /^\d[\da-f]*$/i.test(spelling) ? `; did you mean ${spelling}H?` : '';
    return line.fail(`"${spelling}" is not a number${hint}`, line.placeFrom(start));
  }
  const bits = dialect.arithmetic === 'wide' ? 32 : 16;
  if (value >= 2 ** bits)
    asm.log.warn(line.placeFrom(start), `${spelling} does not fit in ${bits} bits; its low bits are used`);
  return bits === 32 ? value | 0 : value & 0xffff;
}

/** Takes a string whose characters are to become bytes. */
export function readBytes(asm: Assembly, line: Line): string {
  const start = line.skip();
  const text = readString(line);
  if (line.text[start] === '"' && line.text.slice(start, line.position).includes('\\')) {
    asm.assume(
      line,
      start,
      `a backslash in a string is ${line.dialect.name === 'zilog' ? 'an escape' : 'an ordinary character'}`,
    );
  }
  const foreign = /[^\0-\x7f]/u.exec(line.text.slice(start, line.position));
  if (foreign) {
    const beyond = /[^\0-\xff]/u.exec(text)?.[0];
    const place = line.placeFrom(start);
    const code = foreign[0].charCodeAt(0).toString(16).toUpperCase();
    if (beyond) asm.log.error(place, `"${beyond}" has no 8-bit code; write the byte that you want as a number`);
    else asm.log.warn(place, `"${foreign[0]}" is not ASCII; it is stored as its Latin-1 code, 0${code}H`);
  }
  return text;
}

export function characterConstant(asm: Assembly, line: Line): number {
  const start = line.position;
  const text = readBytes(asm, line);
  if (text.length > 2) line.fail('a string of more than two characters has no value', line.placeFrom(start));
  if (text.length < 2) return text.charCodeAt(0) || 0;
  // z80asm's way of writing a control character.
  if (line.dialect.name === 'zilog' && text[0] === '\\' && line.text[start] === "'") {
    const escaped = '\n\r\t\x07\0\\'['nrta0\\'.indexOf(text[1])] as string | undefined;
    if (escaped !== undefined) return escaped.charCodeAt(0);
  }
  const firstIsLow = line.dialect.name === 'dri';
  if (text[0] !== text[1])
    asm.assume(line, start, `the first of two characters is the ${firstIsLow ? 'low' : 'high'} byte`);
  const [first, second] = [text.charCodeAt(0), text.charCodeAt(1)];
  return firstIsLow ? first | (second << 8) : (first << 8) | second;
}

/** Many assemblers of Zilog's mnemonics ignore case, so unless the dialect is named a near miss is only a warning. */
function inOtherCase(asm: Assembly, line: Line, name: string, start: number): AsmSymbol | undefined {
  if (line.dialect.name !== 'zilog' || asm.reading.isNamed || asm.pass === 1) return undefined;
  const symbol = asm.symbols.findInAnyCase(name, line);
  if (symbol)
    asm.log.warnOnce(
      line.place(start),
      `assuming that "${name}" means ${symbol.name}, though the zilog dialect tells them apart`,
    );
  return symbol;
}

/** The value of the name that has just been read. Until it is known it counts as 0, and `unresolved` is set. */
export function nameValue(
  asm: Assembly,
  line: Line,
  name: string,
  start: number,
  symbol: AsmSymbol | undefined,
): Value {
  const { symbols } = asm;
  const end = start + name.length;
  if (line.text.startsWith('##', end)) {
    line.position = end + 2;
    symbol = symbols.declareExternal(name, line, start);
  }
  symbol ??= inOtherCase(asm, line, name, start);
  if (symbol) {
    symbols.use(symbol, line, start, end);
    if (symbol.value === undefined) symbols.unresolved = symbol.name;
    return symbol.value ?? 0;
  }
  const builtIn = asm.mnemonicsOf(line) === 'intel' ? intelValue(name.toUpperCase(), asm.z80Library) : undefined;
  if (builtIn !== undefined) return builtIn;
  symbols.unresolved = true;
  if (asm.pass > 1) asm.log.error(line.place(start, end), () => undefinedMessage(asm, line, name));
  return 0;
}

function undefinedMessage(asm: Assembly, line: Line, name: string): string {
  if (isZilogRegister(name.toUpperCase())) {
    const intel = asm.mnemonicsOf(line) === 'intel';
    return intel
      ? `${name} is Zilog's name for a register; Intel's pairs are B, D, H, SP and PSW`
      : `the register ${name} cannot be used here`;
  }
  const near = didYouMean(name, asm.symbols.names());
  const library = asm.files.libraryDefining(name);
  if (library) return `"${name}" is not defined; MACLIB ${library} defines it`;
  return `"${name}" is not defined${near || (/^[\da-f]+h$/i.test(name) ? `; did you mean the number 0${name}?` : '')}`;
}
