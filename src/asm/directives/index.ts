import { CONDITIONAL_DIRECTIVES } from './conditionals';
import { CONTROL_DIRECTIVES } from './controls';
import { DATA_DIRECTIVES } from './data';
import { DEFINITION_DIRECTIVES } from './definitions';
import { INCLUSION_DIRECTIVES } from './inclusion';
import { MACRO_DIRECTIVES } from './macros';
import { PLACEMENT_DIRECTIVES } from './placement';
import { STRUCTURE_DIRECTIVES } from './structures';
import type { Directive } from './types';

export function directives(): Directive[] {
  return [
    ...DATA_DIRECTIVES,
    ...DEFINITION_DIRECTIVES,
    ...STRUCTURE_DIRECTIVES,
    ...PLACEMENT_DIRECTIVES,
    ...CONDITIONAL_DIRECTIVES,
    ...MACRO_DIRECTIVES,
    ...INCLUSION_DIRECTIVES,
    ...CONTROL_DIRECTIVES,
  ];
}

export function directiveNames(): string[] {
  return directives().flatMap(({ names }) => names);
}

let byName: Map<string, Directive> | undefined;

/** The directive with this upper-case name. */
export function findDirective(name: string): Directive | undefined {
  byName ??= new Map(directives().flatMap((entry) => entry.names.map((each) => [each, entry] as const)));
  return byName.get(name) ?? (/^[.#$*]/.test(name) ? byName.get(name.slice(1)) : undefined);
}
