import { analyze, build, memoryReader } from '../src/asm';
import type { Figure } from './support/figures';
import { cpuSeconds, inTurn } from './support/timing';

/** Twenty lines, with `#` for a number that makes the names new. */
const ROUTINES = {
  Intel: `; Copies a string and counts it.
size#\tequ\t20+#/8
copy#:\tlxi\th,text#\t; from here
\tlxi\td,8000h+size#
\tmvi\tb,0

next#:\tmov\ta,m
\tstax\td
\tora\ta\t\t; the end?
\tjz\tdone#
\tinx\th
\tinx\td
\tinr\tb
\tjmp\tnext#
done#:\tmov\ta,b
\tsta\tcount#
\tcpi\t' '
\tret
text#:\tdb\t'Text',13,10,0
count#:\tds\t1
`,
  Zilog: `; Copies a string and counts it.
size#\tequ\t20+#/8
copy#:\tld\thl,text#\t; from here
\tld\tde,$8000+size#
\tld\tb,0

.next:\tld\ta,(hl)
\tld\t(de),a
\tor\ta\t\t; the end?
\tjr\tz,.done
\tinc\thl
\tinc\tde
\tinc\tb
\tjr\t.next
.done:\tld\t(ix+2),b
\tld\t(count#),a
\tcp\t' '
\tret
text#:\tdb\t"Text",13,10,0
count#:\tds\t1
`,
};

const ROUTINE_LINES = 20;
/** As many routines as fit in memory. The next go over the same addresses again. */
const ROUTINES_PER_ORG = 1000;

function sourceOf(routine: string, lines: number): string {
  const routines = Array.from(
    { length: lines / ROUTINE_LINES },
    (_, at) => (at % ROUTINES_PER_ORG ? '' : '\torg\t100h\n') + routine.replaceAll('#', String(at)),
  );
  return routines.join('');
}

function timer(work: typeof build | typeof analyze, source: string): () => number {
  const reader = memoryReader({ 'main.asm': new TextEncoder().encode(source) });
  return () =>
    cpuSeconds(() => {
      const [first] = work({ sources: ['main.asm'] }, reader).diagnostics;
      if (first) throw new Error(first.message);
    });
}

export function* measure(): Iterable<Figure> {
  for (const [name, routine] of Object.entries(ROUTINES)) {
    const timers = [
      timer(build, sourceOf(routine, 10_000)),
      timer(build, sourceOf(routine, 100_000)),
      timer(analyze, sourceOf(routine, 5000)),
    ];
    const [small, large, analysis] = inTurn(7, timers);
    yield { name: `${name} source, 100,000 lines`, value: 100_000 / large, unit: 'lines/s', atLeast: 100_000 };
    yield { name: `${name} source, time for ten times the lines`, value: large / small, unit: 'times', atMost: 15 };
    yield { name: `${name} source, analysis of 5,000 lines`, value: analysis * 1000, unit: 'ms', atMost: 100 };
  }
}
