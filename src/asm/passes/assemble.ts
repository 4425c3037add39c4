// One source to one module: picks the dialect and the starting address, and runs passes until nothing changes.

import { errorAt, Mistake, wholeFile } from '../diagnostics/errors';
import { locateDiagnostic } from '../diagnostics/locate';
import { readings, type Reading } from '../dialects/detect';
import { DIALECT } from '../dialects/dialect';
import { parseNumber } from '../expression/literals';
import { LIMITS, TPA } from '../limits';
import { moduleOf } from '../object/from-assembly';
import type { ObjectModule } from '../object/module';
import type { Start } from '../object/output';
import { baseName, SourceFiles } from '../source/files';
import { DEFINES, FileInput } from '../source/input';
import { placeOf } from '../symbols/symbol-table';
import type { Diagnostic, FileReader } from '../types';
import { Assembly, HOW_TO_SET, type ModuleOptions } from './assembly';
import { firstDifference } from './difference';

/**
 * - `program`: on its own, at 0100h unless it says otherwise.
 * - `image`: the same, but bytes before the first ORG are at 0.
 * - `absolute`: from address 0 with no linker, as MAC has it.
 * - `module`: in the code segment, as RMAC and M80 have it.
 */
export type Placement = 'program' | 'image' | 'absolute' | 'module';

export interface Assembled {
  readonly module: ObjectModule;
  readonly assembly: Assembly;
}

function runPass(asm: Assembly): void {
  const { files, log } = asm;
  const dialect = DIALECT[asm.reading.dialect];
  asm.beginPass();
  const defines = Object.entries(asm.options.defines ?? {}).map(
    ([name, value]) => `${name} EQU ${value === true ? -1 : (parseNumber(String(value)) ?? value)}`,
  );
  asm.run(new FileInput(DEFINES, defines, dialect));
  asm.run(new FileInput(files.main, files.linesIn(dialect, files.main, wholeFile(files.main)), dialect));
  if (asm.abandoned) return;
  log.firstPassOnly = false;
  asm.symbols.endPass();
  for (const { line, active } of asm.conditionals.open) {
    if (!active) log.error(line.whole(), 'this IF has no ENDIF, so the rest of the source is left out');
    else if (!asm.ended) log.warn(line.whole(), 'this IF has no ENDIF');
  }
}

/** What the first pass shows the starting address should have been. */
function betterStart(asm: Assembly, placement: Placement): Start {
  const { output, start, entry } = asm;
  if (start !== TPA) return start;
  const startsElsewhere = output.unplaced && entry !== undefined && entry.value !== TPA && !asm.symbols.unresolved;
  const hasExternals = output.unplaced && [...asm.symbols.all.values()].some(({ kind }) => kind === 'external');
  if (asm.needsLinker || startsElsewhere || hasExternals) return 'relocatable';
  const { address, bytes } = output.beforePlacement;
  return !output.unplaced && address && (!bytes || placement === 'image') ? 0 : start;
}

function assembleAs(files: SourceFiles, options: ModuleOptions, reading: Reading, placement: Placement): Assembly {
  let asm = new Assembly(
    files,
    options,
    reading,
    placement === 'module' ? 'relocatable' : placement === 'absolute' ? 0 : TPA,
  );
  runPass(asm);
  const start = betterStart(asm, placement);
  if (start !== asm.start && !asm.abandoned) runPass((asm = new Assembly(files, options, reading, start)));
  while (!asm.abandoned && (asm.pass < 2 || (asm.symbols.changed && asm.pass < LIMITS.passes))) runPass(asm);
  const { changed, publics, all } = asm.symbols;
  if (asm.abandoned) return asm;
  if (changed)
    asm.log.consequence(placeOf(changed), `the value of "${changed.name}" does not settle in ${LIMITS.passes} passes`);
  for (const [key, declared] of publics) {
    if (!all.has(key)) asm.log.error(placeOf(declared), `"${declared.name}" is declared public, but is not defined`);
  }
  return asm;
}

/** Warns if the source is as good in the other dialect, and gives other bytes there. */
function checkAgainst(asm: Assembly, other: Reading, placement: Placement): void {
  const options = { ...asm.options, keepLines: false, keepMentions: false };
  const rival = assembleAs(asm.files, options, other, placement);
  const line = rival.log.errorCount() === 0 && firstDifference(asm.output.pieces, rival.output.pieces);
  if (!line) return;
  const choice = `assuming the ${asm.reading.dialect} dialect, though ${other.dialect} fits too and gives other bytes here`;
  asm.log.warnOnce(line.whole(), `${choice}; ${HOW_TO_SET}`);
}

function assembleBest(files: SourceFiles, options: ModuleOptions, placement: Placement): Assembly {
  const [likeliest, other] = readings(files, files.lines(files.main, wholeFile(files.main)), options.dialect);
  const first = assembleAs(files, options, likeliest, placement);
  if (!other || first.abandoned) return first;
  const error = first.log.firstError();
  if (!error) {
    if (likeliest.needsComparing && !first.hasAssumed) checkAgainst(first, other, placement);
    return first;
  }
  const second = assembleAs(files, options, other, placement);
  if (second.log.errorCount() > 0) return second.log.errorCount() * 4 < first.log.errorCount() ? second : first;
  second.log.warnOnce(
    error,
    `assuming the ${other.dialect} dialect, since in ${likeliest.dialect} this is an error (${error.message}); ${HOW_TO_SET}`,
  );
  return second;
}

/** There is a module even after errors, unless the source cannot be read. */
export function assembleModule(
  path: string,
  reader: FileReader,
  options: ModuleOptions,
  placement: Placement,
): { diagnostics: Diagnostic[]; assembled?: Assembled } {
  const files = new SourceFiles(reader, options, path);
  try {
    if (files.isBinary(path)) throw new Mistake(wholeFile(path), `${baseName(path)} is not a text file`);
    const assembly = assembleBest(files, options, placement);
    const diagnostics = assembly.log.diagnostics().map((each) => {
      if (each.file !== DEFINES) return locateDiagnostic(files, each);
      return {
        ...each,
        ...wholeFile(path),
        message: `in the definition of ${each.text.split(' EQU ')[0]}: ${each.message}`,
      };
    });
    return { diagnostics, assembled: { assembly, module: moduleOf(assembly) } };
  } catch (mistake) {
    if (!(mistake instanceof Mistake)) throw mistake;
    return { diagnostics: [errorAt(mistake.place, String(mistake.message))] };
  }
}
