// What an editor waits for after a key, in a source of 5,000 lines.

import { memoryReader } from '../src/asm';
import { builtInLibraries } from '../src/host/build-libraries';
import { completionAt } from '../src/language/completion';
import { costOf } from '../src/language/cost';
import { foldsOf } from '../src/language/folding';
import { hoverAt } from '../src/language/hover/hover';
import { inactiveLines, problemsOf } from '../src/language/problems';
import { rename } from '../src/language/rename';
import type { Source } from '../src/language/source';
import { linkageOf, Workspace } from '../src/language/workspace';
import type { Figure } from './support/figures';
import { ROUTINES, sourceOf } from './support/sources';
import { cpuSeconds, inTurn } from './support/timing';

const LINES = 5000;
const FILE = 'main.asm';
/** The first routine's label, and an operand on that line. */
const LABEL = { line: 4, column: 1 };
const OPERAND = { line: 4, column: 15 };

/** All that the extension does for a key, up to the calls that show the result. */
function afterKey(text: string): Source {
  const request = { sources: [FILE], libraries: builtInLibraries() };
  const reader = () => memoryReader({ [FILE]: text });
  const source = new Workspace({ reader, requestsFor: () => [request], requestAlone: () => request }).source(FILE);
  if (!source) throw new Error('The source was not assembled.');
  linkageOf(text);
  problemsOf(source.program);
  inactiveLines(source);
  costOf(source, [{ first: LABEL.line, last: LABEL.line }]);
  return source;
}

const QUESTIONS: Record<string, (source: Source) => unknown> = {
  'a hover': (source) => hoverAt(source, OPERAND),
  completion: (source) => completionAt(source, OPERAND),
  'outline and folding': foldsOf,
  rename: (source) => rename(source, LABEL, 'other'),
};

export function* measure(): Iterable<Figure> {
  for (const [name, routine] of Object.entries(ROUTINES)) {
    const text = sourceOf(routine, LINES);
    // A mistake may make the assembler try a second dialect.
    const mistaken = `${text}\tcall\tcopy\n`;
    const [right, wrong, ...answers] = inTurn(11, [
      () => cpuSeconds(() => afterKey(text)),
      () => cpuSeconds(() => afterKey(mistaken)),
      ...Object.values(QUESTIONS).map((ask) => () => {
        const source = afterKey(text);
        return cpuSeconds(() => ask(source));
      }),
    ]).map((seconds) => seconds * 1000);
    yield { name: `${name} source, problems after a key`, value: right, unit: 'ms', atMost: 100 };
    yield { name: `${name} source, problems after a mistake`, value: wrong, unit: 'ms', atMost: 100 };
    for (const [at, question] of Object.keys(QUESTIONS).entries())
      yield { name: `${name} source, then ${question}`, value: answers[at], unit: 'ms' };
  }
}
