// Statements that give away the assembler that a source was written for.

import type { Sketch } from '../source/sketch';

/**
 * By operations, separated by blanks: what the operands must match, in upper case and with strings emptied. `*` is any
 * operation, and `.LABEL` any statement whose label starts with a dot.
 */
export type SignList = Readonly<Record<string, RegExp | true>>;

export interface Signs {
  /** No other assembler has these. */
  readonly sure?: SignList;
  /** With these it is the first choice. */
  readonly likely?: SignList;
  /** With these it may have been meant, so its bytes are compared. */
  readonly rival?: SignList;
  /** With these it is tried if the first choice finds errors. */
  readonly fallback?: SignList;
}

export type Strength = keyof Signs;

/** Strongest first. */
export const STRENGTHS: readonly Strength[] = ['sure', 'likely', 'rival', 'fallback'];

interface Sign<Owner> {
  readonly owner: Owner;
  readonly strength: Strength;
  readonly operands: RegExp | true;
}

export type SignIndex<Owner> = ReadonlyMap<string, readonly Sign<Owner>[]>;

export function indexSigns<Owner extends { evidence: { signs?: Signs } }>(owners: readonly Owner[]): SignIndex<Owner> {
  const index = new Map<string, Sign<Owner>[]>();
  for (const owner of owners) {
    for (const strength of STRENGTHS) {
      for (const [words, operands] of Object.entries(owner.evidence.signs?.[strength] ?? {})) {
        for (const word of words.split(' '))
          index.set(word, [...(index.get(word) ?? []), { owner, strength, operands }]);
      }
    }
  }
  return index;
}

/** The strongest sign of each assembler that a source shows, with the first statement that shows it. */
export class SignsSeen<Owner> {
  readonly strongest = new Map<Owner, { strength: Strength; sketch: Sketch }>();
  isSure = false;
  private readonly ofAnyOperation: readonly Sign<Owner>[] | undefined;

  constructor(private readonly index: SignIndex<Owner>) {
    this.ofAnyOperation = index.get('*');
  }

  weigh(sketch: Sketch): void {
    const { label, operation, operands } = sketch;
    this.match(this.index.get(operation), sketch);
    if (operands !== '') this.match(this.ofAnyOperation, sketch);
    if (label[0] === '.' || (sketch.startsLine && operation[0] === '.')) this.match(this.index.get('.LABEL'), sketch);
  }

  withStrength(wanted: Strength): Owner[] {
    return [...this.strongest].flatMap(([owner, { strength }]) => (strength === wanted ? [owner] : []));
  }

  private match(signs: readonly Sign<Owner>[] | undefined, sketch: Sketch): void {
    if (!signs) return;
    for (const { owner, strength, operands } of signs) {
      if (operands !== true && !operands.test(sketch.operands)) continue;
      this.isSure ||= strength === 'sure';
      const known = this.strongest.get(owner)?.strength;
      if (!known || STRENGTHS.indexOf(strength) < STRENGTHS.indexOf(known))
        this.strongest.set(owner, { strength, sketch });
    }
  }
}
