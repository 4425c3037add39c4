// A shell's words to the arguments of a command: quotes, variables, substitutions and wildcards.

import { baseName } from '../../../asm/source/files';
import { UNKNOWN, type Reading } from '../reading';
import { matchesWildcard } from '../wildcard';
import { endOfPart, tokensOf } from './syntax';

export interface ShellState {
  readonly reading: Reading;
  readonly variables: Map<string, string>;
  /** From `$0` on. */
  args: readonly string[];
  folder: string;
}

/** Between the fields that an unquoted expansion gives. */
const GAP = '\ue002';

/** `${name%pattern}` and its three relatives. */
function trimmed(value: string, operator: string, pattern: string, reading: Reading): string {
  const fromEnd = operator[0] === '%';
  for (let step = 0; step <= value.length; step++) {
    const length = operator.length === 2 ? value.length - step : step;
    const cut = fromEnd ? value.length - length : length;
    reading.spend(length * pattern.length);
    if (matchesWildcard(pattern, fromEnd ? value.slice(cut) : value.slice(0, cut)))
      return fromEnd ? value.slice(0, cut) : value.slice(cut);
  }
  return value;
}

function parameter(text: string, state: ShellState): string {
  const [, name, operator, operand] =
    /^(\w+|[@*#?])(?:\[[@*0]\])?(:?[-=+?]|%%?|##?|\/\/?|\^\^|,,|$)(.*)/s.exec(text) ?? [];
  if (name === undefined) return UNKNOWN;
  const { args, variables, reading } = state;
  const rest = args.slice(1).join(GAP);
  const special = new Map([
    ['@', rest],
    ['*', rest],
    ['#', `${args.length - 1}`],
    ['?', '0'],
    ['BASH_SOURCE', args[0]],
  ]);
  const own =
    name === 'PWD' ? reading.spelled(state.folder) : /^\d/.test(name) ? args[Number(name)] : variables.get(name);
  const value = special.get(name) ?? own ?? '';
  const other = () => expandText(operand, state);
  if (operator.endsWith('=') && value === '') variables.set(name, other());
  if (/[-=]/.test(operator)) return value || other();
  if (operator.endsWith('+')) return value && other();
  if (/[%#]/.test(operator)) return trimmed(value, operator, other(), reading);
  if (operator[0] === '/') {
    const [from, to = ''] = other().split('/');
    return value[operator === '/' ? 'replace' : 'replaceAll'](from, () => reading.counted(to));
  }
  return operator === '^^' ? value.toUpperCase() : operator === ',,' ? value.toLowerCase() : value;
}

/** What a command would print, for the few that only work on names. */
export function outputOf(command: string, state: ShellState): string {
  const tokens = tokensOf(state.reading.counted(command)).filter((token) => !token.startsWith('>'));
  if (tokens[0] === 'cd' && tokens.at(-1) === 'pwd')
    return state.reading.spelled(state.reading.entered(state.folder, expandText(tokens[1], state)));
  if (tokens.some((token) => /^[;&|(]/.test(token))) return UNKNOWN;
  const [name, ...args] = expandWords(tokens, state).filter((word) => !word.startsWith('-'));
  const [path = '', suffix] = args;
  const last = baseName(path);
  switch (name) {
    case 'pwd':
      return state.reading.spelled(state.folder);
    case 'basename':
      return suffix && last.endsWith(suffix) ? last.slice(0, -suffix.length) : last;
    case 'dirname':
      return path.slice(0, Math.max(0, path.length - last.length - 1)) || '.';
    case 'echo':
    case 'ls':
    case 'which':
    case 'command':
    case 'realpath':
    case 'readlink':
      return args.join(' ');
    default:
      return UNKNOWN;
  }
}

function expand(text: string, state: ShellState, isQuoted: boolean): string {
  const { reading } = state;
  const fields = (value: string) => reading.counted(isQuoted ? value : value.replace(/\s+/g, GAP));
  const variable = /\$([A-Za-z_]\w*|[\d@*#?])/y;
  return reading.nested('substitutions', () => {
    let result = '';
    for (let at = 0; at < text.length;) {
      variable.lastIndex = at;
      const name = text[at] === '$' ? variable.exec(text)?.[1] : undefined;
      const end = name ? variable.lastIndex : isQuoted && /['"]/.test(text[at]) ? at + 1 : endOfPart(text, at);
      const [first, inside] = [text[at], text.slice(at + 1, end - 1)];
      if (name) result += fields(parameter(name, state));
      else if (end === at + 1) result += first;
      // In a Makefile for Windows, a backslash is between the names of a path.
      else if (first === '\\')
        result += /[\w.]/.test(text[at + 1] ?? '') ? text.slice(at, end) : text.slice(at + 1, end).replace('\n', '');
      else if (first === "'") result += inside;
      else if (first === '"') result += expand(inside, state, true);
      else if (first === '`') result += fields(outputOf(inside, state));
      else result += fields(inside[0] === '(' ? outputOf(inside.slice(1), state) : parameter(inside.slice(1), state));
      at = end;
    }
    return result;
  });
}

/** A word that stays one, as the value of an assignment does. */
export function expandText(word: string, state: ShellState): string {
  return expand(word, state, false).replaceAll(GAP, ' ');
}

export function expandWords(words: readonly string[], state: ShellState): string[] {
  return words.flatMap((word) => {
    const text = expand(word, state, false);
    const isArray = /^"\$\{\w+\[@\]\}"$/.test(word);
    if (text === '' && /^['"]/.test(word) && !isArray && word !== '"$@"') return [''];
    return text.split(isArray ? ' ' : GAP).flatMap((field) => {
      const matches = /[*?]/.test(field) && !/^['"]/.test(word) ? state.reading.glob(state.folder, field) : [];
      return matches.length > 0 ? matches : field === '' ? [] : [field];
    });
  });
}
