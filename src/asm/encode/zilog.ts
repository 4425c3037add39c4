// Zilog's mnemonics, in which the operands' shapes pick the opcode.

import { requireNumber } from '../expression/evaluate';
import { combine, offsetBy } from '../expression/value';
import { fits } from '../object/segment';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { emitInstruction, warnOfHiddenRegister, ZERO } from './emit';
import { isZilogRegister } from './registers';
import { zilogMnemonics, type Form, type ZilogMnemonic } from './zilog-forms';
import { readOperand, type Operand } from './zilog-operands';

const MOST_OPERANDS = 3;
const RELATIVE_JUMP_LENGTH = 2;
/** In a list of operands, these take A as an operand like any other. */
const IMPLY_A = new Set(['SUB', 'AND', 'XOR', 'OR', 'CP']);
const JUMPS = new Set(['JP', 'JR', 'CALL', 'DJNZ']);
/** These have a number in the opcode itself, with the numbers allowed. */
const NUMBERED: Readonly<Record<string, string>> = {
  BIT: 'a bit number from 0 to 7',
  RES: 'a bit number from 0 to 7',
  SET: 'a bit number from 0 to 7',
  IM: '0, 1 or 2',
  RST: '0, 8, 10H, 18H, 20H, 28H, 30H or 38H',
};

function readOperands(asm: Assembly, line: Line, name: string, symbolsFirst: boolean): Operand[] {
  const operands: Operand[] = [];
  if (line.atEnd()) return operands;
  asm.jumping = JUMPS.has(name);
  const condition = name === 'RET' ? 'alone' : asm.jumping ? 'before-comma' : undefined;
  do
    operands.push(
      readOperand(
        asm,
        line,
        operands.length === 0 ? condition : undefined,
        symbolsFirst && (operands.length > 0 || name !== 'LD'),
      ),
    );
  while (operands.length < MOST_OPERANDS && line.text[line.skip() + 1] !== ',' && line.accept(','));
  asm.jumping = false;
  return operands;
}

function keyOf(asm: Assembly, line: Line, name: string, operands: readonly Operand[]): string {
  let key = '';
  for (let index = 0; index < operands.length; index++) {
    const { value, start } = operands[index];
    let { pattern } = operands[index];
    const inOpcode = index === 0 ? name in NUMBERED : name === 'OUT';
    if (pattern.endsWith('+')) pattern = pattern.slice(0, -1);
    if (inOpcode && (pattern === 'n' || pattern === '(n)')) {
      pattern = asm.symbols.unresolved ? '0' : String(requireNumber(asm, line, value, start));
      if (name === 'RST' && /^[1-7]$/.test(pattern) && line.dialect.instructions.sets === 'both')
        pattern = String(Number(pattern) * 8);
    }
    key = index === 0 ? pattern : `${key},${pattern}`;
  }
  return key;
}

function findForm(asm: Assembly, line: Line, { name, forms }: ZilogMnemonic, operands: Operand[]): Form | undefined {
  const key = keyOf(asm, line, name, operands);
  const exact = forms.get(key);
  const bracketed = operands.at(-1);
  if (exact && bracketed?.pattern === 'n+' && name === 'LD' && forms.has(key.replace(/n$/, '(n)'))) {
    const rule = 'an operand is an address to load from only if parentheses enclose all of it';
    if (line.dialect.instructions.warnsOfOuterParentheses && line.text.slice(0, bracketed.end).trimEnd().endsWith(')'))
      asm.log.warn(
        line.placeFrom(bracketed.start),
        'this is a number, as in uz80as, but TASM loads from memory; put 0+ in front',
      );
    if (!asm.looksLikeSlr || line.dialect.instructions.leadingParenthesis !== 'after .Z80')
      asm.assume(line, bracketed.start, rule);
    else
      asm.log.warnOnce(
        line.placeFrom(bracketed.start),
        `assuming SLR's rule, that ${rule}; for M80's, start with .Z80`,
      );
  }
  if (!bracketed?.pattern.startsWith('(n)')) return exact;
  const immediate = forms.get(key.replace(/\(n\)$/, 'n'));
  if (exact) {
    if (immediate && immediate !== exact && bracketed.pattern === '(n)+') {
      const rule = 'an operand that starts with a parenthesis is an address to load from';
      if (!asm.reading.certain) asm.assume(line, bracketed.start, rule);
      else if (!asm.reading.isNamed && line.dialect.instructions.leadingParenthesis === 'after .Z80')
        asm.log.warn(
          line.placeFrom(bracketed.start),
          `assuming M80's rule, that ${rule}; for a number, put 0+ in front`,
        );
    }
    return exact;
  }
  // LD B,(COUNT) is a common slip. AND (A OR B) is not.
  const text = line.text.slice(bracketed.start, bracketed.end).trim();
  if (immediate && /^.\s*[\w$?@.#]+\s*.$/.test(text) && !line.expansion) {
    asm.log.warn(
      line.place(bracketed.start, bracketed.end),
      `this form of ${name} cannot read memory, so ${text} is taken as a plain number`,
    );
  }
  return immediate;
}

function emit(asm: Assembly, line: Line, form: Form, operands: readonly Operand[]): void {
  let immediate = ZERO;
  let displacement = ZERO;
  for (const operand of operands) {
    if (operand.pattern.includes('n')) immediate = operand;
    else if (operand.pattern.endsWith('d)')) displacement = operand;
  }
  for (const step of form) emitInstruction(asm, line, step, immediate, displacement);
}

/** The absolute jump for a relative one whose target is out of reach. */
function promoted(asm: Assembly, line: Line, name: string, operands: Operand[]): Form | undefined {
  if ((name !== 'JR' && name !== 'DJNZ') || asm.symbols.unresolved) return undefined;
  const from = offsetBy(asm.output.here(), RELATIVE_JUMP_LENGTH);
  const distance = combine('-', operands[operands.length - 1].value, from, 'unsigned');
  if (typeof distance === 'number' && fits(distance, 'distance')) return undefined;
  const formOf = (mnemonic: string, key: string) => zilogMnemonics().get(mnemonic)?.forms.get(key) ?? [];
  return name === 'JR'
    ? formOf('JP', keyOf(asm, line, name, operands))
    : [...formOf('DEC', 'B'), ...formOf('JP', 'NZ,n')];
}

function complaint(asm: Assembly, line: Line, { name, forms }: ZilogMnemonic, operands: Operand[]): string {
  const written = line.text.slice(operands[0]?.start ?? 0, line.position).trim();
  if (operands.length === 0) return `${name} needs an operand`;
  if (forms.size === 1 && forms.has('')) return `${name} takes no operand`;
  const key = keyOf(asm, line, name, operands);
  if (name in NUMBERED && forms.has(key.replace(/^-?\d+/, '0'))) return `${name} takes ${NUMBERED[name]}`;
  const prefix = `${key.split(',')[0]},`;
  const others = [...forms.keys()].filter((each) => each.startsWith(prefix)).map((each) => each.slice(prefix.length));
  const hint = others.length > 0 && others.length <= 6 ? `; after ${name} ${prefix} can come ${others.join(' ')}` : '';
  return `the Z80 has no ${name} ${written}${hint}`;
}

/** M80 lets a symbol that is defined further up hide a register of the same name. */
function assembleShadowed(asm: Assembly, line: Line, mnemonic: ZilogMnemonic, operands: readonly Operand[]): boolean {
  const last = operands.at(-1);
  if (!last || !isZilogRegister(last.pattern) || asm.symbols.find(last.pattern, line)?.pass !== asm.pass) return false;
  const end = line.position;
  line.position = last.start;
  const shadowed = [...operands.slice(0, -1), readOperand(asm, line, undefined, true)];
  const form = shadowed.at(-1)?.pattern === 'n' && mnemonic.name !== 'RET' && findForm(asm, line, mnemonic, shadowed);
  line.position = end;
  if (!form) return false;
  warnOfHiddenRegister(asm, line, last.pattern, last.start);
  emit(asm, line, form, shadowed);
  return true;
}

/** Whether a comma may stand between the operands of one instruction and those of the next. */
function takesList({ dialect: { instructions } }: Line, { name }: ZilogMnemonic): boolean {
  const { operandLists } = instructions;
  if (operandLists === ',' || operandLists === 'none') return operandLists === ',';
  return name === 'PUSH' || name === 'POP' || (operandLists === ',,' && (name === 'INC' || name === 'DEC'));
}

function assembleOne(asm: Assembly, line: Line, mnemonic: ZilogMnemonic): void {
  const { symbolsHideRegisters, promotesJumps, operandLists } = line.dialect.instructions;
  const start = line.skip();
  const operands = readOperands(asm, line, mnemonic.name, false);
  if (symbolsHideRegisters && assembleShadowed(asm, line, mnemonic, operands)) return;
  const startsWithA = operandLists === ',' && operands[1] && operands[0].pattern === 'A' && IMPLY_A.has(mnemonic.name);
  let form = startsWithA ? undefined : findForm(asm, line, mnemonic, operands);
  for (const fewest = startsWithA || takesList(line, mnemonic) ? 1 : Infinity; !form && operands.length > fewest;) {
    line.position = line.text.lastIndexOf(',', operands.splice(startsWithA ? 1 : -1)[0].start);
    form = findForm(asm, line, mnemonic, operands);
  }
  if (form) return emit(asm, line, (promotesJumps && promoted(asm, line, mnemonic.name, operands)) || form, operands);

  // A symbol may be called I or R, so long as no instruction takes that register here.
  line.position = start;
  const all = readOperands(asm, line, mnemonic.name, false);
  line.position = start;
  const withSymbols = readOperands(asm, line, mnemonic.name, true);
  const second = findForm(asm, line, mnemonic, withSymbols);
  if (second) return emit(asm, line, second, withSymbols);
  line.fail(complaint(asm, line, mnemonic, all), all.length ? line.placeFrom(start) : line.whole());
}

/** POP with a list of registers, last first. */
function popInReverse(asm: Assembly, line: Line, mnemonic: ZilogMnemonic): void {
  const start = line.skip();
  const items = [...line.rest().matchAll(/[^,]+/g)];
  for (const { 0: text, index } of items.reverse()) {
    const part = line.part(start + index, start + index + text.length);
    assembleOne(asm, part, mnemonic);
    part.expectEnd();
  }
}

const REGISTER = '(?:[ABCDEHL]|BC|DE|HL|AF|\\((?:BC|DE|HL)\\))';
const ONLY_REGISTERS = new RegExp(`(?:${REGISTER}(?:,${REGISTER})?)?(?=[ \\t]*(?:;|$))`, 'iy');

/** Half of all instructions have no value in them, and need only be looked up. Tells whether this was one. */
function assemblePlain(asm: Assembly, line: Line, { name, forms }: ZilogMnemonic): boolean {
  const { symbolsHideRegisters, operandLists } = line.dialect.instructions;
  const start = (ONLY_REGISTERS.lastIndex = line.skip());
  if (symbolsHideRegisters || !ONLY_REGISTERS.test(line.text)) return false;
  const end = ONLY_REGISTERS.lastIndex;
  const form = forms.get(line.text.slice(start, end).toUpperCase());
  if (!form || (operandLists === ',' && IMPLY_A.has(name) && line.text[start + 1] === ',')) return false;
  line.position = end;
  emit(asm, line, form, []);
  return true;
}

export function assembleZilog(asm: Assembly, line: Line, mnemonic: ZilogMnemonic): void {
  if (assemblePlain(asm, line, mnemonic)) return;
  const { operandLists, reversesPop } = line.dialect.instructions;
  if (reversesPop && mnemonic.name === 'POP' && !line.atEnd()) return popInReverse(asm, line, mnemonic);
  assembleOne(asm, line, mnemonic);
  while (line.peek() === ',' && (operandLists === ',,' || takesList(line, mnemonic))) {
    line.position += operandLists === ',,' && line.text[line.position + 1] === ',' ? 2 : 1;
    assembleOne(asm, line, mnemonic);
  }
}
