// The directives that only sjasmplus has, or that mean something else there.

import type { Amendments } from '../dialects/dialect';
import { evaluateNumber } from '../expression/evaluate';
import { isQuote, readString } from '../expression/literals';
import { ADDRESS_SPACE, LIMITS } from '../limits';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { conditional, negated, type Test } from './conditionals';
import { ignore } from './controls';
import { align, defineCounted, defineIntegers, readByteList, readSize, reserve, storeList, storeStrings } from './data';
import { closeModule } from './definitions';
import { includeBinary, readFileName } from './inclusion';
import { strayEnd } from './macros';
import { printer, refusal } from './messages';
import { dephase, phase } from './placement';
import { repeatOnCondition, repeatWithVariable } from './repeats';
import { DEFINE_DIRECTIVES } from './text-defines';
import { directive, TEXT, type Operation } from './types';

const DEFAULT_ALIGNMENT = 4;
const DEFAULT_OPTIONS: Amendments = {
  lines: { directivesInFirstColumn: false },
  instructions: { operandLists: ',', reversesPop: false, hasIntelM: false },
  macros: { boundary: '_' },
};

/** The options that change how a source is read, from a command line or from OPT. */
export function syntaxOptions(flags: readonly string[]): Amendments {
  const letters = flags.map((flag) => /^--syntax=(\w+)/.exec(flag)?.[1] ?? '').join('');
  return {
    lines: flags.includes('--dirbol') ? { directivesInFirstColumn: true } : {},
    instructions: {
      ...(letters.includes('a') && { operandLists: ',,' }),
      ...(letters.includes('M') && { hasIntelM: true }),
      ...(flags.includes('--reversepop') && { reversesPop: true }),
    },
    macros: letters.includes('s') ? { boundary: undefined } : {},
  };
}

function options(asm: Assembly, line: Line): void {
  const words = line.rest().split(/\s+/);
  const commands = words.map((word) => word.toLowerCase());
  if (commands.includes('pop')) asm.dialect = asm.savedDialects.pop() ?? asm.dialect;
  if (commands.includes('push')) asm.savedDialects.push(asm.dialect);
  if (commands.includes('reset')) asm.amend(DEFAULT_OPTIONS);
  if (words.some((word) => /^--syntax=\w*B/.test(word)))
    line.fail('--syntax=B, with which only [ ] read memory, is not supported', line.whole());
  asm.amend(syntaxOptions(words));
}

/** The last byte given fills the rest. */
function defineBlock(asm: Assembly, line: Line): void {
  const count = readSize(asm, line);
  if (!line.accept(',')) return reserve(asm, line, count);
  const bytes = readByteList(asm, line);
  storeList(
    asm,
    line,
    Array.from({ length: count }, (_, at) => bytes[at] ?? bytes.at(-1) ?? 0),
  );
}

function withOffset(ending: 'none' | 'bit 7' | 'zero'): Operation['run'] {
  return (asm, line) => {
    const offset = evaluateNumber(asm, line);
    storeStrings(asm, line, ending === 'bit 7' ? 'longer strings' : undefined, offset);
    if (ending === 'zero') asm.output.byte(0);
  };
}

function defineHex(asm: Assembly, line: Line): void {
  const digits = line.rest().replace(/["\s,]/g, '');
  if (!/^([\da-f]{2})+$/i.test(digits)) line.fail('expected pairs of hexadecimal digits', line.whole());
  storeList(
    asm,
    line,
    [...digits.matchAll(/../g)].map(([pair]) => parseInt(pair, 16)),
  );
}

function defineBits(asm: Assembly, line: Line): void {
  const bits = line
    .rest()
    .replace(/\s/g, '')
    .replace(/./g, (char) => ('-._'.includes(char) ? '0' : '1'));
  if (bits === '' || bits.length % 8 !== 0) line.fail('expected eight characters for each byte', line.whole());
  storeList(
    asm,
    line,
    [...bits.matchAll(/.{8}/g)].map(([byte]) => parseInt(byte, 2)),
  );
}

/** With no name, it asks about the last label. */
const isUsed: Test = (asm, line) =>
  asm.symbols.isUsed(line.atEnd() ? `@${asm.symbols.scopes.current.owner ?? ''}` : line.expectName(), line);

function readOutputName(asm: Assembly, line: Line): string {
  if (asm.outputFiles.count >= LIMITS.namedParts)
    throw asm.runaway(line, `a source may name ${LIMITS.namedParts} files at most`);
  return line.atEnd() ? '' : readFileName(line).name;
}

function openOutput(asm: Assembly, line: Line): void {
  const name = readOutputName(asm, line);
  if (line.accept(',') && line.name().toLowerCase() !== 't')
    line.fail('adding to a file that is already there is not supported', line.whole());
  asm.outputFiles.open(name);
}

function saveMemory(asm: Assembly, line: Line): void {
  const name = readOutputName(asm, line);
  line.expect(',');
  const start = evaluateNumber(asm, line);
  const length = line.accept(',') ? evaluateNumber(asm, line) : ADDRESS_SPACE - start;
  line.rest();
  const isSound = start >= 0 && length >= 0 && start + length <= ADDRESS_SPACE;
  if (!isSound && !asm.symbols.unresolved) line.fail(`memory has no ${length} bytes from ${start}`, line.whole());
  asm.outputFiles.save(name, isSound ? start : 0, isSound ? start + length : 0);
}

function encoding(_: Assembly, line: Line): void {
  const name = isQuote(line.peek()) ? readString(line) : line.rest();
  if (name.toUpperCase() !== 'WIN') line.fail('changing the encoding of strings is not supported', line.whole());
}

const NO_LUA = 'Lua is not supported; build this with sjasmplus, and debug the COM file with its SLD file or listing';

function lua(asm: Assembly, line: Line): void {
  line.restOfLine();
  for (let next = asm.nextLine(); next; next = asm.nextLine()) {
    next.stored = true;
    if (/^\s*\.?endlua\b/i.test(next.text)) break;
  }
  line.fail(NO_LUA, line.whole());
}

export const SJASMPLUS_DIRECTIVES = [
  ...DEFINE_DIRECTIVES,
  directive('DC', 'Stores bytes, and strings with bit 7 set in the last character', (asm, line) =>
    storeStrings(asm, line, 'longer strings'),
  ),
  directive('ABYTE', 'Stores bytes and strings, with an offset added to each', withOffset('none')),
  directive('ABYTEC', 'The same as ABYTE, with bit 7 set at the end of each string', withOffset('bit 7')),
  directive('ABYTEZ', 'The same as ABYTE, then a zero', withOffset('zero')),
  directive('DP DEFP', 'Stores a count of bytes, and then those bytes', defineCounted),
  directive('DH DEFH HEX', 'Stores bytes written as hexadecimal digits', defineHex),
  directive('DG DEFG', 'Stores bytes drawn as bits, with - . or _ for 0', defineBits, TEXT),
  directive('D24', 'Stores 24-bit values, low byte first', defineIntegers(3)),
  directive('DS DEFS BLOCK', 'Reserves bytes, or fills them from a list whose last byte repeats', defineBlock),
  directive('ALIGN', 'Reserves or fills up to a multiple of a number, or of 4', (asm, line) =>
    align(asm, line, DEFAULT_ALIGNMENT),
  ),
  directive('BINARY INSERT', 'The same as INCBIN', includeBinary),
  directive('TEXTAREA', 'The same as DISP', phase),
  directive('ENDT UNPHASE', 'The same as ENT', dephase),
  directive('ENDMOD', 'The same as ENDMODULE', closeModule),
  directive('DUP REPT', 'Repeats a block, and may count in a variable', repeatWithVariable),
  directive('WHILE', 'Repeats a block as long as a value is true', repeatOnCondition),
  directive('ENDW', 'Ends a WHILE', strayEnd),
  conditional('IFUSED', 'Assembles what follows if a label is used', isUsed),
  conditional('IFNUSED', 'Assembles what follows unless a label is used', negated(isUsed)),
  directive('OUTPUT', 'Sends what follows to a file; only the COM file is made', openOutput),
  directive('OUTEND', 'Ends an OUTPUT', (asm) => asm.outputFiles.open()),
  directive('SAVEBIN SAVEHEX', 'Says which addresses make a file; only the COM file is made', saveMemory),
  directive('SIZE', 'Pads the file to a length', (asm, line) => (asm.outputFiles.leastSize = readSize(asm, line))),
  directive('OPT', 'Changes the options --syntax, --dirbol and --reversepop', options, TEXT),
  directive('DISPLAY', 'Prints strings and numbers', printer('H', '\n')),
  directive('ENCODING', 'Only "WIN", which changes nothing', encoding),
  directive(
    'DEVICE SLDOPT EXPORT LABELSLIST CSPECTMAP BPLIST SETBP SETBREAKPOINT',
    'Controls files that are not made here; ignored',
    ignore,
  ),
  directive(
    'SAVESNA SAVETAP EMPTYTAP SAVETRD EMPTYTRD SAVEHOB SAVENEX SAVEDEV SAVE3DOS SAVEAMSDOS SAVECDT SAVECPCSNA SAVECPR',
    'Makes a file for another machine; ignored',
    ignore,
  ),
  directive('SHELLEXEC', 'Never run', (asm, line) =>
    asm.log.warn(line.whole(), `this command is not run: ${line.rest()}`),
  ),
  directive('LUA', 'Not supported', lua, { ...TEXT, isRefused: true }),
  refusal('INCLUDELUA', NO_LUA),
  refusal('PAGE SLOT MMU DEFDEVICE', 'memory pages are not supported: a CP/M program has one'),
  refusal('FPOS HEXOUT HEXEND TAPOUT TAPEND', 'this way to make a file is not supported; use OUTPUT or SAVEBIN'),
  refusal('INCHOB INCTRD', 'reading from Spectrum disks is not supported; use INCBIN'),
  refusal('RELOCATE_START RELOCATE_END RELOCATE_TABLE', 'relocation tables are not supported; build a .prl file'),
];
