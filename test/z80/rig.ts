// A bare CPU, and just enough of an assembler that its tests need no layer above it.

import assert from 'node:assert/strict';
import { Analysis } from '../../src/z80/analysis';
import { Exit, Mark, Z80 } from '../../src/z80/cpu';
import { skipWarmUp } from '../../src/z80/engine';
import { instructions } from '../../src/z80/instructions';

export const ORIGIN = 0x100;
export const STACK = 0x8000;

export const passive = { execute: () => false, read() {}, write: (_, value) => value };

/** Each of these runs instructions through different generated code. */
export const VARIANTS = {
  'plain loop': () => skipWarmUp(),
  'watched loop'(cpu) {
    skipWarmUp();
    cpu.watcher = passive;
  },
  stepper(cpu) {
    cpu.watcher = passive;
    cpu.marks.fill(Mark.Execute | Mark.Read | Mark.Write);
  },
  analyser: (cpu) => (cpu.analysis = new Analysis(cpu)),
};

let patterns;

/** A value is a number, or a label in lower case. */
function match(text) {
  patterns ??= instructions().map((instruction) => {
    const { mnemonic, operands } = instruction.zilog;
    const spelling = `${mnemonic} ${operands}`.trim().replace(/[()+]/g, '\\$&');
    return { instruction, pattern: new RegExp(`^${spelling.replace(/nn|[nde]/g, '([a-z]+|-?\\d\\w*)')}$`) };
  });
  const found = patterns.find(({ pattern }) => pattern.test(text));
  assert.ok(found, `${text} is not an instruction`);
  const { encoding, length } = found.instruction;
  return { encoding, length, values: text.match(found.pattern).slice(1) };
}

/** Statements such as `again: DJNZ again` are separated by new lines or `|`. `DB` takes one byte. */
export function load(source, ports = { input: () => 0xff, output() {} }) {
  const cpu = new Z80(ports);
  const labels = {};
  let next = ORIGIN;
  const statements = source.split(/[\n|]/).flatMap((line) => {
    const [, label, text] = line.trim().match(/^(?:([a-z]+):)? *(.*)$/);
    if (label) labels[label] = next;
    if (!text) return [];
    const statement = text.startsWith('DB ') ? { encoding: ['n'], length: 1, values: [text.slice(3)] } : match(text);
    next += statement.length;
    return [{ ...statement, end: next }];
  });
  for (const { encoding, length, values, end } of statements) {
    const bytes = encoding.flatMap((part) => {
      if (typeof part === 'number') return part;
      const text = values.shift();
      const value = labels[text] ?? Number(text);
      assert.ok(!Number.isNaN(value), `${text} is not defined`);
      return part === 'nn' ? [value, value >> 8] : part === 'e' ? value - end : value;
    });
    cpu.memory.set(bytes, end - length);
  }
  Object.assign(cpu, { pc: ORIGIN, sp: STACK });
  return { cpu, labels };
}

export function runToHalt(cpu) {
  assert.equal(cpu.run(cpu.cycles + 10_000_000), Exit.Halt);
}

/** Runs one instruction, and gives its T-states. */
export function step(cpu) {
  const start = cpu.cycles;
  cpu.run(start + 1);
  return cpu.cycles - start;
}

/** A repeatable source of whole numbers below a limit. */
export function seededRandom(seed) {
  return (limit) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
}
