import assert from 'node:assert/strict';
import { Exit, Mark, Z80 } from '../../src/z80/cpu';
import { skipWarmUp } from '../../src/z80/engine';
import { load, ORIGIN, passive, runToHalt, seededRandom, VARIANTS } from './rig';

describe('the CPU', () => {
  before(skipWarmUp);

  /** Random bytes as a program, restarted often since they soon fall into a loop, with interrupts now and then. */
  function runNoise(seed, prepare, sliceLength) {
    const random = seededRandom(seed);
    let traffic = 0;
    const note = (value) => (traffic = (Math.imul(traffic, 31) + value + cpu.cycles) | 0);
    const cpu = new Z80({ input: (port) => note(port) & 0xff, output: (port, value) => void note(port + value) });
    prepare(cpu);
    cpu.memory.forEach((_, at) => (cpu.memory[at] = random(256)));
    const states = [];
    for (let round = 0; round < 400; round++) {
      const nearTheEnd = () => (random(8) === 0 ? 0xffff - random(6) : random(0x10000));
      Object.assign(cpu, { pc: nearTheEnd(), hl: nearTheEnd(), halted: false, interruptLine: random(4) === 0 });
      if (random(8) === 0) cpu.sp = random(2) ? nearTheEnd() : random(3);
      const end = cpu.cycles + 1500;
      while (cpu.cycles < end && cpu.run(Math.min(end, cpu.cycles + sliceLength)) !== Exit.Halt);
      states.push({ ...cpu.save(), shadow: undefined, traffic });
    }
    return { states, memory: cpu.memory };
  }

  const withoutTracking = ({ states, memory }) => ({
    memory,
    states: states.map((state) => ({ ...state, calls: undefined, previousInstruction: undefined })),
  });

  for (const [variant, prepare] of Object.entries(VARIANTS)) {
    it(`runs random bytes on the ${variant} just as it does one instruction at a time`, () => {
      for (let seed = 1; seed <= 8; seed++) {
        const [actual, expected] = [runNoise(seed, prepare, Infinity), runNoise(seed, VARIANTS.stepper, 1)];
        if (variant === 'plain loop') assert.deepEqual(withoutTracking(actual), withoutTracking(expected));
        else assert.deepEqual(actual, expected);
      }
    });
  }

  it('keeps the time and R exactly past 32 bits of T-states', () => {
    const { cpu } = load('again: JR again');
    cpu.cycles = 2 ** 32 - 1_000_000;
    cpu.run(2 ** 32 + 11_000_000 + 12 * 5);
    assert.deepEqual([cpu.cycles, cpu.r], [2 ** 32 + 11_000_060, 1_000_005 % 128]);
  });

  it('runs code that changes itself', () => {
    const { cpu } = load('LD A,0x04 | LD (next),A | next: NOP | HALT');
    runToHalt(cpu);
    assert.equal(cpu.b, 1);
  });

  it('ends an LDIR that overwrites itself', () => {
    const { cpu } = load('LD HL,0x4000 | LD DE,0x100 | LD BC,100 | LDIR | HALT');
    cpu.memory[0x4000 + 9] = 0x76;
    runToHalt(cpu);
    assert.equal(cpu.bc, 90);
  });

  it('hands control to the host after ED FE', () => {
    const { cpu, labels } = load('NOP | DB 0xED | DB 0xFE | next: HALT');
    assert.deepEqual([cpu.run(100), cpu.pc, cpu.cycles], [Exit.Trap, labels.next, 12]);
  });

  it('comes back to a saved moment', () => {
    const { cpu } = load('again: INC HL | SCF | CALL again');
    cpu.watcher = passive;
    cpu.run(1000);
    const saved = cpu.save();
    cpu.run(2000);
    const later = cpu.save();
    cpu.restore(saved);
    assert.deepEqual(cpu.save(), saved);
    cpu.run(2000);
    assert.deepEqual(cpu.save(), later);
  });

  describe('with a watcher', () => {
    it('stops before a marked instruction', () => {
      const { cpu, labels } = load('INC A | last: INC A | here: INC A | HALT');
      cpu.watcher = { ...passive, execute: () => true };
      cpu.marks[labels.here] = Mark.Execute;
      assert.deepEqual(
        [cpu.run(100), cpu.pc, cpu.a, cpu.previousInstruction],
        [Exit.Stop, labels.here, 2, labels.last],
      );
    });

    it('tells of either byte of a word, with the registers as the instruction found them', () => {
      const { cpu } = load('EX (SP),HL | HALT');
      const heard = [];
      const hear = (...what) => heard.push([...what, cpu.instructionStart, cpu.hl]);
      cpu.watcher = { ...passive, read: hear, write: (address, value) => hear(address, value) && 0x99 };
      cpu.hl = 0x1234;
      cpu.marks[0x8001] = Mark.Read | Mark.Write;
      runToHalt(cpu);
      assert.deepEqual(heard, [
        [0x8001, ORIGIN, 0x1234],
        [0x8001, 0x12, ORIGIN, 0x1234],
      ]);
      assert.deepEqual([...cpu.memory.subarray(0x8000, 0x8002)], [0x34, 0x99]);
    });

    it('stops after the turn of LDIR whose write asks for it', () => {
      const { cpu } = load('LD HL,0x4000 | LD DE,0x5000 | LD BC,100 | LDIR | HALT');
      cpu.watcher = { ...passive, write: (_, value) => (cpu.requestStop(), value) };
      cpu.marks[0x5009] = Mark.Write;
      assert.deepEqual([cpu.run(10_000), cpu.bc], [Exit.Stop, 90]);
    });
  });
});
