// Finds the requests that the library's macros have assembled, and judges the assertions among them.
import { textOf } from '../../cpm/ascii';
import { JP, JUMP_SIZE } from '../../cpm/layout';
import { Flag } from '../../z80/flags';
import { byteName } from '../checks/places';
import { quote, showNumber } from '../inspect/format';
import type { Program } from '../programs/program';
import type { Target } from '../target';
import { BYTE_REGISTERS, type CONDITIONS, type MacroName, MACROS, SIGNATURE, WORD_REGISTERS } from './library';

export interface Request {
  readonly name: MacroName;
  readonly operands: Uint8Array;
}

/** What an assertion looked at, and the two values in words. It holds if they are the same. */
export interface Comparison {
  readonly subject: string;
  readonly expected: string;
  readonly actual: string;
}

const FLAGS: Record<keyof typeof CONDITIONS, readonly [name: string, flag: Flag, isSet: boolean]> = {
  zero: ['zero', Flag.Z, true],
  nonzero: ['zero', Flag.Z, false],
  carry: ['carry', Flag.C, true],
  nocarry: ['carry', Flag.C, false],
  minus: ['sign', Flag.S, true],
  plus: ['sign', Flag.S, false],
  even: ['parity and overflow', Flag.PV, true],
  odd: ['parity and overflow', Flag.PV, false],
};

export const wordIn = (bytes: Uint8Array, at = 0) => bytes[at] | (bytes[at + 1] << 8);

/** By address. */
export function requestsIn({ instructions, info }: Program): Map<number, Request> {
  const requests = new Map<number, Request>();
  for (const { address, loadAddress, size } of instructions) {
    const bytes = info.bytes.subarray(loadAddress - info.origin, loadAddress - info.origin + size);
    if (bytes[0] !== JP || !SIGNATURE.every((byte, at) => bytes[JUMP_SIZE + at] === byte)) continue;
    const index = JUMP_SIZE + SIGNATURE.length;
    requests.set(address, { name: MACROS[bytes[index]].name, operands: bytes.subarray(index + 1) });
  }
  return requests;
}

/** For an assertion on a register, a flag or memory. */
export function compareState(target: Target, { name, operands }: Request): Comparison {
  const { cpu, memory } = target.machine;
  const what = name.slice(name.indexOf('_') + 1);
  const numbers = (subject: string, size: 1 | 2, at: number, actual: number) => ({
    subject,
    expected: showNumber(size === 1 ? operands[at] : wordIn(operands, at), size),
    actual: showNumber(actual, size),
  });
  const register = [...BYTE_REGISTERS, ...WORD_REGISTERS].find((one) => one === what);
  if (register) return numbers(register.toUpperCase(), register.length === 1 ? 1 : 2, 0, cpu[register]);
  if (what in FLAGS) {
    const [flagName, flag, isSet] = FLAGS[what as keyof typeof FLAGS];
    const state = (on: boolean) => (on ? 'set' : 'clear');
    return { subject: `The ${flagName} flag`, expected: state(isSet), actual: state((cpu.f & flag) !== 0) };
  }
  const address = wordIn(operands);
  const place = byteName(target, address);
  if (name === 'expect_byte') return numbers(`The byte at ${place}`, 1, 2, memory.peek(address));
  if (name === 'expect_word') return numbers(`The word at ${place}`, 2, 2, memory.peekWord(address));
  const expected = operands.subarray(2);
  const actual = memory.peekBytes(address, expected.length);
  return { subject: `Memory from ${place}`, expected: quote(expected), actual: quote(actual) };
}

/** For an assertion on output. */
export function compareOutput(printed: string, { name, operands }: Request): Comparison {
  const expected = quote(operands);
  const actual = quote(Array.from(printed, (character) => character.charCodeAt(0)));
  if (name === 'expect_output') return { subject: 'The output', expected, actual };
  return { subject: 'Part of the output', expected, actual: printed.includes(textOf(operands)) ? expected : actual };
}
