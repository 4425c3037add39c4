import { DebugError } from '../debug-error';

export type Token =
  | { kind: 'number'; text: string; value: number }
  | { kind: 'name' | 'operator'; text: string }
  | { kind: 'end'; text: '' };

const NUMBER_FORMS: [pattern: RegExp, radix: number][] = [
  [/^(?:0x|&h|[$#])([\da-f]+)$/i, 16],
  [/^([\da-f]+)h$/i, 16],
  [/^(?:0b|%)([01]+)$/i, 2],
  [/^([01]+)b$/i, 2],
  [/^(?:0o|&o)([0-7]+)$/i, 8],
  [/^([0-7]+)[oq]$/i, 8],
  [/^(\d+)d?$/i, 10],
];

const SPACE = /\s*/y;
const NUMBER = /\d[\w$]*|[$#][\da-f]+(?![\w$?@.])/iy;
/** These forms begin with an operator's character, so they are numbers only where a value is due. */
const PREFIXED_NUMBER = /%[01]+\b|&h[\da-f]+\b|&o[0-7]+\b/iy;
const NAME = /(?:af|bc|de|hl|[a-fhl])'|[a-z_?@.$][\w?@.$]*/iy;
const CHARACTERS = /'(?:[^']|'')*'|"(?:[^"\\]|\\.)*"/y;
const OPERATOR = /<<|>>|<=|>=|==|!=|<>|&&|\|\||[-+*/%&|^~!<>=?:()[\],]/y;

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', e: '\x1b', 0: '\0' };

function numberValue(text: string): number {
  // Digital Research's assemblers allow $ between digits, and modern ones _.
  const digits = text[0] + text.slice(1).replace(/[$_]/g, '');
  for (const [pattern, radix] of NUMBER_FORMS) {
    const match = pattern.exec(digits);
    if (!match) continue;
    const value = parseInt(match[1], radix);
    if (!Number.isSafeInteger(value)) throw new DebugError(`The number ${text} is too large.`);
    return value;
  }
  const hint = /^[\da-f]+$/i.test(digits) ? ` For hexadecimal, write ${text}H or 0x${text}.` : '';
  throw new DebugError(`${text} is not a number.${hint}`);
}

function characterValue(text: string): number {
  const inner = text.slice(1, -1);
  const characters =
    text[0] === "'" ? inner.replaceAll("''", "'") : inner.replace(/\\(.)/g, (_, c: string) => ESCAPES[c] ?? c);
  if (!/^[\0-\xff]{1,2}$/.test(characters)) throw new DebugError(`${text} must hold one or two 8-bit characters.`);
  return [...characters].reduce((value, character) => value * 256 + character.charCodeAt(0), 0);
}

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let position = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const text = pattern.exec(source)?.[0];
    position += text?.length ?? 0;
    return text;
  };
  for (take(SPACE); position < source.length; take(SPACE)) {
    const last = tokens.at(-1);
    const valueDue = !last || (last.kind === 'operator' && !')]'.includes(last.text));
    let text: string | undefined;
    if ((text = take(NUMBER) ?? (valueDue ? take(PREFIXED_NUMBER) : undefined))) {
      tokens.push({ kind: 'number', text, value: numberValue(text) });
    } else if ((text = take(CHARACTERS))) {
      tokens.push({ kind: 'number', text, value: characterValue(text) });
    } else if ((valueDue || source[position] !== '?') && (text = take(NAME))) {
      tokens.push({ kind: 'name', text });
    } else if ((text = take(OPERATOR))) {
      tokens.push({ kind: 'operator', text });
    } else {
      const character = source[position];
      if (`'"`.includes(character)) throw new DebugError(`The closing ${character} is missing.`);
      throw new DebugError(`${JSON.stringify(character)} cannot be used in an expression.`);
    }
  }
  return [...tokens, { kind: 'end', text: '' }];
}
