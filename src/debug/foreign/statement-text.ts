// As much of a line of source as can be understood without knowing whose dialect it is in.
import { instructions } from '../../z80/instructions';

export interface StatementText {
  readonly label?: string;
  /** The mnemonic, directive or macro, in upper case and without a leading `.` or `#`. */
  readonly operation: string;
  /** Without the comment. */
  readonly operands: string;
}

const words = (text: string) => new Set(text.split(' '));

export const EQUATES = words('EQU ASET DEFL SET = DEFC');
export const RESERVES = words('DS DEFS BLOCK RMEM ALIGN');
export const WORD_DATA = words('DW DEFW WORD');
export const DOUBLE_WORD_DATA = words('DD DEFD DWORD DEFQ DQ DEF4');
export const BINARY_INCLUDES = words('INCBIN BINARY INSERT');
export const DATA = new Set([
  ...words('DB DC DM DZ DH DG D24 DEFB DEFM DEFH DEFG DEFP DEF3 BYTE TEXT ASCII ASCIZ ABYTE ABYTEC ABYTEZ HEX FILL'),
  ...WORD_DATA,
  ...DOUBLE_WORD_DATA,
  ...BINARY_INCLUDES,
]);
export const INCLUDES = words('INCLUDE READ MACLIB IMPORT');
export const REPEATS = words('REPT DUP IRP IRPC REPTI REPTC WHILE');
export const BODY_ENDS = words('ENDM ENDR EDUP ENDW');
export const PHASE_STARTS = words('PHASE DISP TEXTAREA');
export const PHASE_ENDS = words('DEPHASE UNPHASE ENT ENDT');
export const isConditional = (operation: string) => /^(IF|ELSE|ELIF|ENDIF|COND|ENDC)/.test(operation);

const OTHER_DIRECTIVES = words(
  'ORG END MACRO LOCAL IF IFDEF IFNDEF ELSE ENDIF DEFINE DEFCONT MODULE STRUCT ENDS ASEG CSEG DSEG PUBLIC LIST NOLIST ' +
    'EJECT PAGE Z80 8080',
);
const DIRECTIVES = [EQUATES, RESERVES, DATA, INCLUDES, REPEATS, BODY_ENDS, PHASE_STARTS, PHASE_ENDS, OTHER_DIRECTIVES];

/** No more of a line than this is looked at. */
const LONGEST_LINE = 1000;
const FIRST_WORD = /^(\s*)([\w?@.$#!]+)(::?)?/;
const NEXT_WORD = /^\s*(=|[\w?@.$#]*)/;
const QUOTED = /"[^"]*"|(?<!af)'[^']*'/gi;

let mnemonics: Set<string> | undefined;

export function isMnemonic(operation: string): boolean {
  mnemonics ??= new Set(instructions().flatMap(({ zilog, intel = zilog }) => [zilog.mnemonic, intel.mnemonic]));
  return mnemonics.has(operation);
}

export const isDirective = (operation: string) => DIRECTIVES.some((set) => set.has(operation));
export const isKnown = (operation: string) => isMnemonic(operation) || isDirective(operation);

/** The same length of text, with nothing in its strings that could be taken for a name or a separator. */
export const blankStrings = (text: string) => text.replace(QUOTED, (quoted) => '"'.repeat(quoted.length));

export function withoutComment(line: string): string {
  const text = line.slice(0, LONGEST_LINE);
  const start = blankStrings(text).search(/;|\/\//);
  return start < 0 ? text : text.slice(0, start);
}

const asOperation = (word: string) => word.replace(/^[.#]/, '').toUpperCase();

export function splitStatement(line: string): StatementText {
  const text = withoutComment(line);
  const [start, indent, first, colon] = FIRST_WORD.exec(text) ?? [];
  if (start === undefined) return { operation: '', operands: '' };
  const rest = text.slice(start.length);
  const [next = '', second = ''] = NEXT_WORD.exec(rest) ?? [];
  const operation = asOperation(second);
  const operands = rest.slice(next.length);
  const takesName = operation === 'MACRO' || [EQUATES, RESERVES, DATA].some((set) => set.has(operation));
  const isNamed = takesName && !operands.startsWith(',');
  const isLabel = colon || (!isKnown(asOperation(first)) && !first.startsWith('#') && (!indent || isNamed));
  // A label may be spelled like a mnemonic: `sub ld a,1`.
  const isLookalike = !indent && !first.startsWith('#') && isKnown(operation) && /^\s+[^\s,]/.test(operands);
  if (isLabel || isLookalike) return { label: first, operation, operands: operands.trim() };
  return { operation: asOperation(first), operands: rest.trim() };
}

/** The statements of a line, which sjasmplus separates with `:` and the others with `\`. */
export function splitLine(line: string): StatementText[] {
  const text = withoutComment(line);
  const label = /^[^\s:]+::?/.exec(text)?.[0].length ?? 0;
  const ends = [...blankStrings(text).matchAll(/[:\\]|$/g)].map(({ index }) => index).filter((at) => at >= label);
  return ends.map((end, at) => splitStatement(at === 0 ? text.slice(0, end) : ` ${text.slice(ends[at - 1] + 1, end)}`));
}

/** The names in operands, registers too. */
export function namesIn(operands: string): string[] {
  return blankStrings(operands).match(/(?<![\w$#%.])[A-Z_?@.][\w?@.$]*/gi) ?? [];
}

export function includedName({ operation, operands }: StatementText): string | undefined {
  return INCLUDES.has(operation) ? /^["'<]([^"'>]+)|^(\S+)/.exec(operands)?.slice(1).find(Boolean) : undefined;
}

/** The value of operands that are one number. */
export function plainNumber(operands: string): number | undefined {
  const [, prefixed, suffixed] = /^(?:0x|[$#])([\dA-F]{1,8})$|^(\d[\dA-F]{0,8})H$/i.exec(operands) ?? [];
  if (prefixed ?? suffixed) return parseInt(prefixed ?? suffixed, 16);
  return /^(0|[1-9]\d{0,8})$/.test(operands) ? Number(operands) : undefined;
}

/** For comparing a listed line with the source. MAC changes letter case and drops comments, and tabs become spaces. */
export function gist(text: string): string {
  return text.slice(0, LONGEST_LINE).split(';')[0].replace(/\s+/g, '').toUpperCase();
}
