import { CONDITIONAL_DIRECTIVES } from './conditionals';
import { CONTROL_DIRECTIVES } from './controls';
import { DATA_DIRECTIVES } from './data';
import { DEFINITION_DIRECTIVES } from './definitions';
import { INCLUSION_DIRECTIVES } from './inclusion';
import { MACRO_DIRECTIVES } from './macros';
import { MESSAGE_DIRECTIVES } from './messages';
import { PLACEMENT_DIRECTIVES } from './placement';
import { REPEAT_DIRECTIVES } from './repeats';
import { STRUCTURE_DIRECTIVES } from './structures';
import { DirectiveTable, type Directive } from './types';

/** Those that every dialect accepts. */
export function directives(): Directive[] {
  return [
    ...DATA_DIRECTIVES,
    ...DEFINITION_DIRECTIVES,
    ...STRUCTURE_DIRECTIVES,
    ...PLACEMENT_DIRECTIVES,
    ...CONDITIONAL_DIRECTIVES,
    ...MACRO_DIRECTIVES,
    ...REPEAT_DIRECTIVES,
    ...INCLUSION_DIRECTIVES,
    ...MESSAGE_DIRECTIVES,
    ...CONTROL_DIRECTIVES,
  ];
}

export const COMMON_DIRECTIVES = new DirectiveTable(directives());
