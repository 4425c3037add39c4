import { grouped } from '../asm/grouped';
import { baseName } from '../asm/source/files';
import { isLibraryPath, isTestPath } from './file-kinds';
import { withIncludeFolders } from './include-folders';
import { SEARCH_LIMITS } from './limits';
import { Neighbourhood, programsAndRsxs, type Modules } from './neighbourhood';
import { addressesFor, mainOf, planFrom, substance } from './plan';
import { least } from './prefer';
import { Search } from './search';
import { Targets } from './targets';
import type { Plan, Recipe, SearchOptions, SearchResult } from './types';

const NO_EVIDENCE = { taken: {}, found: {}, warnings: [] };

class Finder extends Search {
  private readonly targets = new Targets(this);

  /** A test is a file's program only where there is no other, and so is left out at first. */
  private nearby<Item>(file: string, ask: (neighbourhood: Neighbourhood) => Item[], recipe?: Recipe): Item[] {
    const all = this.around.sources(file);
    const others = all.filter((each) => each === file || !isTestPath(each));
    for (const files of others.length < all.length ? [others, all] : [all]) {
      const neighbourhood = new Neighbourhood(files, (each) => this.outline(each, recipe), this.files.folderOf);
      const answer = ask(neighbourhood);
      if (neighbourhood.isCut)
        this.around.warnings.add(
          `The modules near ${baseName(file)} can be linked in more ways than were tried. If yours is not among them, name the modules yourself.`,
        );
      if (answer.length > 0) return answer;
    }
    return [];
  }

  /** Whether a file that the user has named as the program can be one. */
  private standsAlone(file: string): boolean {
    const { hasStart, hasBytes, publics, externals, isRsx } = this.outline(file);
    if (!this.options.isProgram || isLibraryPath(file) || isRsx || externals.size > 0) return false;
    if (hasStart) return true;
    return (
      hasBytes && publics.size === 0 && this.trial(planFrom(NO_EVIDENCE, file, this.stated).recipe).output !== undefined
    );
  }

  /** The RSXs of a folder belong to its program, if it has just one. */
  private rsxsBeside(file: string): string[] {
    const beside = this.around
      .sourcesBeside(file)
      .filter((each) => !isTestPath(each) && !this.outline(file).includes.has(each));
    const { programs, rsxs } = programsAndRsxs([...new Set([file, ...beside])], (each) => this.outline(each), 2);
    return programs.length === 1 && programs[0] === file ? rsxs : [];
  }

  private modulesFor(file: string): Modules[] {
    if (this.stated.modules) return [{ sources: [file], rsx: [] }];
    if (this.standsAlone(file)) return [{ sources: [file], rsx: this.rsxsBeside(file) }];
    return this.nearby(file, (neighbourhood) => neighbourhood.find(file));
  }

  /** A program that the sources show. A build file may still say how its main source is assembled. */
  private planFor(found: Modules): Plan {
    const main = mainOf(found);
    const withOptions = (options: Omit<Plan, 'recipe'>) =>
      planFrom(
        { ...options, taken: { ...options.taken, sources: undefined, rsx: undefined }, found },
        main,
        this.stated,
      );
    const own = this.targets.optionsFor(main);
    if (own) return withOptions(own);
    const plain = withOptions(NO_EVIDENCE);
    // A general rule may be meant for other sources, so it must do no worse than no rule.
    const errors = (plan: Plan) =>
      this.trial(plan.recipe).diagnostics.filter(({ severity }) => severity === 'error').length;
    return (
      this.targets
        .generalOptionsFor(main)
        .map(withOptions)
        .find((plan) => errors(plan) === 0 || errors(plan) < errors(plain)) ?? plain
    );
  }

  /** Adds the modules that a build file's program lacks, as when its library is made by other means. */
  private completed(plan: Plan): Plan[] {
    const { sources } = plan.recipe;
    const outlines = sources.map((file) => this.outline(file, plan.recipe));
    const lacks = outlines.some(({ externals }) =>
      [...externals].some((name) => !outlines.some(({ publics }) => publics.has(name))),
    );
    if (this.stated.modules || !lacks || this.trial(plan.recipe).output) return [plan];
    const main = mainOf(plan.recipe);
    const sets = this.nearby(main, (neighbourhood) => neighbourhood.linkSets(sources), plan.recipe);
    const plans = sets.map((set) => planFrom({ ...plan, found: { sources: set } }, main, this.stated));
    const working = plans.slice(0, SEARCH_LIMITS.choices).filter(({ recipe }) => this.trial(recipe).output);
    return working.length > 0 ? working : [plan];
  }

  /** Where a build copies a configuration into place, the project may keep more of them in folders of their own. */
  private withoutMadeFiles(file: string, built: readonly Plan[]): Plan[] {
    if (this.stated.target !== undefined || !built.every(({ recipe }) => recipe.madeFiles)) return [];
    const plans = this.modulesFor(file).map((found) => planFrom({ ...NO_EVIDENCE, found }, mainOf(found), this.stated));
    return plans
      .flatMap((plan) => withIncludeFolders(plan, this))
      .filter(({ found, recipe }) => found.includePaths?.length && this.trial(recipe).output);
  }

  private plansFor(file: string): Plan[] {
    const built = this.targets.programsWith(file);
    if (built.length > 0)
      return [...built.flatMap((plan) => this.completed(plan)), ...this.withoutMadeFiles(file, built)];
    return this.modulesFor(file).flatMap((found) => {
      // The main source may be in another folder, with build files of its own.
      const main = mainOf(found);
      const isOwner = main !== file && !found.sources.includes(file) && !found.rsx.includes(file);
      const plans = isOwner ? this.targets.programsWith(main) : [];
      return plans.length > 0 ? plans : [this.planFor(found)];
    });
  }

  /**
   * Two plans with the same modules and the same bytes are no choice. Those that do not build come last, and if none
   * does, its errors are of more use than a question.
   */
  private distinct(plans: readonly Plan[]): readonly Plan[] {
    if (plans.length === 1) return plans;
    const distinct = new Map<string, Plan>();
    for (const plan of plans) {
      const { output } = this.trial(plan.recipe);
      const key = output ? [...plan.recipe.sources, output].join() : substance(plan.recipe);
      if (!distinct.has(key)) distinct.set(key, { ...plan, fails: !output });
    }
    const sorted = [...distinct.values()].sort((a, b) => Number(a.fails) - Number(b.fails));
    if (!sorted[0].fails || sorted.length === 1) return sorted;
    const [best] = least(sorted, ({ recipe }) => this.trial(recipe).diagnostics.length);
    const warning = `${baseName(mainOf(best.recipe))} can be built in ${sorted.length} ways, and each has errors. This one has the fewest.`;
    return [{ ...best, warnings: [...best.warnings, warning] }];
  }

  private limited(plans: readonly Plan[]): readonly Plan[] {
    if (plans.length > SEARCH_LIMITS.choices)
      this.around.warnings.add(
        `${baseName(mainOf(plans[0].recipe))} can be built in more than ${SEARCH_LIMITS.choices} ways, and only the first are listed.`,
      );
    return plans.slice(0, SEARCH_LIMITS.choices);
  }

  find(file: string): SearchResult {
    const byMain = grouped(this.plansFor(file), ({ recipe }) => mainOf(recipe));
    const plans = [...byMain.values()].flatMap((group) =>
      this.distinct(this.limited(this.limited(group).flatMap((plan) => withIncludeFolders(plan, this)))),
    );
    if (plans.length > 0)
      addressesFor([...new Set(plans.flatMap(({ recipe }) => recipe.sources))], this.stated.addresses);
    return { plans, warnings: [...this.around.warnings] };
  }
}

/** The ways to build the program that a file belongs to. Throws a `ProjectError` if what is stated fits none. */
export function findPlans(file: string, options: SearchOptions): SearchResult {
  return new Finder(options).find(file);
}

/** A source by itself, with what is stated. */
export function planAlone(file: string, stated: SearchOptions['stated'] = {}): Plan {
  addressesFor([file, ...(stated.modules ?? [])], stated.addresses);
  return planFrom(NO_EVIDENCE, file, stated);
}
