// GNU make's functions. `$(shell)` runs nothing: its value is unknown, but for a few commands that work on names.

import { outputOf } from '../shell/expansion';
import { wordsOf } from '../text';
import { folderPart, stemIn, suffixOf, withStem } from './patterns';
import type { Scope } from './variables';

interface MakeFunction {
  readonly arity: number;
  /** It expands its arguments itself, as it needs them. */
  readonly isLazy?: boolean;
  apply(args: string[], scope: Scope): string;
}

function eachWord(text: string, scope: Scope, change: (word: string, index: number) => string): string {
  const changed = wordsOf(text).map((word, index) => scope.reading.counted(change(word, index)));
  return changed.filter((word) => word !== '').join(' ');
}

export function substituted(from: string, to: string, text: string, scope: Scope): string {
  return eachWord(text, scope, (word) => {
    const stem = stemIn(from, word);
    return stem === undefined ? word : withStem(to, stem);
  });
}

function filter(keeps: boolean): MakeFunction {
  return strict(2, ([text, list], scope) => {
    const patterns = wordsOf(text);
    return eachWord(list, scope, (word) => {
      scope.reading.spend(patterns.length);
      return patterns.some((pattern) => stemIn(pattern, word) !== undefined) === keeps ? word : '';
    });
  });
}

function strict(arity: number, apply: MakeFunction['apply']): MakeFunction {
  return { arity, apply };
}

const lazy = (arity: number, apply: MakeFunction['apply']): MakeFunction => ({ arity, apply, isLazy: true });
const onWords = (change: (word: string) => string) => strict(1, ([text], scope) => eachWord(text, scope, change));
const absolute = strict(1, ([text], scope) =>
  eachWord(text, scope, (word) => scope.reading.spelled(scope.reading.path(scope.folder, word))),
);
const silent = lazy(1, () => '');

export const FUNCTIONS = new Map<string, MakeFunction>(
  Object.entries({
    subst: strict(3, ([from, to, text], { reading }) =>
      from === '' ? text : text.replaceAll(from, () => reading.counted(to)),
    ),
    patsubst: strict(3, ([from, to, text], scope) => substituted(from.trim(), to.trim(), text, scope)),
    strip: onWords((word) => word),
    findstring: strict(2, ([wanted, text]) => (text.includes(wanted) ? wanted : '')),
    filter: filter(true),
    'filter-out': filter(false),
    sort: strict(1, ([text]) => [...new Set(wordsOf(text))].sort().join(' ')),
    word: strict(2, ([index, text]) => wordsOf(text)[Number(index) - 1] ?? ''),
    wordlist: strict(3, ([first, last, text]) =>
      wordsOf(text)
        .slice(Number(first) - 1, Number(last))
        .join(' '),
    ),
    words: strict(1, ([text]) => `${wordsOf(text).length}`),
    firstword: strict(1, ([text]) => wordsOf(text).at(0) ?? ''),
    lastword: strict(1, ([text]) => wordsOf(text).at(-1) ?? ''),
    dir: onWords((word) => folderPart(word) || './'),
    notdir: onWords((word) => word.slice(folderPart(word).length)),
    suffix: onWords(suffixOf),
    basename: onWords((word) => word.slice(0, word.length - suffixOf(word).length)),
    addprefix: strict(2, ([prefix, text], scope) => eachWord(text, scope, (word) => prefix.trim() + word)),
    addsuffix: strict(2, ([suffix, text], scope) => eachWord(text, scope, (word) => word + suffix.trim())),
    join: strict(2, ([heads, text], scope) => {
      const tails = wordsOf(text);
      return eachWord(heads, scope, (word, index) => word + (tails[index] ?? ''));
    }),
    wildcard: strict(1, ([text], scope) =>
      eachWord(text, scope, (word) => scope.reading.glob(scope.folder, word).join(' ')),
    ),
    abspath: absolute,
    realpath: absolute,
    if: lazy(3, ([condition, then, otherwise], scope) =>
      scope.expand(scope.expand(condition).trim() ? then : otherwise),
    ),
    or: lazy(Infinity, (args, scope) => args.reduce((value, each) => value || scope.expand(each).trim(), '')),
    and: lazy(Infinity, (args, scope) =>
      args.filter(Boolean).every((each) => scope.expand(each).trim()) ? scope.expand(args.findLast(Boolean) ?? '') : '',
    ),
    foreach: lazy(3, ([name, list, body], scope) =>
      eachWord(scope.expand(list), scope, (word) => scope.with([[name.trim(), word]]).expand(body)),
    ),
    call: strict(Infinity, (args, scope) =>
      scope.with(args.map((value, index) => [`${index}`, value])).valueOf(args[0].trim()),
    ),
    eval: strict(1, ([text], scope) => (scope.evaluate(text), '')),
    value: strict(1, ([name], scope) => scope.lookUp(name)?.value ?? ''),
    origin: strict(1, ([name], scope) => (scope.lookUp(name) ? 'file' : 'undefined')),
    shell: strict(1, ([command], { reading, folder }) =>
      outputOf(command, { reading, variables: new Map(), args: ['sh'], folder }),
    ),
    error: silent,
    warning: silent,
    info: silent,
  }),
);
