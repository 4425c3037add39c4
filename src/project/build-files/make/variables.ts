// Make's variables, and the expansion of text that refers to them.

import type { Reading } from '../reading';
import { closingBracket } from '../text';
import { FUNCTIONS, substituted } from './functions';

export interface Assignment {
  readonly name: string;
  readonly operator: string;
  readonly value: string;
}

interface Variable {
  readonly value: string;
  /** It was set with `=`, and is expanded each time that it is used. */
  readonly isDeferred: boolean;
}

/** The index of the first of some characters that is not inside a `$(...)`; -1 if there is none. */
export function indexOutside(text: string, characters: string, from = 0): number {
  for (let at = from; at < text.length; at++) {
    if (text[at] === '$') at = text[at + 1] === '(' || text[at + 1] === '{' ? closingBracket(text, at + 1) : at + 1;
    else if (characters.includes(text[at])) return at;
  }
  return -1;
}

function argumentsIn(text: string, most: number): string[] {
  const args = [];
  let start = 0;
  for (let comma; args.length < most - 1 && (comma = indexOutside(text, ',', start)) >= 0; start = comma + 1)
    args.push(text.slice(start, comma));
  return [...args, text.slice(start)];
}

export class Scope {
  private readonly variables = new Map<string, Variable>();

  constructor(
    readonly reading: Reading,
    /** Where make is run. */
    readonly folder: string,
    /** Reads text as lines of the Makefile, for `$(eval)`. */
    readonly evaluate: (text: string) => void,
    private readonly parent?: Scope,
  ) {}

  /** A scope inside this one, with some more variables. */
  with(values: Iterable<readonly [string, string]> = []): Scope {
    const scope = new Scope(this.reading, this.folder, this.evaluate, this);
    for (const [name, value] of values) scope.variables.set(name, { value, isDeferred: false });
    return scope;
  }

  lookUp(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.parent?.lookUp(name);
  }

  assign({ name, operator, value }: Assignment): void {
    const old = this.lookUp(name);
    if (operator === '?=' && old) return;
    const isDeferred = operator === '+=' ? (old?.isDeferred ?? true) : operator === '=' || operator === '?=';
    const text = isDeferred ? value : this.expand(operator === '!=' ? `$(shell ${value})` : value);
    const whole = operator === '+=' && old?.value ? `${old.value} ${text}` : text;
    this.variables.set(name, { value: whole, isDeferred });
  }

  valueOf(name: string): string {
    const variable = this.lookUp(name);
    return variable?.isDeferred ? this.expand(variable.value) : (variable?.value ?? '');
  }

  expand(text: string): string {
    if (!this.reading.counted(text).includes('$')) return text;
    return this.reading.nested('variables', () => {
      let [result, at] = ['', 0];
      for (let sign; (sign = text.indexOf('$', at)) >= 0;) {
        const next = text.charAt(sign + 1);
        const end = next === '(' || next === '{' ? closingBracket(text, sign + 1) : sign + 1;
        const value =
          end > sign + 1 ? this.reference(text.slice(sign + 2, end)) : next === '$' ? next : this.valueOf(next);
        result += text.slice(at, sign) + this.reading.counted(value);
        at = end + 1;
      }
      return result + text.slice(at);
    });
  }

  private reference(text: string): string {
    const [head, name] = /^([a-z-]+)\s+/.exec(text) ?? [];
    const known = FUNCTIONS.get(name ?? '');
    if (head && known) {
      const args = argumentsIn(text.slice(head.length), known.arity);
      while (args.length < Math.min(known.arity, 3)) args.push('');
      return known.apply(known.isLazy ? args : args.map((each) => this.expand(each)), this);
    }
    const whole = this.expand(text);
    const [, variable, from, to] = /^([^:]*):([^=]*)=(.*)/s.exec(whole) ?? [];
    if (variable === undefined) return this.valueOf(whole);
    const wild = from.includes('%') ? '' : '%';
    return substituted(wild + from, wild + to, this.valueOf(variable), this);
  }
}
