import assert from 'node:assert/strict';
import { Exit } from '../../src/z80/cpu';
import { MAX_FRAMES } from '../../src/z80/layout';
import { load, ORIGIN, runToHalt, STACK, VARIANTS } from './rig';

/** Each program halts somewhere, and these are the routines that it is then in, outermost first. */
const PROGRAMS = [
  ['nested calls', 'CALL a | a: CALL b | CALL c | b: RET | c: HALT', ['a', 'c']],
  ['conditional calls and returns', 'XOR A | CALL NZ,a | CALL Z,b | a: RET | b: RET NZ | HALT', ['b']],
  ['a tail jump', 'CALL a | a: JP b | b: HALT', ['a']],
  ['a return past inline data', 'CALL a | DB 1 | HALT | a: EX (SP),HL | INC HL | EX (SP),HL | RET', []],
  ['a popped return address, while the routine runs on', 'CALL a | DB 1 | a: POP HL | CALL b | b: HALT', ['a', 'b']],
  ['a popped return address, then PCHL', 'CALL a | DB 1 | HALT | a: POP HL | CALL b | INC HL | JP (HL) | b: RET', []],
  ['a popped return address, then a jump to the caller', 'CALL a | back: HALT | a: POP HL | JP back', []],
  [
    'arguments popped from under the return address',
    'PUSH BC | CALL a | HALT | a: POP HL | POP BC | PUSH HL | RET',
    [],
  ],
  ["a return to the caller's caller", 'CALL a | HALT | a: CALL b | b: POP HL | RET', []],
  ['PUSH and RET as a jump', 'CALL a | a: LD HL,b | PUSH HL | RET | b: HALT', ['a']],
  ['a jump table', 'CALL a | DB 0 | DB 0 | DB 0 | a: LD HL,b | JP (HL) | b: HALT', ['a']],
  ['a switch of stacks', 'CALL a | a: LD SP,0x9000 | CALL b | b: HALT', ['a', 'b']],
  [
    'a switch of stacks and back',
    'CALL a | HALT | a: LD (0x4000),SP | LD SP,0x9000 | CALL b | LD SP,(0x4000) | b: RET',
    [],
  ],
  ['a stack frame', 'CALL a | a: LD HL,-20 | ADD HL,SP | LD SP,HL | CALL b | b: HALT', ['a', 'b']],
  ['a restart that resets SP', `CALL a | a: CALL b | b: LD SP,${STACK} | HALT`, []],
];

for (const [variant, prepare] of Object.entries(VARIANTS).filter(([name]) => name !== 'plain loop')) {
  describe(`the call stack on the ${variant}`, () => {
    function start(source) {
      const loaded = load(source);
      prepare(loaded.cpu);
      return loaded;
    }

    for (const [name, source, routines] of PROGRAMS) {
      it(`follows ${name}`, () => {
        const { cpu, labels } = start(source);
        runToHalt(cpu);
        assert.deepEqual(
          cpu.calls.frames().map(({ target }) => target),
          routines.map((routine) => labels[routine]),
        );
      });
    }

    it('describes a call and an interrupt', () => {
      const { cpu, labels } = start('EI | site: CALL a | back: NOP | a: HALT');
      cpu.memory[0x38] = 0x76;
      cpu.interruptLine = true;
      runToHalt(cpu);
      const { site, a, back } = labels;
      assert.deepEqual(cpu.calls.frames(), [
        { callSite: site, target: a, returnAddress: back, slot: STACK - 2, isInterrupt: false, entryCycle: 4 },
        { callSite: a, target: 0x38, returnAddress: a, slot: STACK - 4, isInterrupt: true, entryCycle: 21 },
      ]);
    });

    it('stops on the way out of one level of a recursion, not of a deeper one', () => {
      const { cpu, labels } = start('LD B,5 | CALL a | HALT | a: DEC B | CALL NZ,a | back: INC C | RET');
      cpu.calls.stopDepth = 2;
      assert.deepEqual([cpu.run(10_000), cpu.pc, cpu.c, cpu.calls.depth], [Exit.Stop, labels.back, 3, 2]);
    });

    it('does not grow in a loop that never returns from its calls', () => {
      const { cpu } = start('again: CALL a | a: POP HL | DJNZ again | HALT');
      runToHalt(cpu);
      assert.ok(cpu.calls.depth <= 1);
    });

    it('keeps both ends of a runaway recursion', () => {
      const { cpu, labels } = start(`CALL a | a: DEC BC | LD A,B | OR C | CALL NZ,a | CALL b | b: HALT`);
      cpu.bc = 3 * MAX_FRAMES;
      runToHalt(cpu);
      const frames = cpu.calls.frames();
      assert.ok(frames.length <= MAX_FRAMES);
      assert.deepEqual([frames[0].callSite, frames.at(-1).target], [ORIGIN, labels.b]);
    });
  });
}
