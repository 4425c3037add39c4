// The leaves of an expression: numbers, character constants and names.

import { didYouMean } from '../diagnostics/suggest';
import { intelValue, opcodeValue } from '../encode/opcode-values';
import { isZilogRegister } from '../encode/registers';
import { HIGH_BIT } from '../limits';
import type { Assembly } from '../passes/assembly';
import { latin1 } from '../source/decode';
import type { Line } from '../source/line';
import type { AsmSymbol } from '../symbols/symbol-table';
import { readNumber, readString } from './literals';
import { bitsOf, type Value } from './value';

export function numberValue(asm: Assembly, line: Line): Value {
  const { text, position: start, dialect } = line;
  const value = readNumber(line, asm.radix);
  const spelling = text.slice(start, line.position);
  if (dialect.names.hasNumberedLabels && 'bfBF'.includes(text[line.position - 1])) {
    const label = asm.symbols.temporary(spelling, value === undefined || asm.jumping, line);
    if (label) return nameValue(asm, line, spelling, start, label);
    if (value === undefined && /^\d+_?f$/i.test(spelling)) return nameValue(asm, line, spelling, start, undefined);
  }
  if (value === undefined) {
    const hint = /^\d[\da-f]*$/i.test(spelling) ? `; did you mean ${spelling}H?` : '';
    return line.fail(`"${spelling}" is not a number${hint}`, line.placeFrom(start));
  }
  const bits = bitsOf(dialect.expressions.arithmetic);
  if (value > 0xffff && value >= 2 ** bits)
    asm.log.warn(line.placeFrom(start), `${spelling} does not fit in ${bits} bits; its low bits are used`);
  return bits === 32 ? value | 0 : value & 0xffff;
}

const asUtf8 = (text: string) => latin1(new TextEncoder().encode(text));

export function withLastBitSet(text: string): string {
  return text && text.slice(0, -1) + String.fromCharCode(text.charCodeAt(text.length - 1) | HIGH_BIT);
}

/** Takes the letter that may follow a string to mark its end: Z for a zero, or C for bit 7. */
export function takeEndMark(line: Line): string {
  const mark = line.dialect.literals.hasQuoteMarks ? line.text.charAt(line.position) : '';
  if (mark !== 'Z' && mark !== 'C') return '';
  line.position++;
  return mark;
}

/** Takes a string whose characters are to become bytes. */
export function readBytes(asm: Assembly, line: Line): string {
  const start = line.skip();
  const { escapes, keepsEncoding } = line.dialect.literals;
  let text = readString(line);
  const written = line.text.slice(start, line.position);
  if (written[0] === '"' && written.includes('\\'))
    asm.assume(line, start, `a backslash in a string is ${escapes === 'none' ? 'an ordinary character' : 'an escape'}`);
  const foreign = /[^\0-\x7f]/u.exec(written);
  if (foreign && keepsEncoding) {
    line.position = start;
    text = readString(line, asm.files.isUnicode(line.file) ? asUtf8 : undefined);
  } else if (foreign) {
    const beyond = /[^\0-\xff]/u.exec(text)?.[0];
    const place = line.placeFrom(start);
    const code = foreign[0].charCodeAt(0).toString(16).toUpperCase();
    if (beyond) asm.log.error(place, `"${beyond}" has no 8-bit code; write the byte that you want as a number`);
    else asm.log.warn(place, `"${foreign[0]}" is not ASCII; it is stored as its Latin-1 code, 0${code}H`);
  }
  const mark = takeEndMark(line);
  return mark === 'Z' ? `${text}\0` : mark === 'C' ? withLastBitSet(text) : text;
}

export function characterConstant(asm: Assembly, line: Line): number {
  const start = line.position;
  const text = readBytes(asm, line);
  const { firstCharacterIsLow, singleQuotes, hasQuoteMarks } = line.dialect.literals;
  if (text.length > (hasQuoteMarks ? 4 : 2))
    line.fail(`a string of more than ${hasQuoteMarks ? 'four' : 'two'} characters has no value`, line.placeFrom(start));
  if (text.length < 2) return text.charCodeAt(0) || 0;
  // z80asm's way of writing a control character.
  if (singleQuotes === 'text or escape' && text[0] === '\\' && line.text[start] === "'") {
    const escaped = '\n\r\t\x07\0\\'['nrta0\\'.indexOf(text[1])] as string | undefined;
    if (escaped !== undefined) return escaped.charCodeAt(0);
  }
  if (text[0] !== text[1])
    asm.assume(line, start, `the first of two characters is the ${firstCharacterIsLow ? 'low' : 'high'} byte`);
  const codes = [...text].map((char) => char.charCodeAt(0));
  return (firstCharacterIsLow ? codes.reverse() : codes).reduce((value, code) => (value << 8) | code);
}

/** Many assemblers of Zilog's mnemonics ignore case, so unless the dialect is named a near miss is only a warning. */
function inOtherCase(asm: Assembly, line: Line, name: string, start: number): AsmSymbol | undefined {
  if (!line.dialect.names.forgivesCase || asm.reading.isNamed || asm.pass === 1) return undefined;
  const symbol = asm.symbols.findInAnyCase(name, line);
  if (symbol)
    asm.log.warnOnce(
      line.place(start),
      `assuming that "${name}" means ${symbol.name}, though ${line.dialect.title} tells them apart`,
    );
  return symbol;
}

/** The number that a register or a mnemonic stands for, where one does. */
function builtInValue(asm: Assembly, line: Line, name: string): number | undefined {
  const { sets, opcodesAreValues } = line.dialect.instructions;
  const isIntel = sets === 'both' ? asm.inIntelInstruction : asm.mnemonicsOf(line) === 'intel';
  if (isIntel) return intelValue(name.toUpperCase(), asm.z80Library || sets === 'both');
  return opcodesAreValues ? opcodeValue(name.toUpperCase()) : undefined;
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
  const isMarked = line.text.startsWith('##', end);
  if (isMarked) line.position = end + 2;
  const isImplied =
    line.dialect.names.undefinedIsExternal && asm.pass > 1 && (symbol?.kind ?? 'external') === 'external';
  if (isMarked || (isImplied && !isZilogRegister(name.toUpperCase())))
    symbol = symbols.declareExternal(name, line, start);
  symbol ??= inOtherCase(asm, line, name, start);
  if (symbol) {
    symbols.use(symbol, line, start, end);
    if (symbol.value === undefined) symbols.unresolved = symbol.name;
    return symbol.value ?? 0;
  }
  const builtIn = builtInValue(asm, line, name);
  if (builtIn !== undefined) return builtIn;
  if (asm.inCondition && line.dialect.expressions.undefinedIsFalse) return 0;
  symbols.unresolved = true;
  if (line.dialect.directives.table.has('IFUSED')) symbols.want(name, line);
  if (asm.pass > 1)
    asm.log.missingName(symbols.keyWanted(name, line), line.place(start, end), () => undefinedMessage(asm, line, name));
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
