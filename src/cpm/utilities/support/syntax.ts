/** The syntax that most utilities share: `WORD WORD,WORD[OPTION, NO OPTION, NAME=VALUE, NAME=(A,B)]`. */
import { driveNumber } from '../../ascii';
import { refuse } from './refusal';

export interface Option {
  readonly name: string;
  readonly values?: readonly string[];
}

export interface Word {
  /** `=` is a word of its own. Empty if the tail starts with options. */
  readonly text: string;
  readonly options: Option[];
}

/** The last closing bracket may be left out. */
export function readWords(tail: string): Word[] {
  const words: Word[] = [];
  for (const [text, inside] of tail.matchAll(/\[([^\]]*)\]?|=|[^\s,=[]+/g)) {
    if (inside === undefined || words.length === 0) words.push({ text: inside === undefined ? text : '', options: [] });
    if (inside !== undefined) words[words.length - 1].options.push(...splitOptions(inside));
  }
  return words;
}

function splitOptions(text: string): Option[] {
  const found = text.replace(/\bNO\s+/g, 'NO').matchAll(/([^\s,][^\s,=]*)(?:\s*=\s*(?:\(([^)]*)\)?|([^\s,]*)))?/g);
  return [...found].map(([, name, list, value]) => ({
    name,
    values: (list ?? value)?.split(/[\s,]+/).filter(Boolean),
  }));
}

/** The one of `names` that `given` spells out or starts. */
export function expand<Name extends string>(given: string, names: readonly Name[], what: string): Name {
  const exact = names.find((name) => name === given || name === `${given}=`);
  const [only, ...others] = exact ? [exact] : names.filter((name) => given && name.startsWith(given));
  const list = (some: readonly string[]) => some.join(', ').replaceAll('=', '');
  if (!only) refuse(`The ${what} ${given} is not supported.${names.length > 0 ? ` Use ${list(names)}.` : ''}`);
  if (others.length > 0) refuse(`The ${what} ${given} could be any of ${list([only, ...others])}.`);
  return only;
}

/** Each option by its full name, with its values. A name that ends in `=` takes values, and no other does. */
export function listOptions<Name extends string>(
  words: readonly Word[],
  names: readonly Name[],
): [Name, readonly string[]][] {
  return words
    .flatMap((word) => word.options)
    .map(({ name: given, values }) => {
      const name = expand(given, names, 'option');
      if (name.endsWith('=') && !values) refuse(`The option ${name} needs a value.`);
      if (!name.endsWith('=') && values) refuse(`The option ${name} takes no value.`);
      return [name, values ?? []];
    });
}

export class Options<Name extends string> {
  private readonly given: Map<Name, readonly string[]>;

  constructor(words: readonly Word[], names: readonly Name[]) {
    this.given = new Map(listOptions(words, names));
  }

  get names(): Name[] {
    return [...this.given.keys()];
  }

  has(name: Name): boolean {
    return this.given.has(name);
  }

  values(name: Name): readonly string[] | undefined {
    return this.given.get(name);
  }

  value(name: Name): string | undefined {
    return this.values(name)?.join(',');
  }

  /** True for `yes`, false for its opposite `no`, and undefined for neither. */
  either(yes: Name, no: Name): boolean | undefined {
    if (this.has(yes) && this.has(no)) refuse(`${yes} and ${no} cannot be given together.`);
    return this.has(yes) || this.has(no) ? this.has(yes) : undefined;
  }

  /** For an option whose value is ON or OFF. */
  isOn(name: Name): boolean | undefined {
    const value = this.value(name);
    if (value !== undefined && value !== 'ON' && value !== 'OFF') refuse(`${name}${value} must be ON or OFF.`);
    return value === undefined ? undefined : value === 'ON';
  }
}

/** The words' texts, of which there may be no more than `most`. */
export function operands(words: readonly Word[], most = Infinity): string[] {
  const texts = words.map((word) => word.text).filter(Boolean);
  if (texts.length > most) refuse(`${texts[most]} was not expected here.`);
  return texts;
}

/** The operands of a command that has no options. */
export function plainOperands(tail: string, most?: number): string[] {
  const words = readWords(tail);
  listOptions(words, []);
  return operands(words, most);
}

export function readNumber(text: string, what: string, least: number, most: number): number {
  const value = /^\d+$/.test(text) ? Number(text) : NaN;
  return value >= least && value <= most ? value : refuse(`${what} must be ${least} to ${most}, not "${text}".`);
}

export function parseHex(text: string): number | undefined {
  return /^0?[\dA-F]{1,4}H?$/i.test(text) ? parseInt(text, 16) : undefined;
}

/** `B` or `B:`, as 1. */
export function readDrive(text: string): number {
  return /^[A-P]:?$/.test(text) ? driveNumber(text) : refuse(`"${text}" is not a drive.`);
}
