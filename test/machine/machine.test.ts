import assert from 'node:assert/strict';
import { Outcome } from '../../src/machine/machine';
import { Bank } from '../../src/machine/memory';
import { callThrough } from '../../src/machine/routines';
import { CLOCK_HZ, TICK_CYCLES } from '../../src/machine/timing';
import { bytesOf, CLOCK, machineWith } from '../support/machine';

const HALT = 0x76;
const select = (banks) => [0x3e, banks, 0xd3, 0];
const store = (address, value) => [0x3e, value, 0x32, address & 0xff, address >> 8];

/** Runs code from common memory, where no bank switch takes it away. */
function runCommon(...code) {
  const machine = machineWith();
  machine.memory.pokeBytes(0xf100, [...code.flat(), HALT]);
  machine.cpu.pc = 0xf100;
  assert.equal(machine.run(1e6), Outcome.Halted);
  return machine;
}

describe('The machine', () => {
  it('has two banks below F000h and common memory above', () => {
    const { memory } = runCommon(store(0xefff, 1), store(0xf000, 1), select(0), store(0xefff, 2), store(0xf000, 2));
    const inBoth = (address) => [Bank.Transient, Bank.System].map((bank) => memory.peek(address, bank));
    assert.deepEqual([...inBoth(0xefff), ...inBoth(0xf000)], [1, 2, 2, 2]);
  });

  it('leaves the RAM under an overlay alone, and reads port 00h back', () => {
    const { memory, cpu } = runCommon(select(0xc1), store(0xc000, 65), store(0x2000, 7), store(0x10, 9), [0xdb, 0]);
    assert.deepEqual([memory.peek(0xc000), memory.peek(0x2000), memory.peek(0x10), cpu.a], [65, 7, 0, 0xc1]);
    for (const address of [0xc000, 0x2000, 0x10]) assert.equal(memory.peek(address, Bank.Transient), 0);
  });

  it('counts 60 ticks and one second in 3,993,600 T-states', () => {
    const machine = machineWith([0xdb, 0x18, 0x18, 0xfc]);
    machine.run(CLOCK_HZ + 100);
    assert.deepEqual([machine.cpu.a, machine.clock.now()], [60, CLOCK + 1]);
  });

  it('wakes a HALT at each tick through the vector FEh', () => {
    // IM 2; LD A,80h; LD I,A; loop: EI; HALT; JR loop. The handler: INC B; IN A,(2); RET
    const machine = machineWith([0xed, 0x5e, 0x3e, 0x80, 0xed, 0x47, 0xfb, HALT, 0x18, 0xfc]);
    machine.memory.pokeBytes(0x80fe, [0, 0x81, 0x04, 0xdb, 2, 0xc9]);
    machine.cpu.b = 0;
    while (machine.run(5.5 * TICK_CYCLES) !== Outcome.Limit);
    assert.equal(machine.cpu.b, 5);
  });

  describe('with a routine that waits for a key, calls guest code and prints', () => {
    function start() {
      const machine = machineWith([0xcd, 0, 0xf0, 0x18, 0xfb]);
      const { cpu, memory, keyboard, screen, routines, journal } = machine;
      journal.recording = true;
      memory.pokeBytes(0x200, [0x3c, 0x77, 0x23, 0xc9]); // INC A; LD (HL),A; INC HL; RET
      cpu.hl = 0x300;
      const stub = routines.define(function* () {
        cpu.a = yield* keyboard.read();
        yield* callThrough(0xf010, 0x200);
        screen.write(cpu.a);
      });
      memory.pokeBytes(0xf000, stub);
      const state = machine.save();
      machine.keys.script(bytesOf('HAL'));
      assert.equal(machine.run(1e6), Outcome.Waiting);
      return { machine, state, stored: () => String.fromCharCode(...memory.peekBytes(0x300, 3)) };
    }

    it('replays the same keys to the same moment, printing nothing twice', () => {
      const { machine, state, stored } = start();
      const cpu = machine.cpu.save();
      machine.restore(state);
      assert.equal(stored(), '\0\0\0');
      assert.equal(machine.run(1e6), Outcome.Waiting);
      assert.deepEqual([stored(), machine.screen.takeOutput(), machine.cpu.save()], ['IBM', 'IBM', cpu]);
    });

    it('starts a new future at an edit, types the script again, and replays the edit', () => {
      const { machine, state, stored } = start();
      machine.restore(state);
      machine.run(1);
      machine.journal.edit(() => machine.cpu.hl++);
      machine.run(1e6);
      machine.restore(state);
      machine.run(1e6);
      assert.equal(stored(), '\0IB');
    });
  });
});
