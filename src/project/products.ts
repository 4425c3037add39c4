// Follows files through the commands of a build, from its sources to the programs that it makes.

import { grouped } from '../asm/grouped';
import { isObjectFile } from '../asm/link/load';
import { baseName, extensionOf } from '../asm/source/files';
import type { ModuleAddress } from '../asm/types';
import { UNKNOWN, type Reading } from './build-files/reading';
import { wordsOf } from './build-files/text';
import { bareName, isLibraryPath, isOutputPath, SOURCE_EXTENSIONS, withoutDrive } from './file-kinds';
import { invocationIn } from './tools';
import type { Attachment, Join, Transfer, Translation } from './tools/step';
import type { Defines, Recipe } from './types';

/** A file that a build makes, and how. */
export interface Product {
  output: string;
  recipe: Recipe;
  readonly detours: number;
  /** The tool that writes it runs under CP/M. */
  readonly isGuest: boolean;
  /** The inputs that are nowhere to be found. */
  readonly missing: readonly string[];
  /** Why it may not come out as the build would make it. Each completes a sentence about the build file. */
  readonly doubts: readonly string[];
}

const MODULE_EXTENSIONS = SOURCE_EXTENSIONS.filter((each) => !isLibraryPath(`.${each}`));

/** Tools put their outputs in folders and on drives of their own, so those are known by their last names alone. */
const keyOf = (name: string) => withoutDrive(baseName(name)).toLowerCase();

/** A build has one set of definitions for all its modules. The first module's value wins. */
function mergedDefines(all: readonly Defines[], doubts: string[]): Defines {
  const merged = new Map<string, Defines[string]>();
  for (const [name, value] of all.flatMap((each) => Object.entries(each))) {
    if (String(value).includes(UNKNOWN) || name.includes(UNKNOWN))
      doubts.push(`defines ${name.replaceAll(UNKNOWN, '') || 'a name'} by a command, which is not run`);
    else if (!merged.has(name)) merged.set(name, value);
    else if (merged.get(name) !== value)
      doubts.push(`gives ${name} different values for different modules, and the first is used for all`);
  }
  if (all.some((each) => Object.keys(each).length < merged.size))
    doubts.push('defines some names for only some modules, and here they are defined for all');
  return Object.fromEntries(merged);
}

/** `@FILE` stands for the names in that file. */
function listed(word: string, folder: string, reading: Reading): string[] {
  const file = word.startsWith('@') && reading.find(folder, word.slice(1));
  return file ? reading.lines(file).flatMap((line) => wordsOf(line.replace(/[;#].*/, ''))) : [word];
}

class Build {
  readonly products = new Set<Product>();
  private readonly made = new Map<string, Product>();
  /** The sources and REL files that have been copied or joined, by the name of the result. */
  private readonly copies = new Map<string, readonly string[]>();

  /** `varied` are the names of the files that are copied into place from more than one source. */
  constructor(
    private readonly reading: Reading,
    private readonly varied: ReadonlySet<string>,
  ) {}

  /** The file that a name means, or the source that it would be made from. */
  private locate(written: string, extensions: readonly string[], folders: readonly string[]): string | undefined {
    const name = withoutDrive(written);
    const endings = isOutputPath(name) ? MODULE_EXTENSIONS : extensionOf(name) ? [] : extensions;
    const stem = isOutputPath(name) ? name.slice(0, name.lastIndexOf('.')) : name;
    const names = endings.map((ending) => (ending ? `${stem}.${ending}` : stem));
    if (extensionOf(name) && (isObjectFile(name) || !isOutputPath(name))) names.push(name);
    if (/\.rel$/i.test(name)) names.push(`${stem}.irl`);
    // A whole path is from its author's computer, or from inside a container.
    const spellings = /^([a-z]:)?[\\/]/i.test(name) ? [...names, ...names.map(baseName)] : names;
    for (const folder of folders) {
      for (const each of spellings) {
        const copy = this.copies.get(keyOf(each));
        const file = copy?.length === 1 ? copy[0] : this.reading.find(folder, each);
        if (file) return file;
      }
    }
    return undefined;
  }

  translate(step: Translation, folders: readonly string[], run: Pick<Product, 'detours' | 'isGuest'>): void {
    const sources: string[] = [];
    const addresses = new Map<string, ModuleAddress>();
    const [missing, doubts]: string[][] = [[], []];
    const parts: Partial<Recipe>[] = [];
    let address: ModuleAddress | undefined;
    for (const input of step.inputs) {
      const made = isOutputPath(input.name) ? this.made.get(keyOf(input.name)) : undefined;
      const files = made?.recipe.sources ?? [this.locate(input.name, step.extensions, folders) ?? []].flat();
      this.reading.spend((files.length + this.copies.size) * 20);
      address = input.address ?? address;
      if (files.length === 0) missing.push(withoutDrive(baseName(input.name)));
      else if (address) address = void addresses.set(files[0], address);
      sources.push(...files);
      doubts.push(...(made?.doubts ?? []));
      if (made) parts.push(made.recipe);
      else if (!isOutputPath(input.name)) {
        const folder =
          folders.find((each) => files[0] && this.locate(input.name, step.extensions, [each])) ?? folders[0];
        // An assembler also looks in the folder that it is run in.
        const paths = [...(step.includePaths ?? []), '.'].filter((each) => !each.includes(UNKNOWN));
        const madeFiles = Object.fromEntries(
          [...this.copies].filter(([name, files]) => files.length > 1 || name !== keyOf(files[0])),
        );
        parts.push({ ...step, madeFiles, includePaths: paths.map((each) => this.reading.path(folder, each)) });
      }
    }
    if (sources.length === 0) return;
    const [assembler, ...others] = parts.map((part) => part.assembler);
    const home = this.reading.files.folderOf(sources[0]);
    const recipe: Recipe = {
      sources: [...new Set(sources)],
      rsx: (step.rsx ?? []).flatMap((name) => this.reading.find(folders[0], name) ?? []),
      defines: mergedDefines(
        parts.map((part) => part.defines ?? {}),
        doubts,
      ),
      includePaths: [...new Set(parts.flatMap((part) => part.includePaths ?? []))].filter((each) => each !== home),
      addresses: Object.fromEntries(addresses),
      madeFiles: Object.assign({}, ...parts.map((part) => part.madeFiles).reverse()),
      // Where modules are for different assemblers, each is recognised from its source.
      assembler: others.every((each) => each?.name === assembler?.name) ? assembler : undefined,
      linker: step.linker,
    };
    const output = withoutDrive(baseName(step.output));
    const product = { ...run, output, recipe, missing, doubts: [...new Set(doubts)] };
    // A file that is made again from itself, as by a patch, was not yet the program.
    if (step.inputs.some(({ name }) => keyOf(name) === keyOf(output)))
      this.products.delete(this.made.get(keyOf(output)) as Product);
    this.products.add(product);
    this.made.set(keyOf(output), product);
  }

  /** A file that is there already may have been edited, and so stands, unless the build makes several versions of it. */
  join({ from, to }: Join, folder: string): void {
    const parts = from.map((name) => this.reading.find(folder, withoutDrive(name)) ?? '');
    if (parts.length === 0 || parts.some((file) => file === '' || (isOutputPath(file) && !isObjectFile(file)))) return;
    const existing = this.reading.find(folder, withoutDrive(to));
    if (existing && parts.includes(existing)) return;
    if (!existing || this.varied.has(keyOf(to))) this.copies.set(keyOf(to), parts);
  }

  transfer({ kind, from, to }: Transfer, folder: string): void {
    // zmac and its like write a file in each of several formats.
    const product =
      this.made.get(keyOf(from)) ??
      (isOutputPath(from) ? this.made.get(`${bareName(from).toLowerCase()}.cim`) : undefined);
    if (!product) return kind === 'copy' ? this.join({ kind: 'join', from: [from], to }, folder) : undefined;
    this.made.set(keyOf(to), product);
    if (kind !== 'copy' || extensionOf(product.output) !== 'com') product.output = withoutDrive(baseName(to));
  }

  attach({ program, rsx }: Attachment, folders: readonly string[]): void {
    const product = this.made.get(keyOf(program));
    const files = rsx.flatMap(
      (name) =>
        this.made.get(keyOf(name))?.recipe.sources[0] ??
        this.locate(name, [], folders) ??
        this.reading.find(folders[0], name) ??
        [],
    );
    if (product) product.recipe = { ...product.recipe, rsx: [...new Set([...product.recipe.rsx, ...files])] };
  }
}

/**
 * `home` is a folder of sources that the build may be meant for, if it is kept apart from them: CP/M has no folders, so
 * a SUBMIT file cannot say.
 */
export function productsOf(reading: Reading, home?: string): Product[] {
  const steps = reading.commands.flatMap((command) => {
    const { folder, detours } = command;
    const invocation = invocationIn(command);
    if (!invocation) return [];
    const { tool, name, isGuest } = invocation;
    const args = invocation.args.flatMap((word) => listed(word, folder, reading));
    // Some of the patterns that take a command tail apart need time in proportion to the square of its length.
    reading.spend(args.join(' ').length ** 2 / 128);
    // A script in a folder of its own is often run from the one above.
    const folders = [folder, ...(home ? [isGuest ? home : reading.files.folderOf(folder)] : [])];
    return tool(args, name).map((step) => ({ step, folders, run: { detours, isGuest } }));
  });
  const copies = grouped(
    steps.flatMap(({ step }) => (step.kind === 'copy' || step.kind === 'join' ? step : [])),
    ({ to }) => keyOf(to),
  );
  const varied = [...copies]
    .filter(([, all]) => all.some(({ from }) => `${from}` !== `${all[0].from}`))
    .map(([name]) => name);
  const build = new Build(reading, new Set(varied));
  for (const { step, folders, run } of steps) {
    if (step.kind === 'translate') build.translate(step, folders, run);
    else if (step.kind === 'attach') build.attach(step, folders);
    else if (step.kind === 'join') build.join(step, folders[0]);
    else build.transfer(step, folders[0]);
  }
  return [...build.products];
}
