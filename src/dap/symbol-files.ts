// Finds and reads what other tools wrote about a program.
import fs from 'node:fs';
import path from 'node:path';
import type { DebugInfo } from '../asm/debug-info';
import { sourceLines } from '../asm/source/decode';
import { type Description, describeImage, type Image } from '../debug/foreign/image';
import { readListing, type TextFile } from '../debug/foreign/listing';
import { readSld, SLD_HEADER } from '../debug/foreign/sld';
import { readSym } from '../debug/foreign/sym';
import { hostReader } from '../host/build-files';
import { onHost } from '../host/disk/host-files';
import { isUserError, UserError } from '../host/user-error';
import type { Paths } from './paths';

export const MAX_SYMBOL_FILE_BYTES = 8 << 20;

/** The best first. */
const LINE_FILES = ['sld', 'prn', 'lst'];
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

/** An SLD file's paths start where the assembler was run: in its folder, or most often in one just above. */
function namedIn(sld: string, paths: Paths): (name: string) => string {
  const found = new Map<string, string>();
  return (name) => {
    const known = found.get(name);
    if (known) return known;
    const places = ['.', '..', '../..'].map((up) => paths.resolve(name, path.join(path.dirname(sld), up)));
    const file = places.find((one) => fs.existsSync(one)) ?? places[0];
    found.set(name, file);
    return file;
  };
}

function describe(file: string, program: string, image: Image, paths: Paths): Description {
  const text = readText(file);
  if (text.lines.some((line) => line.startsWith(SLD_HEADER))) {
    return readSld(text, image, namedIn(file, paths));
  }
  if (!/\.sym$/i.test(file)) {
    const source = [file, program].flatMap((one) => beside(one, SOURCE_EXTENSIONS)).at(0);
    return readListing(text, image, source === undefined ? undefined : readText(source));
  }
  const description = readSym(text.lines);
  if (description.symbols.length === 0)
    throw new UserError(`${file} has no symbols in a form that the debugger knows.`);
  return description;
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
  chosen?: string | readonly string[],
): DebugInfo {
  const firstGood = (files: string[]) => {
    for (const candidate of files) {
      try {
        return describe(candidate, file, image, paths);
      } catch (error) {
        if (!isUserError(error)) throw error;
        warn(error.message);
      }
    }
    return undefined;
  };
  const named = [chosen ?? []].flat().map((one) => describe(one, file, image, paths));
  if (named.length > 0) {
    const statements = named.flatMap((one) => one.statements);
    return describeImage(image, { ...named[0], statements, symbols: named.flatMap((one) => one.symbols) });
  }
  const main = firstGood(beside(file, LINE_FILES));
  // A listing has one module's symbols, and the linker's SYM file has the others' public ones.
  const known = new Set(main?.symbols.map(({ name }) => name.toUpperCase()));
  const more = firstGood(beside(file, ['sym']))?.symbols ?? [];
  const symbols = [...(main?.symbols ?? []), ...more.filter(({ name }) => !known.has(name.toUpperCase()))];
  return describeImage(image, { statements: [], ...main, symbols });
}
