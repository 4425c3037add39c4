// How the machine shares the host: what waiting costs, and how true real speed is.

import { setTimeout as sleep } from 'node:timers/promises';
import { build, memoryReader } from '../src/asm';
import { startComputer } from '../src/host/launch';
import type { Speed } from '../src/host/pacer';
import { RunLoop } from '../src/host/run-loop';
import { CLOCK_HZ } from '../src/machine/timing';
import type { Figure } from './support/figures';
import { makeScratchFolder } from './support/race';

const WARM_UP_MS = 3000;
const MEASURED_MS = 4000;

const WAITS = {
  'blocked in C_READ': ' ld c,1\n call 5',
  'polling C_STAT': 'poll: ld c,11\n call 5\n jr poll',
  'halted between ticks': 'rest: ei\n halt\n jr rest',
};

/** Runs a program as `cpmplus run` does on a terminal, and gives its share of a core and its T-states a second. */
async function observe(source: string, speed: Speed): Promise<{ share: number; hertz: number }> {
  const { output } = build({ sources: ['p.z80'] }, memoryReader({ 'p.z80': source }));
  if (!output) throw new Error(`Cannot assemble ${source}`);
  const computer = startComputer({ cwd: makeScratchFolder(), terminal: 'executive', interactive: true }, {});
  computer.system.launch({ name: 'P.COM', image: output });
  const loop = new RunLoop(computer, { speed, show: () => undefined });
  const running = loop.run();
  await sleep(WARM_UP_MS);
  const [usage, start, cycles] = [process.cpuUsage(), performance.now(), computer.machine.cpu.cycles];
  await sleep(MEASURED_MS);
  const { user, system } = process.cpuUsage(usage);
  const seconds = (performance.now() - start) / 1000;
  const hertz = (computer.machine.cpu.cycles - cycles) / seconds;
  loop.stop({ status: 0 });
  await running;
  computer.close();
  return { share: (user + system) / 1e6 / seconds, hertz };
}

export async function* measure(): AsyncIterable<Figure> {
  for (const speed of ['max', 'real'] as const) {
    for (const [name, source] of Object.entries(WAITS)) {
      const { share } = await observe(source, speed);
      yield { name: `${name}, at ${speed} speed: share of a core`, value: share * 100, unit: '%', atMost: 3 };
    }
  }
  const { hertz } = await observe('spin: jr spin', 'real');
  yield {
    name: 'real speed: distance from 3.9936 MHz',
    value: Math.abs(hertz / CLOCK_HZ - 1) * 100,
    unit: '%',
    atMost: 2,
  };
}
