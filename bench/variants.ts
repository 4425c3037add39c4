// What watching and analysis cost the CPU alone.

import fs from 'node:fs';
import { Analysis } from '../src/z80/analysis';
import { Exit, Mark, Z80 } from '../src/z80/cpu';
import type { Figure } from './support/figures';
import { cpuSeconds, inTurn } from './support/timing';
import { buildWorkload, COMPUTING } from './support/workloads';

const TPA = 0x100;
const TOP_OF_TPA = { address: 6, bytes: [0x00, 0xf0] };
/** No workload goes here, so nothing stops. */
const UNUSED = 0x3000;
const BREAKPOINTS = 20;

/** All the rounds together are shorter than any workload. */
const ROUNDS = 41;
const ROUND_T_STATES = 40_000_000;
const ANALYSED_T_STATES = 4_000_000;

/** Gives a function that runs the program further, and says at how many MHz. */
function start(program: Uint8Array, tStates: number, prepare?: (cpu: Z80) => void): () => number {
  const cpu = new Z80({ input: () => 0xff, output() {} });
  cpu.memory.set(program, TPA);
  cpu.memory.set(TOP_OF_TPA.bytes, TOP_OF_TPA.address);
  cpu.pc = TPA;
  prepare?.(cpu);
  const run = () => {
    if (cpu.run(cpu.cycles + tStates) !== Exit.Limit) throw new Error('The workload stopped early.');
  };
  return () => tStates / cpuSeconds(run) / 1e6;
}

function watch(cpu: Z80): void {
  cpu.watcher = { execute: () => true, read() {}, write: (_address, value) => value };
  cpu.marks.fill(Mark.Execute, UNUSED, UNUSED + BREAKPOINTS);
}

function analyse(cpu: Z80): void {
  const { shadow } = (cpu.analysis = new Analysis(cpu, { relies: () => false, framesChanged() {} }));
  for (let address = UNUSED; address < shadow.memory.length; address++) shadow.doubt(address, address);
}

export function* measure(): Iterable<Figure> {
  for (const name of COMPUTING) {
    const program = fs.readFileSync(buildWorkload(name));
    const [plain, watched, analysed] = inTurn(ROUNDS, [
      start(program, ROUND_T_STATES),
      start(program, ROUND_T_STATES, watch),
      start(program, ANALYSED_T_STATES, analyse),
    ]);
    yield { name: `${name}: plain`, value: plain, unit: 'MHz' };
    yield {
      name: `${name}: tracking calls, with ${BREAKPOINTS} breakpoints`,
      value: (100 * watched) / plain,
      unit: '%',
      atLeast: 75,
    };
    yield { name: `${name}: analysed`, value: analysed, unit: 'MHz' };
  }
}
