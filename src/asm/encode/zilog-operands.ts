import { evaluate } from '../expression/evaluate';
import type { Assembly } from '../passes/assembly';
import { stringEnd } from '../source/characters';
import type { Line } from '../source/line';
import type { Field } from './emit';
import { HALVES, isZilogRegister } from './registers';

export interface Operand extends Field {
  /**
   * A register or condition, `(HL)` and the like, `(IX+d)`, `n` for any value, or `(n)` for any address.
   * A value that only starts with a parenthesis is `(n)+` where that makes it an address, and otherwise `n+`.
   */
  readonly pattern: string;
}

const CONDITIONS = new Set('NZ Z NC C PO PE P M'.split(' '));
const POINTERS = new Set('BC DE HL SP IX IY C'.split(' '));

/** Other assemblers' names, which give way to a symbol. */
const ALIASES: Readonly<Record<string, string>> = {
  F: 'F',
  M: '(HL)',
  XH: 'IXH',
  HX: 'IXH',
  XL: 'IXL',
  LX: 'IXL',
  YH: 'IYH',
  HY: 'IYH',
  YL: 'IYL',
  LY: 'IYL',
};

function isAlias(name: string, line: Line): boolean {
  return name in ALIASES && (name !== 'M' || line.dialect.instructions.hasIntelM);
}

/** Whether the bracket that opens at the line's position closes at the very end of the operand. */
function enclosesAll(line: Line): boolean {
  const { text, position: start } = line;
  let depth = 0;
  let at = start;
  do {
    if (text[at] === '(' || text[at] === '[') depth++;
    if (text[at] === ')' || text[at] === ']') depth--;
    at = Math.max(at + 1, stringEnd(text, at, line.dialect));
  } while (depth > 0 && at < text.length);
  line.position = at;
  const encloses = line.atOperandEnd();
  line.position = start;
  return encloses;
}

/** M80 also takes `(5+IX)`. */
function offsetFirst(asm: Assembly, line: Line, start: number): Operand | undefined {
  const found =
    line.dialect.instructions.hasIntelM && /^(\([^,;]*)\+\s*(I[XY])\s*\)/i.exec(line.text.slice(start, start + 100));
  if (!found) return undefined;
  const offset = line.part(start + 1, start + found[1].length);
  const value = evaluate(asm, offset);
  if (!offset.atEnd()) offset.expect('+');
  line.position = start + found[0].length;
  return { pattern: `(${found[2].toUpperCase()}+d)`, value, start, end: line.position };
}

/** `HIGH BC` and `LOW IX`, with the word just taken; and z88dk's `SP+2`. */
function builtFromPair(asm: Assembly, line: Line, word: string, start: number): Operand | undefined {
  if (word === 'SP' && /[-+]/.test(line.peek()) && line.dialect.instructions.sets === 'both')
    return { pattern: 'SP+n', value: evaluate(asm, line), start, end: line.position };
  const half = line.dialect.instructions.hasPairHalves ? ['HIGH', 'LOW'].indexOf(word) : -1;
  const pair = half < 0 ? '' : line.name().toUpperCase();
  return pair in HALVES && line.atOperandEnd()
    ? { pattern: HALVES[pair][half], value: 0, start, end: line.position }
    : undefined;
}

function throughRegister(asm: Assembly, line: Line, start: number, close: string): Operand | undefined {
  line.position = start + 1;
  const name = line.name().toUpperCase();
  if (POINTERS.has(name) && line.accept(close)) return { pattern: `(${name})`, value: 0, start, end: line.position };
  const step = POINTERS.has(name) && /^[-+]\s*\)/.exec(line.text.slice(line.position, line.position + 4))?.[0];
  if (step) return { pattern: `(${name}${step[0]})`, value: 0, start, end: (line.position += step.length) };
  if (name !== 'IX' && name !== 'IY') return offsetFirst(asm, line, start);
  if (line.peek() !== '+' && line.peek() !== '-') return undefined;
  const value = evaluate(asm, line);
  line.expect(close);
  return { pattern: `(${name}+d)`, value, start, end: line.position };
}

function startsAddress(asm: Assembly, line: Line): boolean {
  const { leadingParenthesis } = line.dialect.instructions;
  return leadingParenthesis === 'address' || (leadingParenthesis === 'after .Z80' && !asm.looksLikeSlr);
}

/** `condition` says where a condition may stand: before a comma, or alone. `symbolsFirst` lets a symbol hide a register. */
export function readOperand(
  asm: Assembly,
  line: Line,
  condition: 'before-comma' | 'alone' | undefined,
  symbolsFirst: boolean,
): Operand {
  const start = line.skip();
  const first = line.peek();
  const spelled = line.name();
  let pattern = 'n';
  if (first === '(' || (first === '[' && line.dialect.instructions.bracketsAreAddresses)) {
    const operand = throughRegister(asm, line, start, first === '(' ? ')' : ']');
    if (operand) return operand;
    line.position = start;
    if (enclosesAll(line)) pattern = '(n)';
    else pattern = startsAddress(asm, line) ? '(n)+' : 'n+';
  } else if (spelled !== '' && spelled.length <= 4) {
    let name = spelled.toUpperCase();
    if (name === 'AF' && line.text[line.position] === "'") name += line.text[line.position++];
    const end = line.position;
    const isCondition = condition && CONDITIONS.has(name) && (condition === 'alone' || line.peek() === ',');
    const isRegister = isZilogRegister(name) || name === "AF'";
    if ((isCondition || isRegister || isAlias(name, line)) && line.atOperandEnd()) {
      const hidden =
        !isCondition &&
        (symbolsFirst || !isRegister) &&
        (asm.symbols.find(spelled, line) || (asm.pass === 1 && symbolsFirst));
      if (!hidden) return { pattern: isCondition ? name : (ALIASES[name] ?? name), value: 0, start, end };
    }
    const built =
      name === 'SP' || line.dialect.instructions.hasPairHalves ? builtFromPair(asm, line, name, start) : undefined;
    if (built) return built;
  }
  line.position = start;
  return { pattern, value: evaluate(asm, line), start, end: line.position };
}
