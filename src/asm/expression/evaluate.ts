// Reads an expression from a line and works out its value in the same sweep.

import { LIMITS } from '../limits';
import type { Assembly } from '../passes/assembly';
import { isDigit, wordEnd } from '../source/characters';
import type { Line } from '../source/line';
import { isQuote, startsPrefixedNumber } from './literals';
import { characterConstant, nameValue, numberValue } from './operands';
import type { Ranked } from './operators';
import { calculate, combine, isDeferred, resolve, truth, type Operator, type Value } from './value';

/** Looser than any operator: the level of `a ? b : c`. */
const CHOICE = 0;
const LONGEST_SIGN = 3;

export function evaluate(asm: Assembly, line: Line): Value {
  return expression(asm, line, CHOICE, 0);
}

/** For what cannot wait for the linker: a condition, a count, a register. */
export function evaluateNumber(asm: Assembly, line: Line): number {
  const start = line.skip();
  return requireNumber(asm, line, evaluate(asm, line), start);
}

/** For a value that is only shown: an address that the linker sets counts from the start of its segment. */
export function evaluateOffset(asm: Assembly, line: Line): number {
  return resolve(evaluate(asm, line), () => 0);
}

export function requireNumber(asm: Assembly, line: Line, value: Value, start: number): number {
  if (typeof value === 'number') return value;
  let isKnown = line.dialect.expressions.offsetsAreNumbers;
  const offset = resolve(value, (base) => ((isKnown &&= typeof base !== 'string'), 0));
  if (isKnown) return offset;
  asm.log.error(line.placeFrom(start), 'this value is needed now, but it depends on an address that the linker sets');
  return 0;
}

/** The binary operator that is next on the line, and the position after it. */
function peekOperator(line: Line): [Ranked, number] | undefined {
  if (line.atOperandEnd() || line.peek() === ')') return undefined;
  const { text, position } = line;
  const { binary } = line.dialect.expressions.operators;
  const word = wordEnd(text, position);
  const shortest = word > position ? word : position + 1;
  for (let end = word > position ? word : Math.min(position + LONGEST_SIGN, text.length); end >= shortest; end--) {
    const found = binary.get(text.slice(position, end).toUpperCase());
    if (found) return [found, end];
  }
  return undefined;
}

const sumRank = (line: Line) => line.dialect.expressions.operators.binary.get('+')?.rank ?? CHOICE;
const startsSum = (line: Line) => peekOperator(line)?.[0].rank === sumRank(line);

function expression(asm: Assembly, line: Line, loosest: number, depth: number): Value {
  if (depth > LIMITS.expressionDepth) line.fail(`this expression nests more than ${LIMITS.expressionDepth} deep`);
  const start = line.skip();
  let value = operand(asm, line, depth + 1);
  if (line.atOperandEnd()) return value;
  let isFirst = true;
  for (let next = peekOperator(line); next && next[0].rank >= loosest; next = peekOperator(line)) {
    const [binary, end] = next;
    const isShift = line.text.startsWith('<<', line.position) || line.text.startsWith('>>', line.position);
    line.position = end;
    const right = expression(asm, line, binary.rank + 1, depth);
    const isDoubtful = isShift && isFirst && line.dialect.expressions.warnsOfPrecedence;
    if (isDoubtful && (loosest > sumRank(line) || startsSum(line))) {
      asm.log.warnOnce(
        line.placeFrom(start),
        'this shift is done before + and -, as in pasmo, but z80asm and sjasmplus do it after; add parentheses',
      );
    }
    value = apply(asm, line, binary.operator, value, right, start);
    isFirst = false;
  }
  if (loosest > CHOICE || !line.accept('?')) return value;
  const condition = requireNumber(asm, line, value, start);
  const ifTrue = expression(asm, line, CHOICE, depth + 1);
  line.expect(':');
  const ifFalse = expression(asm, line, CHOICE, depth + 1);
  return condition ? ifTrue : ifFalse;
}

function apply(asm: Assembly, line: Line, operator: Operator, left: Value, right: Value, start: number): Value {
  const { arithmetic, allowsDivisionByZero } = line.dialect.expressions;
  const value = combine(operator, left, right, arithmetic);
  if (isDeferred(value) && value.operators > LIMITS.deferredOperators) {
    line.fail(`more than ${LIMITS.deferredOperators} operators here wait for the linker`, line.placeFrom(start));
  }
  if ((operator !== '/' && operator !== 'MOD') || typeof right !== 'number') return value;
  if (right === 0 && !asm.symbols.unresolved) {
    if (allowsDivisionByZero) asm.log.warn(line.placeFrom(start), 'division by zero, which MAC lets pass');
    else asm.log.error(line.placeFrom(start), 'division by zero');
  } else if (typeof left === 'number' && (arithmetic === 'signed' || arithmetic === 'unsigned')) {
    const divided = (how: 'signed' | 'unsigned') => calculate(operator, left & 0xffff, right & 0xffff, how);
    if (divided('signed') !== divided('unsigned')) asm.assume(line, start, `division is ${arithmetic}`);
  }
  return value;
}

function prefixed(asm: Assembly, line: Line, { operator, rank }: Ranked, start: number, depth: number): Value {
  const selectsByte = operator === 'HIGH' || operator === 'LOW';
  if (!asm.reading.certain && (selectsByte || operator === 'NEG')) noteReach(asm, line, operator, rank, start);
  const value = expression(asm, line, rank, depth);
  if (operator === 'NEG') noteNegatedSum(asm, line, start);
  return operator === '+' ? value : apply(asm, line, operator, value, 0, start);
}

function noteNegatedSum(asm: Assembly, line: Line, start: number): void {
  if (!line.dialect.expressions.warnsOfPrecedence || asm.reading.isNamed || !startsSum(line)) return;
  if (/i[xy]\s*$/i.test(line.text.slice(Math.max(0, start - 8), start))) return;
  asm.log.warnOnce(
    line.placeFrom(start),
    'this minus applies only to the value next to it, but to pasmo it negates the whole sum; add parentheses',
  );
}

/** HIGH, LOW and minus take more or less of what follows them, depending on the dialect. */
function noteReach(asm: Assembly, line: Line, operator: Operator, rank: number, start: number): void {
  const rest = line.text.slice(line.position, line.position + 80);
  const following = /^\s*(?:[\w$?@.]+\b|\$|\([^()]*\))\s*([-+*/|^]|>>|<<|(?:shr|shl|or|xor|mod)\b)/i.exec(rest)?.[1];
  if (following === undefined) return;
  if (operator === 'NEG' && !/shr|>>|\/|mod/i.test(following)) return;
  const isTaken = (line.dialect.expressions.operators.binary.get(following.toUpperCase())?.rank ?? CHOICE) > rank;
  const reach = isTaken ? `to the result of the ${following}` : 'only to the value next to it';
  asm.assume(line, start, `${operator === 'NEG' ? 'the minus' : operator} applies ${reach}`);
}

/** A value of the dialect's own, whose word or sign has just been taken. */
function term(asm: Assembly, line: Line, word: string, depth: number): Value | undefined {
  const { terms } = line.dialect.expressions;
  if (!Object.hasOwn(terms, word)) return undefined;
  return terms[word](asm, line, (isWhole) => expression(asm, line, isWhole ? CHOICE : Infinity, depth));
}

function operand(asm: Assembly, line: Line, depth: number): Value {
  const char = line.peek();
  const start = line.position;
  if (isDigit(char) || startsPrefixedNumber(asm, line)) return numberValue(asm, line);
  if (isQuote(char)) return characterConstant(asm, line);
  const name = line.name();
  if (name !== '' && name !== '$') return namedOperand(asm, line, name, start, depth);
  line.position = start + 1;
  if (char === '(' || char === '[') {
    const value = expression(asm, line, CHOICE, depth);
    line.expect(char === '(' ? ')' : ']');
    return value;
  }
  const prefix = line.dialect.expressions.operators.prefix.get(char);
  if (prefix) return prefixed(asm, line, prefix, start, depth);
  const own = term(asm, line, char, depth);
  if (own !== undefined) return own;
  const hasDigits = /\w/.test(line.text.charAt(start + 1));
  if (char === '$' && !hasDigits) return dollar(asm, line, start);
  line.position = start;
  if (hasDigits && '$#%&'.includes(char)) return numberValue(asm, line);
  return line.fail(`expected a value ${line.describeNext()}`);
}

function dollar(asm: Assembly, line: Line, start: number): Value {
  const { dollarStays } = line.dialect.expressions;
  if (asm.output.midStatement) asm.assume(line, start, `$ is the address of the ${dollarStays ? 'line' : 'item'}`);
  return asm.output.dollar(dollarStays);
}

/** A name is a symbol if there is one of that name, and otherwise may be an operator. */
function namedOperand(asm: Assembly, line: Line, name: string, start: number, depth: number): Value {
  if (line.text[line.position] === "'" && (name === 'x' || name === 'X')) {
    line.position = start;
    return numberValue(asm, line);
  }
  const symbol = asm.symbols.find(name, line);
  if (symbol) return nameValue(asm, line, name, start, symbol);
  const word = name.toUpperCase();
  const { operators, arithmetic } = line.dialect.expressions;
  if (word === 'NUL') return truth(nothingFollows(line), arithmetic);
  const own = term(asm, line, word, depth);
  if (own !== undefined) return own;
  if (line.peek() !== ')' && !line.atOperandEnd()) {
    const prefix = operators.prefix.get(word);
    if (prefix) return prefixed(asm, line, prefix, start, depth);
    if (word === 'DEFINED') return truth(isDefined(asm, line), arithmetic);
  }
  return nameValue(asm, line, name, start, undefined);
}

function nothingFollows(line: Line): boolean {
  if (line.peek() === ')') return true;
  const start = line.position;
  const rest = line.rest();
  const close = rest.indexOf(')');
  if (close >= 0 && !/[('"]/.test(rest.slice(0, close))) line.position = start + close;
  return rest === '';
}

function isDefined(asm: Assembly, line: Line): boolean {
  const enclosed = line.accept('(');
  const defined = asm.isDefined(line.expectName(), line);
  if (enclosed) line.expect(')');
  return defined;
}
