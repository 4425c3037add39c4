// Zilog's mnemonics, in which the operands' shapes pick the opcode.

import { instructions, type Instruction } from '../../z80/instructions';
import { requireNumber } from '../expression/evaluate';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { emitInstruction, warnOfHiddenRegister, ZERO } from './emit';
import { isZilogRegister, readOperand, type Operand } from './zilog-operands';

export interface ZilogMnemonic {
  readonly name: string;
  /** By the operands' patterns, joined with commas. */
  readonly forms: Map<string, Instruction>;
}

const ARITHMETIC = new Set(['ADD', 'ADC', 'SUB', 'SBC', 'AND', 'XOR', 'OR', 'CP']);
const JUMPS = new Set(['JP', 'JR', 'CALL', 'DJNZ']);
/** These have a number in the opcode itself, with the numbers allowed. */
const NUMBERED: Readonly<Record<string, string>> = {
  BIT: 'a bit number from 0 to 7',
  RES: 'a bit number from 0 to 7',
  SET: 'a bit number from 0 to 7',
  IM: '0, 1 or 2',
  RST: '0, 8, 10H, 18H, 20H, 28H, 30H or 38H',
};

/** The other ways that assemblers let an instruction's operands be written. */
function otherSpellings(mnemonic: string, key: string): string[] {
  const keys = [key];
  if (ARITHMETIC.has(mnemonic)) keys.push(key.startsWith('A,') ? key.slice(2) : key.includes(',') ? key : `A,${key}`);
  if (mnemonic === 'EX') keys.push(key.replace("'", ''), key.split(',').reverse().join());
  if (mnemonic === 'JP' && key[0] === '(') keys.push(key.slice(1, -1));
  if (mnemonic === 'IN' && /^(F,)?\(C\)$/.test(key)) keys.push('F,(C)', '(C)', '(HL),(C)');
  if (mnemonic === 'OUT' && key === '(C),0') keys.push('(C),(HL)');
  if (mnemonic === 'IN' || mnemonic === 'OUT') keys.push(key.replace('(n)', 'n'), key.replace('(C)', '(BC)'));
  return keys.flatMap((each) => [each, each.replace('+d', '')]);
}

let table: Map<string, ZilogMnemonic> | undefined;

export function zilogMnemonics(): ReadonlyMap<string, ZilogMnemonic> {
  if (table) return table;
  table = new Map();
  for (const instruction of instructions()) {
    const { mnemonic: name, operands } = instruction.zilog;
    const mnemonic = table.get(name) ?? { name, forms: new Map() };
    table.set(name, mnemonic);
    for (const key of otherSpellings(name, operands.join().replace(/nn|e/, 'n'))) mnemonic.forms.set(key, instruction);
  }
  const [shift, exchange] = [table.get('SLL'), table.get('EX')?.forms.get("AF,AF'")];
  if (shift) table.set('SLI', shift).set('SL1', shift);
  if (exchange) table.set('EXA', { name: 'EXA', forms: new Map([['', exchange]]) });
  return table;
}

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
  while (line.accept(','));
  asm.jumping = false;
  return operands;
}

function keyOf(asm: Assembly, line: Line, name: string, operands: readonly Operand[]): string {
  let key = '';
  operands.forEach(({ pattern, value, start }, index) => {
    const inOpcode = index === 0 ? name in NUMBERED : name === 'OUT';
    if (pattern.endsWith('+')) pattern = pattern.slice(0, -1);
    if (inOpcode && (pattern === 'n' || pattern === '(n)')) {
      pattern = asm.symbols.unresolved ? '0' : String(requireNumber(asm, line, value, start));
    }
    key = index === 0 ? pattern : `${key},${pattern}`;
  });
  return key;
}

function findForm(
  asm: Assembly,
  line: Line,
  { name, forms }: ZilogMnemonic,
  operands: Operand[],
): Instruction | undefined {
  const key = keyOf(asm, line, name, operands);
  const exact = forms.get(key);
  const bracketed = operands.at(-1);
  if (exact && bracketed?.pattern === 'n+' && name === 'LD' && forms.has(key.replace(/n$/, '(n)'))) {
    const rule = 'an operand is an address to load from only if parentheses enclose all of it';
    if (!asm.looksLikeSlr) asm.assume(line, bracketed.start, rule);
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
      asm.assume(line, bracketed.start, 'an operand that starts with a parenthesis is an address to load from');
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

function emit(asm: Assembly, line: Line, instruction: Instruction, operands: readonly Operand[]): void {
  const immediate = operands.findLast(({ pattern }) => pattern.includes('n')) ?? ZERO;
  const displacement = operands.find(({ pattern }) => pattern.includes('d')) ?? ZERO;
  emitInstruction(asm, line, instruction, immediate, displacement);
}

/** sjasmplus's shorthand for several instructions: `push bc,de` and `ld hl,de`. */
function shorthand({ name, forms }: ZilogMnemonic, patterns: readonly string[]): Instruction[] | undefined {
  let keys: readonly string[] = [];
  if (name === 'PUSH' || name === 'POP') keys = patterns;
  if (name === 'LD' && /^(BC|DE|HL),(BC|DE|HL)$/.test(patterns.join()))
    keys = [0, 1].map((half) => `${patterns[0][half]},${patterns[1][half]}`);
  const found = keys.flatMap((key) => forms.get(key) ?? []);
  return found.length > 0 && found.length === keys.length ? found : undefined;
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
  const instruction =
    shadowed.at(-1)?.pattern === 'n' && mnemonic.name !== 'RET' && findForm(asm, line, mnemonic, shadowed);
  line.position = end;
  if (!instruction) return false;
  warnOfHiddenRegister(asm, line, last.pattern, last.start);
  emit(asm, line, instruction, shadowed);
  return true;
}

export function assembleZilog(asm: Assembly, line: Line, mnemonic: ZilogMnemonic): void {
  const start = line.skip();
  const operands = readOperands(asm, line, mnemonic.name, false);
  if (line.dialect.name === 'm80' && assembleShadowed(asm, line, mnemonic, operands)) return;
  const instruction = findForm(asm, line, mnemonic, operands);
  if (instruction) return emit(asm, line, instruction, operands);

  const several =
    line.dialect.name === 'zilog' &&
    shorthand(
      mnemonic,
      operands.map(({ pattern }) => pattern),
    );
  if (several) return several.forEach((each) => emit(asm, line, each, []));

  // A symbol may be called I or R, so long as no instruction takes that register here.
  line.position = start;
  const withSymbols = readOperands(asm, line, mnemonic.name, true);
  const second = findForm(asm, line, mnemonic, withSymbols);
  if (second) return emit(asm, line, second, withSymbols);
  line.fail(complaint(asm, line, mnemonic, operands), operands.length ? line.placeFrom(start) : line.whole());
}
