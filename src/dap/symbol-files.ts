// Finds and reads what other tools wrote about a program.
import fs from 'node:fs';
import path from 'node:path';
import type { DebugInfo } from '../asm/debug-info';
import { sourceLines } from '../asm/source/decode';
import { type Description, describeImage, type Image, joinDescriptions } from '../debug/foreign/image';
import { describeListings, type Listing, readListing } from '../debug/foreign/listing';
import { readSld, SLD_HEADER } from '../debug/foreign/sld';
import type { TextFile } from '../debug/foreign/sources';
import { readSym } from '../debug/foreign/sym';
import { entriesOf, hostReader } from '../host/build-files';
import { onHost } from '../host/disk/host-files';
import { isUserError, UserError } from '../host/user-error';
import type { Paths } from './paths';
import { SourceSearch } from './source-search';

export const MAX_SYMBOL_FILE_BYTES = 8 << 20;

const SLD_FILES = ['sld', 'sld.txt'];
const LISTINGS = ['prn', 'lst', 'lis'];
export const SOURCE_EXTENSIONS = ['asm', 'mac', 'z80'];

/** The files of the same name with these extensions, in any letter case. */
export function beside(file: string, extensions: readonly string[]): string[] {
  const { dir, name } = path.parse(file);
  const reader = hostReader();
  return extensions.flatMap((extension) => reader.find(dir, `${name}.${extension}`) ?? []);
}

function readText(file: string): TextFile {
  return onHost(`read ${file}`, () => {
    const stats = fs.statSync(file);
    if (!stats.isFile()) throw new UserError(`${file} is not a file.`);
    if (stats.size > MAX_SYMBOL_FILE_BYTES)
      throw new UserError(`${file} is over the limit of ${MAX_SYMBOL_FILE_BYTES >> 20} MB.`);
    return { path: file, lines: sourceLines(fs.readFileSync(file)) };
  });
}

/** Reads one program's files. What is wrong with one is passed to `complain`, and the others are still read. */
class SymbolFiles {
  private readonly search: SourceSearch;

  constructor(
    private readonly program: string,
    private readonly image: Image,
    private readonly warn: (text: string) => void,
    private readonly complain: (error: Error) => void,
  ) {
    this.search = new SourceSearch(program);
  }

  /** `guesses` are listings that may be of other programs. They are used where they fit, and otherwise not mentioned. */
  describe(files: readonly string[], guesses: readonly string[] = []): Description[] {
    const read = files.flatMap((file) => attempt(() => this.read(file), this.complain));
    const listings = read.filter((one) => 'rows' in one);
    const guessed = guesses.flatMap((file) =>
      attempt(() => readListing(readText(file), this.search.finderFor(file), true)),
    );
    const described = describeListings([...listings, ...guessed], this.image, this.warn);
    for (const { path } of listings.filter((_, index) => !described[index])) {
      this.complain(
        new UserError(`The bytes in ${path} are not those of ${this.image.name}. Is the listing out of date?`),
      );
    }
    return [...described.filter((one) => one !== undefined), ...read.filter((one) => 'statements' in one)];
  }

  private read(file: string): Listing | Description {
    const text = readText(file);
    const finder = this.search.finderFor(file);
    if (text.lines.some((line) => line.startsWith(SLD_HEADER))) return readSld(text, this.image, finder, this.warn);
    if (!/\.sym$/i.test(file)) return readListing(text, finder);
    const description = readSym(text.lines);
    if (description.symbols.length === 0)
      throw new UserError(`${file} has no symbols in a form that the debugger knows.`);
    return description;
  }
}

function attempt<Result>(action: () => Result, complain?: (error: Error) => void): Result[] {
  try {
    return [action()];
  } catch (error) {
    if (!isUserError(error)) throw error;
    complain?.(error);
    return [];
  }
}

/** The listings in a program's folder that have other names, as many as fit in the limit of one. */
function otherListings(program: string): string[] {
  const { dir, name } = path.parse(program);
  let room = MAX_SYMBOL_FILE_BYTES;
  return entriesOf(dir)
    .map((entry) => path.parse(entry.name))
    .filter((one) => LISTINGS.includes(one.ext.slice(1).toLowerCase()) && one.name.toUpperCase() !== name.toUpperCase())
    .map(({ base }) => path.join(dir, base))
    .filter((file) => {
      const [size = Infinity] = attempt(() => onHost(`read ${file}`, () => fs.statSync(file).size));
      if (size > room) return false;
      room -= size;
      return true;
    });
}

/** An SLD file has the whole program. A listing has one module, and so the others are looked for. */
function describeFromFolder(program: string, files: SymbolFiles): Description[] {
  for (const sld of beside(program, SLD_FILES)) {
    const described = files.describe([sld]);
    if (described.length > 0) return described;
  }
  const namesakes = beside(program, LISTINGS);
  return files.describe(namesakes.slice(0, 1), [...namesakes.slice(1), ...otherListings(program)]);
}

/**
 * Debug information for the program `file`, from the files that the user `chose` or else from those beside it. One that
 * was only found, and is no good, is passed to `warn`.
 */
export function describeProgram(
  file: string,
  image: Image,
  paths: Paths,
  warn: (text: string) => void,
  chosen: string | readonly string[] = [],
): DebugInfo {
  const named = [...new Map([chosen].flat().map((one) => [paths.key(one), one])).values()];
  const files = new SymbolFiles(file, image, warn, (error) => {
    if (named.length > 0) throw error;
    warn(error.message);
  });
  const parts =
    named.length > 0
      ? files.describe(named)
      : [...describeFromFolder(file, files), ...files.describe(beside(file, ['sym']))];
  return describeImage(image, joinDescriptions(parts));
}
