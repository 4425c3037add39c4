import assert from 'node:assert/strict';
import fs from 'node:fs';
import zlib from 'node:zlib';
import { Z80 } from '../../src/z80/cpu';
import { Latch } from '../../src/z80/layout';
import { sharedPath } from '../support/shared';
import { VARIANTS } from './rig';

const REGISTERS = 'pc sp a b c d e f h l i r wz ix iy af_ bc_ de_ hl_ im iff1 iff2'.split(' ');
const PROPERTIES = REGISTERS.map((name) => name.replace('_', '2'));

function latchesOf({ q, ei, p }) {
  return (q ? Latch.ComputedFlags : 0) | (ei ? Latch.EnabledInterrupts : 0) | (p ? Latch.ReadIff2 : 0);
}

describe('the single-instruction vectors', () => {
  let cases;

  before(function () {
    const text = zlib.gunzipSync(fs.readFileSync(sharedPath(this, 'z80-vectors/cases.jsonl.gz'))).toString();
    cases = text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    assert.equal(cases.length, 48_120);
  });

  after(() => (cases = undefined));

  for (const [variant, prepare] of Object.entries(VARIANTS)) {
    it(`all pass on the ${variant}`, () => {
      let traffic, expectedTraffic;
      const cpu = new Z80({
        input(port) {
          const value = expectedTraffic[traffic.length]?.[1] ?? 0;
          traffic.push([port, value, 'r']);
          return value;
        },
        output: (port, value) => traffic.push([port, value, 'w']),
      });
      prepare(cpu);
      const failures = [];
      for (const { name, initial, final, ports = [], tStates } of cases) {
        [traffic, expectedTraffic] = [[], ports];
        REGISTERS.forEach((register, at) => (cpu[PROPERTIES[at]] = initial[register]));
        for (const [address, value] of initial.ram) cpu.memory[address] = value;
        cpu.latches = latchesOf(initial);
        cpu.halted = false;
        const start = cpu.cycles;
        cpu.run(start + 1);

        const check = (what, actual, expected) => {
          if (actual !== expected) failures.push(`${name}: ${what} is ${actual}, not ${expected}`);
        };
        REGISTERS.forEach((register, at) => check(register, Number(cpu[PROPERTIES[at]]), final[register]));
        check('q', cpu.latches & Latch.ComputedFlags ? cpu.f : 0, final.q);
        check('ei and p', cpu.latches & ~Latch.ComputedFlags, latchesOf({ ...final, q: 0 }));
        check('time', cpu.cycles - start, tStates);
        check('port traffic', String(traffic), String(ports));
        for (const [address, value] of final.ram) check(`byte ${address}`, cpu.memory[address], value);
        for (const [address] of final.ram) cpu.memory[address] = 0;
      }
      assert.deepEqual(failures.slice(0, 40), []);
      assert.ok(!cpu.memory.some(Boolean), 'an instruction wrote where its case does not');
    });
  }
});
