// Looks through the project for the files that a program includes and the assembler would not find.

import type { Diagnostic } from '../asm/types';
import { printable } from './describe';
import { bareName } from './file-kinds';
import { SEARCH_LIMITS } from './limits';
import { mainOf, planFrom } from './plan';
import { least } from './prefer';
import type { Search } from './search';
import type { Plan } from './types';

const mentions = ({ severity, text }: Diagnostic, name: string) =>
  severity === 'error' &&
  /include|maclib|incbin/i.test(text) &&
  text.toUpperCase().includes(bareName(name).toUpperCase());

/** The plan, with each choice of folders that would supply what it lacks. */
export function withIncludeFolders(plan: Plan, search: Search, depth = 0): Plan[] {
  const { recipe, found } = plan;
  if (depth === SEARCH_LIMITS.includeFolders) return [plan];
  const all = [...recipe.sources, ...recipe.rsx].flatMap((file) => search.outline(file, recipe).missing);
  const missing = [...new Map(all.map((each) => [each.name, each])).values()].slice(0, SEARCH_LIMITS.includeFolders);
  const sought = missing
    .map(({ name, extensions }) => ({
      name,
      ...search.around.foldersWith(
        extensions.map((each) => name + each),
        mainOf(recipe),
      ),
    }))
    .filter(({ folders, isCut }) => folders.length > 0 || isCut);
  if (sought.length === 0) return [plan];
  // It may be built in, or under a condition that is false. Only a build can tell.
  const { output, diagnostics } = search.trial(recipe);
  if (output) return [plan];
  const named = sought.filter(({ name }) => diagnostics.some((each) => mentions(each, name)));
  for (const { name, folders, isCut } of named.length > 0 ? named : sought) {
    if (isCut && named.length > 0)
      search.around.warnings.add(
        `Only the ${SEARCH_LIMITS.folders} nearest folders were searched for ${printable(name)}. If it is in another, name that as an include folder.`,
      );
    const plans: Plan[] = [];
    for (const folder of folders.filter((each) => !recipe.includePaths.includes(each))) {
      if (search.trialCount >= SEARCH_LIMITS.trials) break;
      const more = { ...plan, found: { ...found, includePaths: [...(found.includePaths ?? []), folder] } };
      plans.push(...withIncludeFolders(planFrom(more, mainOf(recipe), search.stated), search, depth + 1));
    }
    const working = plans.filter((each) => search.trial(each.recipe).output);
    if (working.length > 0) return working;
    if (named.length > 0 && plans.length > 0)
      return least(plans, (each) => search.trial(each.recipe).diagnostics.length);
  }
  return [plan];
}
