// Plans in words. `show` gives a path as the user should see it.

import { baseName } from '../asm/source/files';
import type { ModuleAddress } from '../asm/types';
import { mainOf } from './plan';
import type { Plan, Recipe } from './types';

type Show = (path: string) => string;

const hex = (address: number) => `${address.toString(16).toUpperCase().padStart(4, '0')}h`;

function placed(name: string, { code, data }: ModuleAddress = {}): string {
  return `${name}${code === undefined ? '' : ` at ${hex(code)}`}${data === undefined ? '' : ` with data at ${hex(data)}`}`;
}

/** Each thing that a recipe says, under what one of them and several are called. */
function aspectsOf(recipe: Partial<Recipe>, show: Show): { names: [string, string]; items: string[] }[] {
  const { sources = [], rsx = [], defines = {}, includePaths = [], addresses = {}, madeFiles = {}, assembler } = recipe;
  const modules = sources.length > 1 ? sources : Object.keys(addresses);
  return [
    { names: ['module', 'modules'], items: modules.map((file) => placed(baseName(file), addresses[file])) },
    { names: ['RSX', 'RSXs'], items: rsx.map(baseName) },
    {
      names: ['define', 'defines'],
      items: Object.entries(defines).map(([name, value]) => (value === true ? name : `${name}=${value}`)),
    },
    { names: ['include folder', 'include folders'], items: includePaths.map(show) },
    {
      names: ['file', 'files'],
      items: Object.entries(madeFiles).map(([name, parts]) => `${name} as ${parts.map(show).join(' + ')}`),
    },
    {
      names: ['assembler', 'assembler'],
      items: assembler ? [[assembler.name, ...(assembler.flags ?? [])].join(' ')] : [],
    },
  ];
}

function phrases(aspects: ReturnType<typeof aspectsOf>): string[] {
  return aspects
    .filter(({ items }) => items.length > 0)
    .map(({ names, items }) => `${names[Number(items.length > 1)]} ${items.join(', ')}`);
}

/** Text from a build file could hold codes that a terminal would act on. */
export const printable = (text: string) => text.replace(/[\x00-\x1f\x7f-\x9f\ue000-\ue002]/g, '?');

/** One line on what was taken from where; undefined if the file is built as it is. */
export function describePlan(plan: Plan, file: string, show: Show): string | undefined {
  const { recipe, buildFile, target, taken, found, otherTargets = [] } = plan;
  const [built, nearby] = [taken, found].map((part) => phrases(aspectsOf(part, show)));
  if (recipe.sources.length === 1 && recipe.sources[0] !== file)
    (target ? built : nearby).unshift(`main source ${show(recipe.sources[0])}`);
  const sentences = [
    buildFile &&
      built.length > 0 &&
      `From ${show(buildFile)}${target ? `, for ${target.name}` : ''}: ${built.join('; ')}.`,
    nearby.length > 0 && `From the files nearby: ${nearby.join('; ')}.`,
    otherTargets.length > 0 && `Other targets: ${otherTargets.join(', ')}.`,
  ];
  return printable(sentences.filter(Boolean).join(' ')) || undefined;
}

export interface Choice {
  readonly plan: Plan;
  /** The target, or else the main source. */
  readonly label: string;
  /** What it has that some of the others lack. */
  readonly difference: string;
  readonly origin: string;
}

/** A row for each plan, for the user to choose from. */
export function describeChoices(plans: readonly Plan[], show: Show): Choice[] {
  const all = plans.map(({ recipe }) => aspectsOf(recipe, show));
  // Modules of one name may be in different folders.
  const files = [...new Set(plans.flatMap(({ recipe }) => recipe.sources))];
  const nameOf = (file: string) =>
    files.some((other) => other !== file && baseName(other) === baseName(file)) ? show(file) : baseName(file);
  plans.forEach(
    ({ recipe: { sources, addresses } }, index) =>
      (all[index][0].items = sources.map((file) => placed(nameOf(file), addresses[file]))),
  );
  return plans.map((plan, index) => {
    const { recipe, buildFile, target, fails } = plan;
    const label = target?.name ?? show(mainOf(recipe));
    const own = all[index].map(({ names, items }, aspect) => {
      const distinct = items.filter((item) => all.some((other) => !other[aspect].items.includes(item)));
      const isReordered =
        aspect === 0 &&
        all.some(
          (other) => `${other[0].items}` !== `${items}` && `${other[0].items.toSorted()}` === `${items.toSorted()}`,
        );
      return {
        names,
        items: isReordered ? items : distinct.filter((item) => target || item !== nameOf(mainOf(recipe))),
      };
    });
    const difference = [...phrases(own), ...(fails ? ['has errors'] : [])].join('; ');
    const origin = `${target && buildFile ? `From ${show(buildFile)}` : 'From the files nearby'}: ${recipe.sources.map(nameOf).join(', ')}`;
    return { plan, label: printable(label), difference: printable(difference), origin: printable(origin) };
  });
}
