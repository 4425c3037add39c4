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
  /** What it includes that is nowhere to be found, with the extensions that each name may have. */
  readonly missing: readonly { readonly name: string; readonly extensions: readonly string[] }[];
  /** Both in upper case, with no `$`. */
  readonly publics: ReadonlySet<string>;
  readonly externals: ReadonlySet<string>;
  /** The publics that are declared under no condition. A REL file has none, since it may be a library. */
  readonly certainPublics: ReadonlySet<string>;
  /** It has an END that names a start, or an ORG 100H. */
  readonly hasStart: boolean;
  /** It has more than equates and macros. */
  readonly hasBytes: boolean;
  /** It starts with an RSX's prefix. */
  readonly isRsx: boolean;
  /** It starts with an instruction that no other module can reach by name, as a main module does. */
  readonly startsPrivately: boolean;
  readonly setsStack: boolean;
  /** No byte follows its last public label. */
  readonly endsInLabel: boolean;
  /** Enough of its lines are instructions or directives for it to be a source, whatever its name. */
  readonly isAssembly: boolean;
}

const linkName = (name: string) => name.trim().replaceAll('$', '');

const NO_BYTES =
  /^(|EQU|SET|DEFL|DEFC|ASET|=|IF\w*|ELSE|ENDIF|TITLE|NAME|IDENT|PAGE|[ACD]SEG|P?SECT(ION)?|MODULE|CPU|ORG|MACLIB|INCLUDE|END|[$#].*|\.(?!(D[BSW]|BYTE|WORD|TEXT|BLOCK|FILL)$).*)$/;
const PUBLIC = /^\.?(PUBLIC|ENTRY|XDEF|XLIB)$/;
const EXTERNAL = /^\.?(EXT|EXTRN|EXTERN|EXTERNAL|XREF|LIB)$/;
/** Public if the module defines the name, and otherwise external. */
const GLOBAL = /^\.?GLOBA?L$/;
const DATA = /^\.?(D(EF)?[BCMSW]|BYTE|WORD|TEXT|ASCI[IZ]|BLOCK|FILL)$/;
const COMMON_WORDS = /^\.?(LD|JP|JR|CALL|RET|PUSH|POP|INC|DEC|CP|MOV|MVI|LXI|JMP|ORG|EQU|D(EF)?[BSW]|INCLUDE|MACLIB)$/;
/** Six bytes for the serial number, a jump, then a jump to the next RSX in either of its spellings. */
const RSX_PREFIX = /^(D(EF)?S 6H?(,0)?|D(EF)?B 0(,0){5}|D(EF)?W 0,0,0|D(EF)?B "");JM?P [^;]+;(JM?P |D(EF)?B )/;

const isDeclaration = (word: string) => PUBLIC.test(word) || EXTERNAL.test(word) || GLOBAL.test(word);

/** The statements outside macro definitions. */
function outsideMacros(sketches: readonly Sketch[]): Sketch[] {
  let depth = 0;
  return sketches.filter(({ operation }) => {
    if (operation === 'MACRO' || (depth > 0 && /^(REPT|IRPC?)$/.test(operation))) depth++;
    else if (operation === 'ENDM' && depth > 0) depth--;
    else return depth === 0;
    return false;
  });
}

function outsideConditionals(sketches: readonly Sketch[]): Sketch[] {
  let depth = 0;
  return sketches.filter(({ label, operation }) => {
    if (/^[#.]?(IF|IF[A-Z12]{1,5}|COND)$/.test(operation) || /^IF(N?DEF)?$/.test(label)) depth++;
    else if (/^[#.]?END(IF|C)$/.test(operation) && depth > 0) depth--;
    return depth === 0;
  });
}

/** A declaration in the first column may look like a label, and DEFC has its name among its operands. */
function corrected(sketch: Sketch): Sketch {
  const { label, operation, operands } = sketch;
  if (/^(XLIB|\.(PUBLIC|EXTERN|GLOBA?L))$/.test(label))
    return { ...sketch, label: '', operation: label, operands: operation + operands };
  return operation === 'DEFC' ? { ...sketch, label: operands.split('=')[0].trim() } : sketch;
}

/** With a declaration after each call of a macro that declares one of its parameters. */
function withMacroDeclarations(sketches: readonly Sketch[]): Sketch[] {
  const declaring = new Map<string, { operation: string; index: number }>();
  let macro: Sketch | undefined;
  return sketches.flatMap((sketch) => {
    const { operation, operands } = sketch;
    if (operation === 'MACRO') macro = sketch;
    else if (operation === 'ENDM') macro = undefined;
    const parameters = macro && isDeclaration(operation) ? macro.operands.replace(/^MACRO/, '').split(',') : [];
    const index = parameters.findIndex((each) => each.trim() === operands);
    if (macro && index >= 0) {
      declaring.set(macro.label, { operation, index });
      return [];
    }
    const called = declaring.get(operation);
    return called
      ? [sketch, { ...sketch, operation: called.operation, operands: operands.split(',')[called.index] ?? '' }]
      : sketch;
  });
}

function linkageOf(sketches: readonly Sketch[]): Pick<Outline, 'publics' | 'externals'> {
  const [publics, externals, globals] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const { label, isPublic, operation, operands } of sketches) {
    if (isPublic) publics.add(linkName(label));
    const declared = PUBLIC.test(operation)
      ? publics
      : EXTERNAL.test(operation)
        ? externals
        : GLOBAL.test(operation)
          ? globals
          : undefined;
    for (const name of declared ? operands.split(',') : []) declared?.add(linkName(name));
    for (const [, name] of operands.includes('##') ? operands.matchAll(/([\w$?@.]+)##(?!\s*\w)/g) : [])
      externals.add(linkName(name));
  }
  if (globals.size > 0) {
    const labels = sketches.map(
      ({ label, operation, operands }) => label || (operands === '' || operation[0] === '.' ? operation : ''),
    );
    const defined = new Set(labels.flatMap((label) => [linkName(label), label.replace(/^\./, '')]));
    for (const name of globals) (defined.has(name) ? publics : externals).add(name);
  }
  for (const name of publics) externals.delete(name);
  publics.delete('');
  externals.delete('');
  return { publics, externals };
}

/** Notes what it is asked for and does not find. */
class SoughtFiles extends SourceFiles {
  readonly missing = new Map<string, Outline['missing'][number]>();

  override find(name: string, from: string, extensions: readonly string[]): string | undefined {
    const path = super.find(name, from, extensions);
    const plain = name.replace(/^[a-p]\d*:(?![\\/])/i, '');
    if (path === undefined) this.missing.set(plain, { name: plain, extensions: extensionOf(name) ? [''] : extensions });
    return path;
  }
}

function outlineSource(files: SoughtFiles): Outline {
  const sketches: Sketch[] = [];
  const includes = sketchProgram(files, readable(files, files.main), (sketch) => sketches.push(corrected(sketch)));
  includes.delete(files.main);
  const { publics, externals } = linkageOf(withMacroDeclarations(sketches));
  const statements = outsideMacros(sketches);
  const makesBytes = ({ operation }: Sketch) => !NO_BYTES.test(operation) && !isDeclaration(operation);
  const isEntry = ({ label, operation }: Sketch) =>
    !/^(EQU|SET|DEFC|=)$/.test(operation) && publics.has(linkName(label));
  const start = statements.filter(makesBytes).slice(0, 3);
  const first = statements.find((each) => makesBytes(each) || isEntry(each));
  const isEmpty = ({ operation, operands }: Sketch) =>
    operands === (operation === 'EQU' ? '$' : '0') && /^(EQU|D(EF)?S)$/.test(operation);
  const last = statements.findLast((each) => makesBytes(each) || isEntry(each) || isEmpty(each));
  return {
    includes,
    missing: [...files.missing.values()],
    publics,
    externals,
    certainPublics: publics.size === 0 ? publics : linkageOf(outsideConditionals(statements)).publics,
    hasStart: sketches.some(({ operation, operands }) =>
      /^\.?END$/.test(operation)
        ? operands !== ''
        : /^\.?ORG$/.test(operation) && /^(0*100H|(\$|0X)0*100|256|TPA)$/.test(operands),
    ),
    hasBytes: start.length > 0,
    isRsx: RSX_PREFIX.test(
      start.map(({ operation, operands }) => `${operation} ${operands.replace(/\s/g, '')}`).join(';'),
    ),
    startsPrivately: first !== undefined && !isEntry(first) && !DATA.test(first.operation),
    setsStack: statements.some(({ operation, operands }) => /^(LD|LXI)$/.test(operation) && /^SP\s*,/.test(operands)),
    endsInLabel: last !== undefined && publics.has(linkName(last.label)) && (!makesBytes(last) || isEmpty(last)),
    isAssembly: sketches.filter(({ operation }) => COMMON_WORDS.test(operation)).length > sketches.length / 4,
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
  const traits = {
    hasStart: false,
    isRsx: false,
    startsPrivately: false,
    setsStack: false,
    endsInLabel: false,
    isAssembly: false,
  };
  return { includes: new Set(), missing: [], publics, externals, certainPublics: new Set(), hasBytes: true, ...traits };
}

/** A file that cannot be read needs and offers nothing. */
export function outline(path: string, reader: FileReader, options: AssemblyOptions = {}): Outline {
  return isObjectFile(path) ? outlineObject(path, reader) : outlineSource(new SoughtFiles(reader, options, path));
}
