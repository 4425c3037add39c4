import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';

export interface Label {
  readonly name: string;
  readonly start: number;
  readonly hasColon: boolean;
  /** It has two colons. */
  readonly isPublic: boolean;
  /** The `.name` labels after it stay with the label before it. */
  readonly keepsScope?: boolean;
  /** It names a byte this far into the statement, or the instruction's operand. */
  readonly offset?: number | 'operand';
}

/**
 * Whose word a directive is, unless it is everyone's. `period` is MAC's and M80's, `extended` is everyone's but MAC's,
 * `modern` is the cross-assemblers', and `borrowed` is that of a few assemblers only.
 */
export type DirectiveGroup = 'period' | 'm80' | 'extended' | 'modern' | 'borrowed';

/** A directive, an instruction or a macro call. */
export interface Operation {
  /** Reads the operands, and acts. */
  run(asm: Assembly, line: Line, label: Label | undefined): void;
  /** The label is the name of what it defines. */
  readonly namesLabel?: boolean;
  /** It defines the label itself, after it has moved the location counter. */
  readonly placesLabel?: boolean;
  /** Any words may follow it. */
  readonly takesText?: boolean;
  /** It is read even in a false branch. */
  readonly isConditional?: boolean;
  /** It is known only so that its error can say why. */
  readonly isRefused?: boolean;
  readonly group?: DirectiveGroup;
}

export interface Directive extends Operation {
  /** Its spellings. Each is also accepted with a dot in front. */
  readonly names: readonly string[];
  readonly description: string;
}

export type Traits = Omit<Operation, 'run'>;

export function directive(names: string, description: string, run: Operation['run'], traits: Traits = {}): Directive {
  return { names: names.split(' '), description, run, ...traits };
}

export const M80: Traits = { group: 'm80' };
export const MODERN: Traits = { group: 'modern' };
export const EXTENDED: Traits = { group: 'extended' };
export const BORROWED: Traits = { group: 'borrowed' };
export const TEXT: Traits = { takesText: true };

/** A word that is not reserved may be a label with no colon. */
export function isReserved({ group }: Operation, reserved: readonly DirectiveGroup[]): boolean {
  return group === undefined || reserved.includes(group);
}

/** The directives of a dialect. */
export class DirectiveTable {
  private byName: Map<string, Directive> | undefined;

  /** A later directive takes a name from an earlier one. */
  constructor(private readonly list: readonly Directive[]) {}

  with(more: readonly Directive[]): DirectiveTable {
    return new DirectiveTable([...this.list, ...more]);
  }

  private get index(): ReadonlyMap<string, Directive> {
    return (this.byName ??= new Map(this.list.flatMap((entry) => entry.names.map((name) => [name, entry] as const))));
  }

  /** The directive with this upper-case name. */
  find(name: string): Directive | undefined {
    const { index } = this;
    return index.get(name) ?? ('.#$*'.includes(name[0]) && /^.\w/.test(name) ? index.get(name.slice(1)) : undefined);
  }

  /** Whether a directive has just this spelling, sign and all. */
  has(name: string): boolean {
    return this.index.has(name);
  }

  names(): Iterable<string> {
    return this.index.keys();
  }

  /** Each with the names that it still has. */
  all(): Directive[] {
    const kept = this.list.map((entry) => ({
      ...entry,
      names: entry.names.filter((name) => this.find(name) === entry),
    }));
    return kept.filter(({ names }) => names.length > 0);
  }
}
