// What a file needs and offers, found without assembling it: enough to tell which program it belongs to.

import { FormatError } from './diagnostics/errors';
import { readRel } from './formats/rel-read';
import { isObjectFile } from './link/load';
import { extensionOf, SourceFiles } from './source/files';
import { readable, sketchProgram, type Sketch } from './source/sketch';
import type { AssemblyOptions, FileReader } from './types';

export interface Outline {
  /** Every file that it includes, however indirectly. */
  readonly includes: ReadonlySet<string>;
  /** Both in upper case, with no `$`. */
  readonly publics: ReadonlySet<string>;
  readonly externals: ReadonlySet<string>;
  /** It has an END that names a start, or an ORG 100H. */
  readonly hasStart: boolean;
  /** It has more than equates and macros. */
  readonly hasBytes: boolean;
  /** It starts with an RSX's prefix. */
  readonly isRsx: boolean;
}

const linkName = (name: string) => name.trim().replaceAll('$', '');

const NO_BYTES =
  /^(|EQU|SET|DEFL|ASET|=|IF\w*|ELSE|ENDIF|TITLE|NAME|PAGE|[ACD]SEG|ORG|MACLIB|INCLUDE|PUBLIC|EXTRN|END|\..*)$/;
/** Six bytes for the serial number, a jump, then a jump to the next RSX in either of its spellings. */
const RSX_PREFIX = /^(D(EF)?S 6H?(,0)?|D(EF)?B 0(,0){5}|D(EF)?W 0,0,0|D(EF)?B "");JM?P [^;]+;(JM?P |D(EF)?B )/;

/** The statements that make bytes, outside macro definitions. */
function withBytes(sketches: readonly Sketch[]): Sketch[] {
  let depth = 0;
  return sketches.filter(({ operation }) => {
    if (operation === 'MACRO' || (depth > 0 && /^(REPT|IRPC?)$/.test(operation))) depth++;
    else if (operation === 'ENDM' && depth > 0) depth--;
    else return depth === 0 && !NO_BYTES.test(operation);
    return false;
  });
}

function outlineSource(files: SourceFiles): Outline {
  const sketches: Sketch[] = [];
  const includes = sketchProgram(files, readable(files, files.main), (sketch) => sketches.push(sketch));
  includes.delete(files.main);
  const [publics, externals] = [new Set<string>(), new Set<string>()];
  for (const { label, isPublic, operation, operands } of sketches) {
    if (isPublic) publics.add(linkName(label));
    const declared = /^(PUBLIC|GLOBAL|ENTRY)$/.test(operation)
      ? publics
      : /^EXT(RN|ERN|ERNAL)?$/.test(operation)
        ? externals
        : undefined;
    for (const name of declared ? operands.split(',') : []) declared?.add(linkName(name));
    for (const [, name] of operands.includes('##') ? operands.matchAll(/([\w$?@.]+)##(?!\s*\w)/g) : [])
      externals.add(linkName(name));
  }
  for (const name of publics) externals.delete(name);
  const statements = withBytes(sketches);
  const start = statements.slice(0, 3).map(({ operation, operands }) => `${operation} ${operands.replace(/\s/g, '')}`);
  return {
    includes,
    publics,
    externals,
    hasStart: sketches.some(({ operation, operands }) =>
      operation === 'END' ? operands !== '' : operation === 'ORG' && /^(0*100H|(\$|0X)0*100|256|TPA)$/.test(operands),
    ),
    hasBytes: statements.length > 0,
    isRsx: RSX_PREFIX.test(start.join(';')),
  };
}

function outlineObject(path: string, reader: FileReader): Outline {
  const bytes = reader.read(path);
  let modules: ReturnType<typeof readRel> = [];
  try {
    if (bytes instanceof Uint8Array) modules = readRel(bytes, path, extensionOf(path) === 'irl');
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
  }
  const publics = new Set(modules.flatMap(({ symbols }) => symbols.map(({ name }) => linkName(name))));
  const externals = new Set(modules.length === 1 ? [...modules[0].externals.keys()].map(linkName) : []);
  return { includes: new Set(), publics, externals, hasStart: false, hasBytes: true, isRsx: false };
}

/** A file that cannot be read needs and offers nothing. */
export function outline(path: string, reader: FileReader, options: AssemblyOptions = {}): Outline {
  return isObjectFile(path) ? outlineObject(path, reader) : outlineSource(new SourceFiles(reader, options, path));
}
