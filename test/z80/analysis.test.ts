import assert from 'node:assert/strict';
import { Analysis, Use } from '../../src/z80/analysis';
import { Exit, Mark, Z80 } from '../../src/z80/cpu';
import { instructions } from '../../src/z80/instructions';
import { load, passive, runToHalt, seededRandom, STACK, step } from './rig';

/** The programs find these in doubt, each with its own origin. */
const DOUBTED = [0x4000, 0x4001, 'd', 'e', 'f'];

function analyse(source, observer = {}) {
  const { cpu, labels } = load(source);
  const reports = [];
  const relies = (use, origin) => void reports.push([cpu.pc, use, DOUBTED[origin]]);
  const analysis = (cpu.analysis = new Analysis(cpu, { relies, ...observer }));
  DOUBTED.forEach((place, origin) => analysis.shadow.doubt(place, origin));
  return { cpu, labels, analysis, reports };
}

describe('an analysis', () => {
  // prettier-ignore
  const FAULTS = [
    ['a branch on a doubtful byte', 'LD A,(0x4000) | OR A | here: JP Z,end', Use.Condition, 0x4000],
    ['a flag that nothing has set', 'here: CALL C,end', Use.Condition, 'f'],
    ['a copy of a copy', 'LD HL,0x4000 | LD DE,0x5000 | LD BC,2 | LDIR | LD A,(0x5001) | CP 3 | here: JR Z,end', Use.Condition, 0x4001],
    ['one half of a pair', 'PUSH DE | POP BC | here: DJNZ end', Use.Condition, 'd'],
    ['an alternate register', 'EXX | LD E,0 | EXX | INC E | here: JR Z,end', Use.Condition, 'e'],
    ['an index register', 'LD IY,(0x4000) | LD IYH,0x50 | LD A,(IX+0) | here: LD A,(IY+0)', Use.Address, 0x4000],
    ['a computed address', 'LD D,0 | ADD HL,DE | here: LD (HL),0', Use.Address, 'e'],
    ['a carry that outlives other flags', 'LD A,(0x4000) | INC A | here: JR C,end', Use.Condition, 'f'],
    ['a patched operand', 'LD A,E | LD HL,patch | INC HL | LD (HL),A | patch: LD A,0 | here: OUT (1),A', Use.Output, 'e'],
    ['a computed jump', 'LD E,0 | LD HL,end | ADD HL,DE | here: JP (HL)', Use.Target, 'd'],
  ];
  for (const [name, source, use, place] of FAULTS) {
    it(`traces ${name} to its origin`, () => {
      const { cpu, labels, reports } = analyse(`${source} | end: HALT`);
      runToHalt(cpu);
      assert.deepEqual(reports, [[labels.here, use, place]]);
    });
  }

  const HARMLESS = {
    copying: 'LD HL,(0x4000) | PUSH HL | PUSH AF | POP BC | EX (SP),HL | LD (0x5000),DE | EX DE,HL',
    overwriting: 'LD A,1 | LD (0x4000),A | LD A,(0x4000) | OR A | JR Z,end',
    'clearing A with itself': 'LD A,E | XOR A | JR Z,next | next: LD A,E | SUB A | JR Z,end',
    'clearing carry with OR A': 'LD A,E | OR A | SBC HL,BC | JR C,end',
    'spreading carry with SBC A,A': 'LD A,E | SCF | SBC A,A | OUT (1),A',
    'masking the doubt away': 'LD A,E | AND 0x0F | AND 0xF0 | JR Z,end',
    'testing a bit that was set': 'LD HL,0x4000 | SET 2,(HL) | BIT 2,(HL) | JR Z,end',
    'loading a word to use one byte': 'LD HL,(0x3FFF) | INC HL | LD A,L | CP 1 | JR Z,end',
    'shifting the doubt out': 'LD H,E | LD B,8 | again: ADD HL,HL | DJNZ again | LD A,(HL)',
    'rotating a doubtful carry in and masking it': 'RLA | AND 0xFE | JR Z,end',
    'counting in B while C is in doubt': 'LD C,E | LD B,3 | again: DJNZ again',
    'saving and restoring one good flag': 'SCF | PUSH AF | POP AF | JR C,end',
    'reading a port while A is in doubt': 'LD A,E | IN A,(1) | OUT (1),A',
    'a call that is not taken': 'EX DE,HL | LD SP,HL | XOR A | CALL NZ,end',
  };
  for (const [name, source] of Object.entries(HARMLESS)) {
    it(`sees no harm in ${name}`, () => {
      const { cpu, reports } = analyse(`${source} | end: HALT`);
      runToHalt(cpu);
      assert.deepEqual(reports, []);
    });
  }

  it('misses nothing: in every instruction, other values of doubtful bits change only bits in doubt', () => {
    const REGISTERS = { af: ['a', 'f'], bc: ['b', 'c'], de: ['d', 'e'], hl: ['h', 'l'], sp: ['sph', 'spl'], ix: ['ixh', 'ixl'], iy: ['iyh', 'iyl'], af2: ['a2', 'f2'], bc2: ['b2', 'c2'], de2: ['d2', 'e2'], hl2: ['h2', 'l2'] }; // prettier-ignore
    const random = seededRandom(1);
    const someBits = () => (random(5) === 0 ? random(256) & random(256) : 0);
    let relied, written;
    let compared = 0;
    const cpu = new Z80({ input: () => 0x5a, output() {} });
    const { shadow } = (cpu.analysis = new Analysis(cpu, { relies: () => void (relied = true) }));
    const doubtOf = (place) => shadow.doubtAt(place)?.bits ?? 0;
    cpu.watcher = { ...passive, write: (address, value) => (written.push(address), value) };
    cpu.marks.fill(Mark.Write);
    // Every address that an instruction can form is in this range.
    const [DATA, DATA_END] = [0x3f00, 0x4280];
    const pristine = Uint8Array.from({ length: DATA_END - DATA }, () => random(256));
    const doubts = pristine.map(someBits);
    doubts.forEach((bits, at) => shadow.doubt(DATA + at, 1, bits));
    const pristineCells = shadow.memory.slice(DATA, DATA_END);
    const images = [pristine, pristine.map((byte, at) => byte ^ (doubts[at] & random(256)))];

    for (const { encoding, zilog } of instructions()) {
      if (zilog.mnemonic === 'LD' && ['I', 'R'].includes(zilog.operands[0])) continue;
      for (let trial = 0; trial < 12; trial++) {
        const code = encoding.flatMap((part) =>
          part === 'nn' ? [random(256), 0x40] : typeof part === 'number' ? part : random(256),
        );
        const before = Object.keys(REGISTERS).map((pair) => ({
          value: pair === 'af' ? random(0x10000) : 0x4000 + random(0x200),
          bits: (someBits() << 8) | someBits(),
        }));
        relied = false;
        const [one, other] = images.map((image, flips) => {
          cpu.memory.set(image, DATA);
          cpu.memory.set(code, 0x100);
          shadow.memory.set(pristineCells, DATA);
          shadow.memory.fill(0, 0x100, 0x104);
          Object.entries(REGISTERS).forEach(([pair, [high, low]], at) => {
            const { value, bits } = before[at];
            cpu[pair] = value ^ (flips ? bits & random(0x10000) : 0);
            shadow.doubt(high, 1, bits >> 8);
            shadow.doubt(low, 1, bits & 0xff);
          });
          Object.assign(cpu, { pc: 0x100, halted: false, latches: 0, wz: 0, r: 0 });
          written = [];
          step(cpu);
          const reliable = Object.entries(REGISTERS).map(
            ([pair, [high, low]]) => cpu[pair] & ~((doubtOf(high) << 8) | doubtOf(low)),
          );
          return [cpu.pc, reliable, written.map((address) => [address, cpu.memory[address] & ~doubtOf(address)])];
        });
        if (relied) continue;
        compared++;
        assert.deepEqual(other, one, `${zilog.mnemonic} ${zilog.operands}`);
      }
    }
    assert.ok(compared > 8 * instructions().length);
  });

  it('stops before the instruction, and goes on without telling anyone twice', () => {
    const heard = [];
    const { cpu, labels, analysis } = analyse('LD B,D | here: DJNZ end | end: HALT', {
      relies: () => heard.push('relies') > 0,
    });
    cpu.watcher = { ...passive, execute: () => heard.push('execute') < 0 };
    cpu.marks[labels.here] = Mark.Execute;
    assert.deepEqual([cpu.run(100), cpu.pc, cpu.b, analysis.counts.runs[labels.here]], [Exit.Stop, labels.here, 0, 0]);
    runToHalt(cpu);
    assert.deepEqual([cpu.b, heard], [0xff, ['execute', 'relies']]);
  });

  it('saves and restores the doubts with the CPU', () => {
    const { cpu, analysis } = analyse('LD E,0 | LD (0x4000),A | HALT');
    const saved = cpu.save();
    runToHalt(cpu);
    const origins = () => ['e', 0x4000].map((place) => analysis.shadow.doubtAt(place)?.origin);
    assert.deepEqual(origins(), [undefined, undefined]);
    cpu.restore(saved);
    assert.deepEqual(origins(), [3, 0]);
  });

  it('hears of a push onto a guarded byte, but not of a store', () => {
    const heard = [];
    const { cpu, labels, analysis } = analyse('PUSH HL | LD (0x7FFD),A | here: CALL end | end: HALT', {
      pushesOntoGuard: (address) => void heard.push([cpu.pc, address]),
    });
    analysis.stackGuards[STACK - 3] = 1;
    runToHalt(cpu);
    assert.deepEqual(heard, [[labels.here, STACK - 4]]);
  });

  it('hears of a return from the wrong slot only', () => {
    const heard = [];
    const { cpu, labels } = analyse('CALL a | CALL b | a: RET | b: LD HL,end | PUSH HL | here: RET | end: HALT', {
      returnsUnbalanced: (target) => void heard.push([cpu.pc, target]),
    });
    runToHalt(cpu);
    assert.deepEqual(heard, [[labels.here, labels.end]]);
  });

  it('gives a call to the caller and a return to the routine', () => {
    const changes = [];
    const { cpu } = analyse('CALL a | HALT | a: NOP | RET', {
      framesChanged: () => changes.push([cpu.cycles, cpu.calls.depth]),
    });
    runToHalt(cpu);
    assert.deepEqual(changes.slice(-2), [[17, 1], [31, 0]]); // prettier-ignore
  });

  it('counts runs, T-states and both ways of a branch', () => {
    const { cpu, labels, analysis } = analyse('LD B,3 | again: XOR A | jump: JP Z,loop | loop: DJNZ again | HALT');
    runToHalt(cpu);
    const { runs, taken, tStates } = analysis.counts;
    const countsAt = (address) => [runs[address], taken[address], tStates[address]];
    assert.deepEqual([labels.again, labels.jump, labels.loop].map(countsAt), [[3, 0, 12], [3, 3, 30], [3, 2, 34]]); // prettier-ignore
  });

  it('accounts for all the time, with halts, interrupts and what the host adds', () => {
    const { cpu, labels, analysis } = analyse('IM 1 | EI | wait: HALT');
    cpu.memory[0x38] = 0x76;
    runToHalt(cpu);
    cpu.idle(1000);
    cpu.interruptLine = true;
    runToHalt(cpu);
    cpu.cycles += 50;
    const { tStates } = analysis.counts;
    assert.deepEqual([tStates[labels.wait], tStates[0x38]], [1000 - 12 + 13, 54]);
    assert.equal(
      tStates.reduce((sum, time) => sum + time),
      cpu.cycles,
    );
  });
});
