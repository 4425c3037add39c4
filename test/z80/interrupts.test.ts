import assert from 'node:assert/strict';
import { Exit } from '../../src/z80/cpu';
import { Flag } from '../../src/z80/flags';
import { load, ORIGIN, runToHalt, STACK, step, VARIANTS } from './rig';

const HALT = 0x76;
const pushed = (cpu) => cpu.memory[cpu.sp] | (cpu.memory[cpu.sp + 1] << 8);

for (const [variant, prepare] of Object.entries(VARIANTS)) {
  describe(`interrupts on the ${variant}`, () => {
    function start(source, registers = {}, ports = undefined) {
      const { cpu, labels } = load(source, ports);
      prepare(cpu);
      cpu.memory[0x38] = cpu.memory[0x66] = HALT;
      return { cpu: Object.assign(cpu, registers), labels };
    }
    const asking = { iff1: true, iff2: true, interruptLine: true };

    const ENTRIES = [
      ['mode 0 runs the RST on the bus', { im: 0, interruptVector: 0xd7 }, 0x10, 13],
      ['mode 1 calls 0038h', { im: 1, interruptVector: 0xd7 }, 0x38, 13],
      ['mode 2 calls through the table at I', { im: 2, i: 0x40, interruptVector: 0x20 }, 0x1234, 19],
      ['mode 2 takes an odd vector as it is', { im: 2, i: 0x40, interruptVector: 0x21 }, 0x5612, 19],
    ];
    for (const [name, registers, handler, tStates] of ENTRIES) {
      it(name, () => {
        const { cpu } = start('NOP', { ...asking, ...registers });
        cpu.memory.set([0x34, 0x12, 0x56], 0x4020);
        assert.equal(step(cpu), tStates);
        assert.deepEqual([cpu.pc, cpu.wz, cpu.sp, pushed(cpu), cpu.r], [handler, handler, STACK - 2, ORIGIN, 1]);
        assert.deepEqual([cpu.iff1, cpu.iff2], [false, false]);
      });
    }

    it('mode 0 runs any other opcode without moving PC', () => {
      const incrementA = 0x3c;
      const { cpu } = start('NOP', { ...asking, im: 0, interruptVector: incrementA });
      assert.deepEqual([step(cpu), cpu.a, cpu.pc, cpu.sp], [6, 1, ORIGIN, STACK]);
    });

    it('EI lets one more instruction run, and a string of them holds an interrupt off', () => {
      const { cpu, labels } = start('IM 1 | INC A | EI | EI | INC A | next: INC A', { interruptLine: true });
      runToHalt(cpu);
      assert.deepEqual([cpu.a, pushed(cpu)], [2, labels.next]);
    });

    it('EI then DI lets none in', () => {
      const { cpu, labels } = start('EI | DI | HALT | end:', { interruptLine: true });
      runToHalt(cpu);
      assert.equal(cpu.pc, labels.end);
    });

    it('none comes between a prefix and its instruction', () => {
      const { cpu, labels } = start('DB 0xFD | INC IX | next: NOP');
      step(cpu);
      cpu.nmi();
      runToHalt(cpu);
      assert.deepEqual([cpu.ix, pushed(cpu)], [1, labels.next]);
    });

    it('an interrupt that a port raises is taken after that instruction', () => {
      const ports = { input: () => 0, output: () => (cpu.interruptLine = true) };
      const { cpu, labels } = start('IM 1 | EI | NOP | OUT (0),A | next: JR next', {}, ports);
      runToHalt(cpu);
      assert.deepEqual([pushed(cpu), cpu.cycles], [labels.next, 8 + 4 + 4 + 11 + 13 + 4]);
    });

    it('LDIR is interrupted between turns, and goes on afterwards', () => {
      const { cpu } = start('LDIR | HALT', { iff1: true, im: 1, bc: 5, hl: 0x4000, de: 0x5000 });
      cpu.memory[0x38] = 0xc9;
      cpu.run(2 * 21);
      cpu.interruptLine = true;
      step(cpu);
      assert.deepEqual([cpu.bc, pushed(cpu)], [3, ORIGIN]);
      runToHalt(cpu);
      assert.deepEqual([cpu.bc, cpu.de], [0, 0x5005]);
    });

    it('an interrupt just after LD A,I clears P/V', () => {
      const { cpu } = start('EI | LD A,I | NOP', { im: 1, interruptLine: true });
      runToHalt(cpu);
      assert.equal(cpu.f & Flag.PV, 0);
    });

    it('an NMI comes first, keeps IFF2, and RETN brings it back', () => {
      const { cpu } = start('NOP', { ...asking, im: 1 });
      cpu.memory.set([0xed, 0x45], 0x66);
      cpu.nmi();
      assert.deepEqual([step(cpu), cpu.pc, cpu.iff1, cpu.iff2], [11, 0x66, false, true]);
      step(cpu);
      assert.deepEqual([cpu.pc, cpu.iff1], [ORIGIN, true]);
    });

    it('HALT waits in steps of 4 T-states that count in R, and an interrupt returns past it', () => {
      const { cpu, labels } = start('EI | HALT | next: NOP', { im: 1 });
      runToHalt(cpu);
      cpu.idle(1001);
      assert.deepEqual([cpu.run(2000), cpu.cycles, cpu.r], [Exit.Halt, 1004, 251 & 0x7f]);
      cpu.interruptLine = true;
      step(cpu);
      assert.deepEqual([cpu.halted, cpu.pc, pushed(cpu)], [false, 0x38, labels.next]);
    });

    it('only an NMI ends a HALT with interrupts off', () => {
      const { cpu } = start('HALT', { interruptLine: true });
      runToHalt(cpu);
      assert.equal(step(cpu), 0);
      cpu.nmi();
      step(cpu);
      assert.equal(cpu.pc, 0x66);
    });
  });
}
