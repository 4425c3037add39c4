import { analyze, build, memoryReader } from '../src/asm';
import type { Figure } from './support/figures';
import { DIALECT_SOURCES, ROUTINES, sourceOf } from './support/sources';
import { cpuSeconds, inTurn } from './support/timing';

function timer(work: typeof build | typeof analyze, source: string): () => number {
  const reader = memoryReader({ 'main.asm': new TextEncoder().encode(source) });
  return () =>
    cpuSeconds(() => {
      const first = work({ sources: ['main.asm'] }, reader).diagnostics.find(({ severity }) => severity === 'error');
      if (first) throw new Error(first.message);
    });
}

export function* measure(): Iterable<Figure> {
  for (const [name, routine] of Object.entries(ROUTINES)) {
    const [small, large] = inTurn(
      7,
      [10_000, 100_000].map((lines) => timer(build, sourceOf(routine, lines))),
    );
    // Apart from the builds, so that it does not pay for collecting their garbage.
    const [analysis] = inTurn(21, [timer(analyze, sourceOf(routine, 5000))]);
    yield { name: `${name} source, 100,000 lines`, value: 100_000 / large, unit: 'lines/s', atLeast: 100_000 };
    yield { name: `${name} source, time for ten times the lines`, value: large / small, unit: 'times', atMost: 15 };
    yield { name: `${name} source, analysis of 5,000 lines`, value: analysis * 1000, unit: 'ms', atMost: 100 };
  }
  for (const [name, { head, routine, origin }] of Object.entries(DIALECT_SOURCES)) {
    const [seconds] = inTurn(7, [timer(build, head + sourceOf(routine, 100_000, origin))]);
    yield { name: `${name} source, 100,000 lines`, value: 100_000 / seconds, unit: 'lines/s', atLeast: 100_000 };
  }
}
