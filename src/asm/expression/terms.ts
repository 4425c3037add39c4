// The values that only some dialects have. Each reader is called with its word or sign just taken.

import type { Term } from '../dialects/dialect';
import { isDeferred, resolve, truth } from './value';

/** Another spelling of `$`. */
export const here: Term = (asm) => asm.output.dollar(true);

/** M80's TYPE: the segment in the two low bits, 20h if defined here, 80h if external. */
export const typeOf: Term = (asm, line, read) => {
  const name = line.peekName();
  const isOperator = line.dialect.expressions.operators.binary.has((name || line.peek()).toUpperCase());
  if (line.atOperandEnd() || line.peek() === ')' || isOperator) return undefined;
  if (name && !asm.symbols.find(name, line)) {
    line.name();
    return 0;
  }
  const value = read(false);
  if (typeof value === 'number' || isDeferred(value)) return 0x20;
  return typeof value.base === 'string' ? 0x80 : 0x20 | value.base.kind;
};

/** Whether a name is defined anywhere, further down too. */
export const exists: Term = (asm, line) => {
  const enclosed = line.accept('(');
  const symbol = asm.symbols.find(line.expectName(), line);
  if (enclosed) line.expect(')');
  return truth(symbol !== undefined, line.dialect.expressions.arithmetic);
};

/** `$$$` is where the next byte is loaded, whatever address it will run at. */
export const loadAddress: Term = (asm, line) => {
  const { text, position } = line;
  if (text[position] !== '$') return undefined;
  if (!/^\$\$(?![\w$])/.test(text.slice(position, position + 3)))
    line.fail('memory pages are not supported: a CP/M program has one', line.place(position - 1));
  line.position += 2;
  return asm.output.outsidePhase();
};

/** `{address}` is a word that has been stored, and `{b address}` a byte. */
export const memoryAt: Term = (asm, line, read) => {
  const isByte = /^b\s+[^\s}+-]/i.test(line.text.slice(line.skip(), line.position + 20)) && line.name() !== '';
  const address = resolve(read(true), () => 0) & 0xffff;
  line.expect('}');
  const { bytes } = asm.output.absolute;
  return (bytes[address] ?? 0) | (isByte ? 0 : (bytes[address + 1] ?? 0) << 8);
};

export function unsupported(what: string): Term {
  return (_, line) => (line.peek() === '(' || line.peekName() ? line.fail(`${what} is not supported`) : undefined);
}
