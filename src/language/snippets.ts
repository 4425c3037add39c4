// The editor would offer every snippet everywhere, so that a label named `fcb`, or `call print`, turned into one.

import SNIPPETS from '../../syntaxes/snippets.json';
import type { MnemonicSet } from '../asm';
import type { Suggestion } from './completion';
import { code } from './hover/markdown';

/** One that starts with a label or its own indentation needs the whole line. */
const STARTS_LINE = /^[\t$]/;

/** The snippets in some mnemonic sets. Those that need a whole line are offered only on one that `isBlank`. */
export function snippetsIn(sets: readonly MnemonicSet[], isBlank: boolean): Suggestion[] {
  return Object.entries(SNIPPETS).flatMap(([title, { prefix, description, body }]) => {
    const set = /\((Intel|Zilog)\)$/.exec(title)?.[1].toLowerCase();
    const [text, takesLine] = [body.join('\n'), STARTS_LINE.test(body[0])];
    if ((set && !sets.some((each) => each === set)) || (takesLine && !isBlank)) return [];
    const documentation = () => code(text.replace(/\$\{\d:([^}]*)\}|\$0|\\/g, '$1'));
    return { label: prefix, kind: 'snippet', detail: description, documentation, snippet: { text, takesLine } };
  });
}
