// Puts the three kinds of evidence together: what the user states, then the build file, then the files nearby.

import { isObjectFile } from '../asm/link/load';
import { baseName } from '../asm/source/files';
import { bareName } from './file-kinds';
import { ProjectError, type Addresses, type Plan, type Recipe, type Stated } from './types';

/** The source that stands for a program: its first, since a REL file may be linked before it. */
export function mainOf({ sources }: Pick<Recipe, 'sources'>): string {
  return sources.find((file) => !isObjectFile(file)) ?? sources[0];
}

/** Equal for two ways to build the same thing, whatever tools they use. */
export function substance({ sources, rsx, defines, includePaths, addresses, madeFiles = {} }: Recipe): string {
  return JSON.stringify([sources, rsx, Object.entries(defines).sort(), includePaths, addresses, madeFiles]);
}

/** Addresses by the paths of their modules, each of which may be named by its path, its name or its name's stem. */
export function addressesFor(sources: readonly string[], stated: Addresses = {}): Addresses {
  const entries = Object.entries(stated).map(([name, address]) => {
    const wanted = baseName(name).toLowerCase();
    const alike = sources.filter((file) =>
      [baseName(file), bareName(file)].some((each) => each.toLowerCase() === wanted),
    );
    const module = sources.includes(name) ? name : alike.length === 1 ? alike[0] : undefined;
    if (module) return [module, address];
    throw new ProjectError(
      `An address is given for ${baseName(name)}, which is not one of the modules: ${sources.map(baseName).join(', ')}.`,
    );
  });
  return Object.fromEntries(entries);
}

function only<Value>(
  record: Readonly<Record<string, Value>> = {},
  test: (key: string) => boolean,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).filter(([key]) => test(key)));
}

/** Leaves out of `taken` and `found` whatever is overruled, so that they tell what was used. */
export function planFrom(evidence: Omit<Plan, 'recipe'>, main: string, stated: Stated): Plan {
  const isStated = (name: string) =>
    Object.keys(stated.defines ?? {}).some((each) => each.toUpperCase() === name.toUpperCase());
  const unlessStated = (part: Partial<Recipe>): Partial<Recipe> => ({
    ...part,
    sources: stated.modules ? undefined : part.sources,
    rsx: stated.rsx ? undefined : part.rsx,
    defines: only(part.defines, (name) => !isStated(name)),
    includePaths: part.includePaths?.filter((folder) => !stated.includePaths?.includes(folder)),
  });
  const [given, found] = [unlessStated(evidence.taken), unlessStated(evidence.found)];
  const sources = stated.modules ? [main, ...stated.modules] : (found.sources ?? given.sources ?? [main]);
  // Of several programs that fit, only some may have the module that an address is for.
  const isHere = (name: string) =>
    sources.some((file) => bareName(file).toLowerCase() === bareName(name).toLowerCase());
  const addresses = addressesFor(sources, only(stated.addresses, isHere));
  const taken = {
    ...given,
    addresses: only(given.addresses, (file) => sources.includes(file) && !Object.hasOwn(addresses, file)),
  };
  const recipe: Recipe = {
    sources,
    rsx: stated.rsx ?? taken.rsx ?? found.rsx ?? [],
    defines: { ...taken.defines, ...stated.defines },
    includePaths: [stated, taken, found].flatMap((part) => part.includePaths ?? []),
    addresses: { ...taken.addresses, ...addresses },
    madeFiles: taken.madeFiles,
    assembler: taken.assembler,
    linker: taken.linker,
    dialect: stated.dialect,
  };
  return { ...evidence, taken, found, recipe };
}

/** What must be stated of a plan's main source for the search to come to that plan and no other. */
export function answerFor({ recipe, buildFile, target, found }: Plan) {
  const program = mainOf(recipe);
  return {
    program,
    ...(target && { buildFile, target: target.name }),
    ...((found.sources?.length ?? 0) > 1 && { modules: recipe.sources.filter((file) => file !== program) }),
    ...((found.rsx?.length ?? 0) > 0 && { rsx: [...recipe.rsx] }),
    ...((found.includePaths?.length ?? 0) > 0 && { includePaths: found.includePaths }),
  };
}
