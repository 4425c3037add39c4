// The plans that build files give for a source.

import { grouped } from '../asm/grouped';
import { isObjectFile } from '../asm/link/load';
import { baseName, extensionOf } from '../asm/source/files';
import { readBuildFile } from './build-files';
import { ReadingLimit } from './build-files/reading';
import { printable } from './describe';
import { bareName, buildFileKind } from './file-kinds';
import { mainOf, planFrom, substance } from './plan';
import { least, preferring } from './prefer';
import { productsOf, type Product } from './products';
import type { Search } from './search';
import { ProjectError, type Plan, type Target } from './types';

interface Candidate extends Product {
  readonly buildFile: string;
  readonly target: Target;
  /** Folders between the source and the build file. */
  readonly distance: number;
}

enum Output {
  Com,
  /** A binary or HEX file, which may be a CP/M program under another name. */
  Image,
  /** A ROM, a tape, a PRL file. */
  Other,
  Object,
}

function outputOf({ output, recipe }: Product): Output {
  const extension = extensionOf(output);
  if (extension === 'com') return Output.Com;
  if (/^(rel|o)$/.test(extension) || (extension === 'obj' && /^z(80)?as$/.test(recipe.assembler?.name ?? '')))
    return Output.Object;
  return /^(bin|hex|ihx|cim|obj|p|out|)$/.test(extension) ? Output.Image : Output.Other;
}

const isMadeFrom = ({ recipe: { sources } }: Product, file: string) => sources.length === 1 && sources[0] === file;

function named(products: readonly Product[], buildFile: string, distance: number): Candidate[] {
  const ways = new Map<string, Map<string, number>>();
  return products.map((product) => {
    const { output } = product;
    const known = ways.get(output.toLowerCase()) ?? new Map<string, number>();
    const way = known.get(substance(product.recipe)) ?? known.size + 1;
    ways.set(output.toLowerCase(), known.set(substance(product.recipe), way));
    return { ...product, distance, buildFile, target: { output, name: way === 1 ? output : `${output}:${way}` } };
  });
}

export class Targets {
  private readonly read = new Map<string, Candidate[]>();

  constructor(private readonly search: Search) {}

  private buildFilesFor(file: string): { path: string; isApart: boolean }[] {
    const { stated, files, around } = this.search;
    if (stated.buildFile === undefined) return around.buildFiles(file);
    if (stated.buildFile === false) return [];
    if (files.read(stated.buildFile) === undefined)
      throw new ProjectError(`Cannot read the build file ${stated.buildFile}.`);
    return [{ path: stated.buildFile, isApart: true }];
  }

  private productsIn(path: string, file: string, isApart: boolean, args: string[] = []): Candidate[] {
    const { files, around } = this.search;
    const folder = files.folderOf(file);
    const key = [path, folder, ...args].join('\0');
    let candidates = this.read.get(key);
    if (candidates) return candidates;
    try {
      const reading = readBuildFile(path, buildFileKind(path) ?? 'make', files, args);
      const distance = files.relative(folder, path).split('/').length;
      const products = productsOf(reading, isApart ? folder : undefined).sort((a, b) => a.detours - b.detours);
      candidates = named(products, path, distance);
    } catch (error) {
      if (!(error instanceof ReadingLimit)) throw error;
      const isOwn = files.folderOf(path) === folder || buildFileKind(path) === 'make' || this.search.stated.buildFile;
      if (isOwn) around.warnings.add(`${files.relative(folder, path)} was not used: it has ${error.message}.`);
    }
    this.read.set(key, (candidates ??= []));
    return candidates;
  }

  /** Keeps only the made files that the sources include. Nothing is left if the user's own folders have one of those. */
  private withOwnFiles(candidate: Candidate): Candidate[] {
    const { search } = this;
    const { recipe } = candidate;
    const isIncluded = (part: string) => recipe.sources.some((file) => search.outline(file, recipe).includes.has(part));
    const used = Object.entries(recipe.madeFiles ?? {}).filter(([, [first]]) => isIncluded(first));
    const kept = used.filter(
      ([name]) => !search.stated.includePaths?.some((folder) => search.files.find(folder, name)),
    );
    if (kept.length < used.length && search.stated.target === undefined) return [];
    return [{ ...candidate, recipe: { ...recipe, madeFiles: kept.length > 0 ? Object.fromEntries(kept) : undefined } }];
  }

  private candidatesFor(file: string): Candidate[] {
    return this.buildFilesFor(file).flatMap(({ path, isApart }) => this.productsIn(path, file, isApart));
  }

  /** The likeliest, and of those that are the same but for their tools, one each. */
  private best(all: readonly Candidate[]): Candidate[] {
    let best = preferring(all, ({ missing }) => missing.length === 0);
    best = least(best, outputOf);
    best = least(best, ({ detours }) => detours);
    // The command line that says more is the better evidence.
    const flags = ({ recipe }: Candidate) => recipe.assembler?.flags?.length ?? -1;
    const ordered = best.toSorted((a, b) => a.distance - b.distance || flags(b) - flags(a));
    return [...grouped(ordered, ({ recipe, output }) => `${output.toLowerCase()} ${substance(recipe)}`).values()].map(
      ([first]) => first,
    );
  }

  /** A library that is not beside the build file is kept with the tools, if it is in the project at all. */
  private planOf({ recipe, buildFile, target, missing, doubts }: Candidate, main = mainOf(recipe)): Plan {
    const { around, files, stated } = this.search;
    const libraries = missing.map((name) => {
      const folder = isObjectFile(name) ? around.foldersWith([name], main).folders.at(0) : undefined;
      return folder && files.find(folder, name);
    });
    const lost = missing.filter((_, index) => !libraries[index]);
    const lacks = lost.length > 0 ? [`also links ${lost.join(', ')}, which could not be found`] : [];
    const warnings = [...lacks, ...doubts].map((doubt) => printable(`${baseName(buildFile)} ${doubt}.`));
    const sources = [...recipe.sources, ...libraries.flatMap((file) => file ?? [])];
    return planFrom({ buildFile, target, taken: { ...recipe, sources }, found: {}, warnings }, main, stated);
  }

  /** The programs that have a file among their modules, or else among the files that those include. */
  programsWith(file: string): Plan[] {
    const { search } = this;
    const { target, modules } = search.stated;
    const isRsx = (each: Product) =>
      each.recipe.sources.length === 1 && outputOf(each) === Output.Other && /\.(prl|spr|rsx)$/i.test(each.output);
    const programs = this.candidatesFor(file).filter((each) => outputOf(each) !== Output.Object && !isRsx(each));
    let fitting = programs.filter(({ recipe }) => recipe.sources.includes(file) || recipe.rsx.includes(file));
    if (fitting.length === 0 && !modules) {
      const includes = ({ recipe }: Product) =>
        recipe.sources.some((source) => search.outline(source, recipe).includes.has(file));
      fitting = programs.filter(
        (each) => (outputOf(each) === Output.Com || !search.outline(file).hasStart) && includes(each),
      );
    }
    fitting = fitting.flatMap((each) => this.withOwnFiles(each));
    const names = (list: Candidate[]) => [...new Set(list.map((each) => each.target.name))];
    const asked = fitting.filter(
      (each) => target === undefined || each.target.name.toLowerCase() === target.toLowerCase(),
    );
    if (target !== undefined && asked.length === 0) {
      const others =
        fitting.length > 0 ? ` There ${names(fitting).length > 1 ? 'are' : 'is'} ${names(fitting).join(', ')}.` : '';
      throw new ProjectError(`No build file makes a target "${target}" from ${baseName(file)}.${printable(others)}`);
    }
    // What is named for the source and adds nothing to it is the program itself, and the others are its variants.
    const isPlain = (each: Candidate) =>
      isMadeFrom(each, file) &&
      Object.keys({ ...each.recipe.defines, ...each.recipe.madeFiles }).length === 0 &&
      each.recipe.includePaths.every((folder) => folder === search.files.folderOf(each.buildFile)) &&
      bareName(each.output).toLowerCase() === bareName(file).toLowerCase();
    const chosen = preferring(this.best(asked), isPlain);
    const substances = new Set(chosen.map(({ recipe }) => substance(recipe)));
    const otherTargets = names(
      asked.filter((each) => outputOf(each) === Output.Com && !substances.has(substance(each.recipe))),
    );
    return chosen.map((each) => ({ ...this.planOf(each, modules && file), otherTargets }));
  }

  /** How a source is assembled, where no build file says what it is linked with. */
  optionsFor(file: string): Plan | undefined {
    const own = this.candidatesFor(file).filter((each) => isMadeFrom(each, file));
    const [candidate] = this.best(own.flatMap((each) => this.withOwnFiles(each)));
    return candidate && { ...this.planOf(candidate), target: undefined };
  }

  /** The same, from a pattern rule beside it, or a script there that takes the name of any source. */
  generalOptionsFor(file: string): Plan[] {
    const { files } = this.search;
    const beside = this.buildFilesFor(file).filter(({ path }) => files.folderOf(path) === files.folderOf(file));
    const candidates = beside.flatMap(({ path }) => {
      const given = (name: string) => this.productsIn(path, file, false, [name]);
      if (buildFileKind(path) === 'make') return given(`${bareName(file)}.com`);
      // A tool for CP/M is given a name alone, and its own extension tells which sources it is meant for.
      return [...given(bareName(file)), ...given(baseName(file)).filter(({ isGuest }) => !isGuest)];
    });
    const own = candidates.filter(
      (each) => isMadeFrom(each, file) && each.recipe.assembler && outputOf(each) !== Output.Other,
    );
    return this.best(own.flatMap((each) => this.withOwnFiles(each))).map((each) => ({
      ...this.planOf(each),
      target: undefined,
    }));
  }
}
