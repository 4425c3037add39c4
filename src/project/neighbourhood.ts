// Finds the program that a source belongs to from the sources around it: what includes it, and what needs its names.

import { grouped } from '../asm/grouped';
import { isObjectFile } from '../asm/link/load';
import { linkStem } from '../asm/object/module';
import type { Outline } from '../asm/outline';
import { bareName, isLibraryPath } from './file-kinds';
import { SEARCH_LIMITS } from './limits';
import { preferring } from './prefer';
import type { Recipe } from './types';

export type Modules = Pick<Recipe, 'sources' | 'rsx'>;

export class Neighbourhood {
  /** A limit has cut the search short. */
  isCut = false;
  private tries = 0;
  /** The files that no other includes, and which so can be modules. */
  private readonly modules: string[];
  private readonly byStem: Map<string, { name: string; file: string }[]>;

  constructor(
    files: readonly string[],
    private readonly of: (file: string) => Outline,
    private readonly folderOf: (file: string) => string,
  ) {
    const included = new Set(files.flatMap((file) => [...of(file).includes]));
    this.modules = files.filter((each) => !included.has(each));
    const publics = this.modules.flatMap((file) => [...of(file).publics].map((name) => ({ name, file })));
    this.byStem = grouped(publics, ({ name }) => linkStem(name));
  }

  /** As the linker has it: the name itself, or else one that a REL file would cut to the same letters. */
  private providersOf(name: string): string[] {
    const alike = this.byStem.get(linkStem(name)) ?? [];
    return [...new Set(preferring(alike, (each) => each.name === name).map(({ file }) => file))];
  }

  private clashes(file: string, chosen: readonly string[]): boolean {
    return [...this.of(file).certainPublics].some((name) =>
      chosen.some((other) => this.of(other).certainPublics.has(name)),
    );
  }

  /** Each way to add modules until every external that is defined somewhere is met. None has a public twice. */
  private extend(chosen: readonly string[], found: (readonly string[])[]): void {
    for (const name of chosen.flatMap((file) => [...this.of(file).externals])) {
      let providers: readonly string[] = this.providersOf(name);
      if (providers.length === 0 || chosen.some((file) => providers.includes(file) || this.of(file).publics.has(name)))
        continue;
      providers = providers.filter((file) => !this.clashes(file, chosen));
      providers = preferring(providers, (file) => this.folderOf(file) === this.folderOf(chosen[0]));
      providers = preferring(providers, (file) => !isObjectFile(file));
      providers = preferring(providers, (file) => !this.of(file).hasStart);
      for (const file of providers) {
        if (found.length < SEARCH_LIMITS.choices && this.tries++ < SEARCH_LIMITS.linkSets)
          this.extend([...chosen, file], found);
        else this.isCut = true;
      }
      return;
    }
    found.push(chosen);
  }

  /** The sets that start with some modules. If none will do, just those, for the linker to say what they lack. */
  linkSets(first: readonly string[]): (readonly string[])[] {
    const found: (readonly string[])[] = [];
    this.extend(first, found);
    // Libraries come last, and before them a module that ends in a label: that marks where free memory starts.
    const place = (file: string) => (isObjectFile(file) ? 2 : Number(this.of(file).endsInLabel));
    const sets = found.map((set) => [...first, ...set.slice(first.length).sort((a, b) => place(a) - place(b))]);
    return sets.length > 0 ? sets : [first];
  }

  /** How much a module looks like the one that a program starts in. */
  private rank(file: string): number {
    const { hasStart, startsPrivately, setsStack } = this.of(file);
    return (
      8 * Number(hasStart) +
      4 * Number(/^main|main$/i.test(bareName(file))) +
      2 * Number(startsPrivately) +
      Number(setsStack)
    );
  }

  /** The link sets that a module is part of, each starting with its main module. */
  private programsWith(module: string): readonly (readonly string[])[] {
    const { hasStart, publics } = this.of(module);
    if (hasStart || publics.size === 0) return this.linkSets([module]);
    const mains = new Set([module]);
    const sources = this.modules.filter((file) => !isObjectFile(file));
    const needers = grouped(
      sources.flatMap((file) => [...this.of(file).externals].map((name) => ({ file, name }))),
      ({ name }) => linkStem(name),
    );
    for (const file of mains)
      for (const name of this.of(file).publics)
        for (const each of needers.get(linkStem(name)) ?? []) mains.add(each.file);
    const all = [...mains]
      .sort((a, b) => this.rank(b) - this.rank(a))
      .flatMap((file) => this.linkSets([file]))
      .filter((set) => set.includes(module));
    // Modules that need one another give the same set, each with itself first.
    const outranks = (other: readonly string[], set: readonly string[]) =>
      this.rank(other[0]) > this.rank(set[0]) && set.includes(other[0]) && other.includes(set[0]);
    const sets = all.filter((set) => !all.some((other) => outranks(other, set)));
    return sets.filter(
      (set) => this.of(set[0]).hasStart || !sets.some((other) => other.includes(set[0]) && !set.includes(other[0])),
    );
  }

  private programsOf(module: string): Modules[] {
    const beside = this.modules.filter((each) => this.folderOf(each) === this.folderOf(module));
    const { programs, rsxs } = programsAndRsxs(beside, this.of);
    const isRsx = rsxs.includes(module);
    const sets = isRsx ? programs.flatMap((program) => this.linkSets([program])) : this.programsWith(module);
    return sets.map((sources) => ({
      sources,
      rsx: programs.length === 1 && programs[0] === sources[0] ? rsxs : isRsx ? [module] : [],
    }));
  }

  find(file: string): Modules[] {
    const owners = this.modules.filter((each) => this.of(each).includes.has(file));
    if (owners.length === 0 && (!isLibraryPath(file) || this.of(file).hasStart)) owners.push(file);
    const all = owners.flatMap((owner) => this.programsOf(owner));
    return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
  }
}

/** Sorts the modules of one folder. It stops at `most` programs. */
export function programsAndRsxs(modules: readonly string[], of: (file: string) => Outline, most = Infinity) {
  const [programs, rsxs]: string[][] = [[], []];
  for (const file of modules) {
    if (programs.length === most) break;
    if (isObjectFile(file) || !of(file).hasBytes) continue;
    if (of(file).isRsx) rsxs.push(file);
    else if (of(file).hasStart || of(file).publics.size === 0) programs.push(file);
  }
  return { programs, rsxs };
}
