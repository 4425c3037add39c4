// Reads an expression from a line and works out its value in the same sweep.

import { LIMITS } from '../limits';
import type { Assembly } from '../passes/assembly';
import { isDigit, wordEnd } from '../source/characters';
import type { Line } from '../source/line';
import { isQuote } from './literals';
import { characterConstant, nameValue, numberValue } from './operands';
import { binaryOperator, operandRank, Rank, type Binary } from './operators';
import { calculate, combine, isDeferred, truth, type Operator, type UnaryOperator, type Value } from './value';

export function evaluate(asm: Assembly, line: Line): Value {
  return expression(asm, line, Rank.Choice, 0);
}

/** For what cannot wait for the linker: a condition, a count, a register. */
export function evaluateNumber(asm: Assembly, line: Line): number {
  const start = line.skip();
  return requireNumber(asm, line, evaluate(asm, line), start);
}

export function requireNumber(asm: Assembly, line: Line, value: Value, start: number): number {
  if (typeof value === 'number') return value;
  asm.log.error(line.placeFrom(start), 'this value is needed now, but it depends on an address that the linker sets');
  return 0;
}

/** The binary operator that is next on the line, and the position after it. */
function peekOperator(line: Line): [Binary, number] | undefined {
  if (line.atOperandEnd()) return undefined;
  const { text, position } = line;
  const word = wordEnd(text, position);
  for (const end of word > position ? [word] : [position + 2, position + 1]) {
    const found = end <= text.length && binaryOperator(text.slice(position, end).toUpperCase());
    if (found) return [found, end];
  }
  return undefined;
}

function expression(asm: Assembly, line: Line, loosest: Rank, depth: number): Value {
  if (depth > LIMITS.expressionDepth) line.fail(`this expression nests more than ${LIMITS.expressionDepth} deep`);
  const start = line.skip();
  let value = operand(asm, line, depth + 1);
  let previous: Binary | undefined;
  for (let next = peekOperator(line); next && next[0].rank >= loosest; next = peekOperator(line)) {
    const [binary, end] = next;
    const isShift = line.text.startsWith('<<', line.position) || line.text.startsWith('>>', line.position);
    line.position = end;
    const right = expression(asm, line, binary.rank + 1, depth);
    if (isShift && (loosest > Rank.Sum || peekOperator(line)?.[0].rank === Rank.Sum) && !previous) {
      asm.log.warnOnce(
        line.placeFrom(start),
        'this shift is done before + and -, as in pasmo, but z80asm and sjasmplus do it after; add parentheses',
      );
    }
    value = apply(asm, line, binary.operator, value, right, start);
    previous = binary;
  }
  if (loosest > Rank.Choice || !line.accept('?')) return value;
  const condition = requireNumber(asm, line, value, start);
  const ifTrue = expression(asm, line, Rank.Choice, depth + 1);
  line.expect(':');
  const ifFalse = expression(asm, line, Rank.Choice, depth + 1);
  return condition ? ifTrue : ifFalse;
}

function apply(asm: Assembly, line: Line, operator: Operator, left: Value, right: Value, start: number): Value {
  const { arithmetic } = line.dialect;
  const value = combine(operator, left, right, arithmetic);
  if (isDeferred(value) && value.operators > LIMITS.deferredOperators) {
    line.fail(`more than ${LIMITS.deferredOperators} operators here wait for the linker`, line.placeFrom(start));
  }
  if ((operator !== '/' && operator !== 'MOD') || typeof right !== 'number') return value;
  if (right === 0 && !asm.symbols.unresolved) {
    if (line.dialect.name === 'dri') asm.log.warn(line.placeFrom(start), 'division by zero, which MAC lets pass');
    else asm.log.error(line.placeFrom(start), 'division by zero');
  } else if (typeof left === 'number') {
    const divided = (how: 'signed' | 'unsigned') => calculate(operator, left & 0xffff, right & 0xffff, how);
    const how = arithmetic === 'signed' ? 'signed' : 'unsigned';
    if (divided('signed') !== divided('unsigned') && arithmetic !== 'wide')
      asm.assume(line, start, `division is ${how}`);
  }
  return value;
}

function unary(
  asm: Assembly,
  line: Line,
  operator: UnaryOperator,
  start: number,
  depth: number,
  rank = operandRank(operator, line.dialect.name),
): Value {
  const selectsByte = operator === 'HIGH' || operator === 'LOW';
  if (!asm.reading.certain && (selectsByte || operator === 'NEG')) noteReach(asm, line, operator, start);
  return apply(asm, line, operator, expression(asm, line, rank, depth), 0, start);
}

function negation(asm: Assembly, line: Line, start: number, depth: number): Value {
  const value = unary(asm, line, 'NEG', start, depth);
  const startsSum = line.dialect.name === 'zilog' && peekOperator(line)?.[0].rank === Rank.Sum;
  if (startsSum && !asm.reading.isNamed && !/i[xy]\s*$/i.test(line.text.slice(Math.max(0, start - 8), start))) {
    asm.log.warnOnce(
      line.placeFrom(start),
      'this minus applies only to the value next to it, but to pasmo it negates the whole sum; add parentheses',
    );
  }
  return value;
}

/** HIGH, LOW and minus take more or less of what follows them, depending on the dialect. */
function noteReach(asm: Assembly, line: Line, operator: UnaryOperator, start: number): void {
  const rest = line.text.slice(line.position, line.position + 80);
  const following = /^\s*(?:[\w$?@.]+\b|\$|\([^()]*\))\s*([-+*/|^]|>>|<<|(?:shr|shl|or|xor|mod)\b)/i.exec(rest)?.[1];
  if (following === undefined) return;
  if (operator === 'NEG' && !/shr|>>|\/|mod/i.test(following)) return;
  const reach = line.dialect.name === 'm80' ? 'only to the value next to it' : `to the result of the ${following}`;
  asm.assume(line, start, `${operator === 'NEG' ? 'the minus' : operator} applies ${reach}`);
}

function operand(asm: Assembly, line: Line, depth: number): Value {
  const char = line.peek();
  const start = line.position;
  if (isDigit(char)) return numberValue(asm, line);
  if (isQuote(char)) return characterConstant(asm, line);
  const name = line.name();
  if (name !== '' && name !== '$') return namedOperand(asm, line, name, start, depth);
  line.position = start + 1;
  switch (char) {
    case '(':
    case '[': {
      const value = expression(asm, line, Rank.Choice, depth);
      line.expect(char === '(' ? ')' : ']');
      return value;
    }
    case '+':
      return expression(asm, line, Rank.Unary, depth);
    case '-':
      return negation(asm, line, start, depth);
    case '~':
      return unary(asm, line, 'NOT', start, depth, Rank.Unary);
    case '!':
      if (line.dialect.name === 'zilog') return unary(asm, line, '!', start, depth);
  }
  const hasDigits = /\w/.test(line.text.charAt(start + 1));
  if (char === '$' && !hasDigits) return dollar(asm, line, start);
  line.position = start;
  if (hasDigits && '$#%&'.includes(char)) return numberValue(asm, line);
  return line.fail(`expected a value ${line.describeNext()}`);
}

function dollar(asm: Assembly, line: Line, start: number): Value {
  const staysAtStart = line.dialect.name === 'zilog';
  if (asm.output.midStatement) asm.assume(line, start, `$ is the address of the ${staysAtStart ? 'line' : 'item'}`);
  return asm.output.dollar(staysAtStart);
}

/** A name is a symbol if there is one of that name, and otherwise may be an operator. */
function namedOperand(asm: Assembly, line: Line, name: string, start: number, depth: number): Value {
  if (line.text[line.position] === "'" && (name === 'x' || name === 'X')) {
    line.position = start;
    return numberValue(asm, line);
  }
  const symbol = asm.symbols.find(name, line);
  const word = symbol ? '' : name.toUpperCase();
  if (word === 'NUL') return truth(nothingFollows(line));
  if (word === '' || line.peek() === ',' || line.peek() === ')' || (line.atEnd() && word !== 'TYPE')) {
    return nameValue(asm, line, name, start, symbol);
  }
  if (word === 'NOT' || word === 'HIGH' || word === 'LOW') return unary(asm, line, word, start, depth);
  if (word === 'DEFINED') return truth(isDefined(asm, line));
  if (word === 'TYPE' && line.dialect.name === 'm80' && !line.atEnd() && !peekOperator(line))
    return typeOf(asm, line, depth);
  return nameValue(asm, line, name, start, symbol);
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
  const defined = asm.symbols.isDefined(line.expectName(), line);
  if (enclosed) line.expect(')');
  return defined;
}

/** M80's TYPE: the segment in the two low bits, 20h if defined here, 80h if external. */
function typeOf(asm: Assembly, line: Line, depth: number): number {
  const name = line.peekName();
  if (name && !asm.symbols.find(name, line)) {
    line.name();
    return 0;
  }
  const value = expression(asm, line, Rank.Unary, depth);
  if (typeof value === 'number' || isDeferred(value)) return 0x20;
  return typeof value.base === 'string' ? 0x80 : 0x20 | value.base.kind;
}
