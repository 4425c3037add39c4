// The commands of the Debug Console. Anything else that is entered there is an expression.
import { hex2, hex4 } from '../../z80/hex';
import { ADDRESS_SPACE } from '../../z80/layout';
import { DebugError } from '../debug-error';
import { checkedBank, evaluate } from '../expressions/evaluate';
import { parseArguments } from '../expressions/parser';
import type { Target } from '../target';
import { isPrintable } from './format';
import { FORMATS } from './query';

const ROW_LENGTH = 16;
const DEFAULT_LENGTH = 128;
const DUMP_USAGE = 'dump ADDRESS[,LENGTH]';

export const COMMANDS = {
  help: { usage: 'help', meaning: 'shows this' },
  dump: {
    usage: DUMP_USAGE,
    meaning: `shows ${DEFAULT_LENGTH} bytes, or LENGTH, in hex and as text; bank0:ADDRESS for a bank`,
  },
  warning: { usage: 'warning N', meaning: 'goes back to the moment of a warning' },
};

export interface Command {
  readonly name: keyof typeof COMMANDS;
  readonly rest: string;
}

const EXAMPLES = [
  ['>TEXT', 'types a line at the keyboard'],
  ['HL   A   ZF   count', 'a register, a flag, or a symbol; a label is its address'],
  ['(HL)   (IX+2)', 'the byte that a register points at'],
  ['[count]   word[total]', 'the byte or the word at an address'],
  ['*count', 'what is at a label, as the source declared it'],
  ['255   0FFH   1010B', 'numbers, decimal unless they are marked'],
  ['A == 5 && B > 0', "C's operators, and HIGH, LOW, AND, OR, SHL, MOD and the like"],
  ['HL = count', 'changes a register, a flag or memory'],
  ['DE,s', `a format: ${Object.keys(FORMATS).join(', ')}, or a count such as 16, 16w or 16s`],
];

/** `dump + 1` is an expression, for a program with such a label, and so is `&dump`. */
export function parseCommand(text: string): Command | undefined {
  const [, word = '', rest = ''] = /^\s*(\w+|\?)(?:\s+(?![-+/=<>|^!]|[*&%]\s)(.*))?$/s.exec(text.trimEnd()) ?? [];
  const name = word === '?' ? 'help' : word.toLowerCase();
  return Object.hasOwn(COMMANDS, name) ? { name: name as Command['name'], rest } : undefined;
}

export function help(): string {
  const rows = [...Object.values(COMMANDS).map(({ usage, meaning }) => [usage, meaning]), ...EXAMPLES];
  const width = Math.max(...rows.map(([usage]) => usage.length));
  return rows.map(([usage, meaning]) => `${usage.padEnd(width)}  ${meaning}`).join('\n');
}

/** Stops at the end of memory. */
export function dump(text: string, target: Target): string {
  const [, bankDigit, operands] = /^(?:bank(\d)\s*:)?(.*)$/is.exec(text) ?? [];
  const results = operands.trim() ? parseArguments(operands).map((one) => evaluate(one, target)) : [];
  if (results.length < 1 || results.length > 2) throw new DebugError(`Write ${DUMP_USAGE}, as in dump HL,32.`);
  const [{ value: start, bank }, { value: length } = { value: DEFAULT_LENGTH }] = results;
  if (start < 0 || start >= ADDRESS_SPACE) throw new DebugError(`${start} is outside the 64K of memory.`);
  if (length < 1 || length > ADDRESS_SPACE) throw new DebugError(`A dump has from 1 to ${ADDRESS_SPACE} bytes.`);
  const shown = bankDigit ? checkedBank(Number(bankDigit)) : bank;
  const bytes = target.machine.memory.peekBytes(start, Math.min(length, ADDRESS_SPACE - start), shown);
  return Array.from({ length: Math.ceil(bytes.length / ROW_LENGTH) }, (_, index) => {
    const row = [...bytes.subarray(index * ROW_LENGTH, (index + 1) * ROW_LENGTH)];
    const digits = row.map((byte) => hex2(byte)).join(' ');
    const characters = row.map((byte) => (isPrintable(byte) ? String.fromCharCode(byte) : '.')).join('');
    return `${hex4(start + index * ROW_LENGTH)}  ${digits.padEnd(3 * ROW_LENGTH)} ${characters}`;
  }).join('\n');
}
