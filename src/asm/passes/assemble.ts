// One source to one module: picks the dialect and the starting address, and runs passes until nothing changes.

import { errorAt, Mistake, wholeFile } from '../diagnostics/errors';
import { locateDiagnostic } from '../diagnostics/locate';
import { howToSet } from '../diagnostics/messages';
import { readings, type Reading } from '../dialects/detect';
import { LIMITS, TPA } from '../limits';
import { moduleOf } from '../object/from-assembly';
import type { ObjectModule } from '../object/module';
import type { Start } from '../object/output';
import { baseName, SourceFiles } from '../source/files';
import { DEFINES, FileInput } from '../source/input';
import { placeOf } from '../symbols/symbol-table';
import type { Diagnostic, FileReader } from '../types';
import { Assembly, type ModuleOptions } from './assembly';
import { defineFromBuild } from './build-defines';
import { firstDifference } from './difference';
import { warnOfGap } from './gaps';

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
  const { dialect } = asm.reading;
  asm.beginPass();
  defineFromBuild(asm);
  asm.run(new FileInput(files.main, files.linesIn(dialect, files.main, wholeFile(files.main)), dialect));
  if (asm.abandoned) return;
  log.firstPassOnly = false;
  asm.symbols.endPass();
  for (const { line, active } of asm.conditionals.open) {
    log.isCutShort ||= !active;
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
  const isRelocatable = placement === 'module' || reading.dialect.layout.alwaysLinks;
  let asm = new Assembly(files, options, reading, isRelocatable ? 'relocatable' : placement === 'absolute' ? 0 : TPA);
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
  asm.outputFiles.finish();
  warnOfGap(asm);
  return asm;
}

/** Warns if the source is as good in another dialect, and gives other bytes there. Tells whether it does. */
function differsIn(asm: Assembly, other: Reading, placement: Placement): boolean {
  const options = { ...asm.options, keepLines: false, keepMentions: false };
  const rival = assembleAs(asm.files, options, other, placement);
  const line = rival.log.errorCount() === 0 && firstDifference(asm.output.pieces, rival.output.pieces);
  if (!line) return false;
  const choice = `assuming ${asm.dialect.title}, though ${shortTitle(other)} fits too and gives other bytes here`;
  asm.log.warnOnce(line.whole(), `${choice}; ${howToSet(other.dialect.name)}`);
  return true;
}

const shortTitle = ({ dialect }: Reading) => dialect.title.replace(/^the (\w+) dialect$/, '$1');

/** How many times fewer errors another reading must find for its messages to be shown in place of the first's. */
const FAR_FEWER = 4;
/** A few labels may clash in the first pass alone, under conditions that depend on later lines. */
const PASSING_CLASHES = 10;

function assembleBest(
  files: SourceFiles,
  options: ModuleOptions,
  all: readonly Reading[],
  placement: Placement,
): Assembly {
  const [likeliest, ...others] = all;
  const first = assembleAs(files, options, likeliest, placement);
  const error = first.log.firstError();
  if (!error && !first.hasAssumed) others.some((other) => other.isRival && differsIn(first, other, placement));
  if (!error || first.abandoned) return first;
  let best = first;
  const mostClashes = first.log.errorCount() + PASSING_CLASHES;
  for (const other of others) {
    const next = assembleAs(files, { ...options, mostClashes }, other, placement);
    const count = next.log.errorCount();
    if (count === 0) {
      const reason = `since in ${shortTitle(likeliest)} this is an error (${error.message})`;
      next.log.warnOnce(error, `assuming ${other.dialect.title}, ${reason}; ${howToSet(other.dialect.name)}`);
      return next;
    }
    if (count * FAR_FEWER < first.log.errorCount() && count < best.log.errorCount() && !next.abandoned) best = next;
  }
  return best;
}

function diagnosticsOf({ log, files }: Assembly, unsupported: Diagnostic | undefined): Diagnostic[] {
  // The errors that follow from the wrong assembler would only hide their cause.
  if (unsupported && log.errorCount() > 0) return [unsupported];
  const own = log.diagnostics().map((each) => {
    if (each.file !== DEFINES) return locateDiagnostic(files, each);
    const message = `in the definition of ${each.text.split(' EQU ')[0]}: ${each.message}`;
    return { ...each, ...wholeFile(files.main), message };
  });
  const doubt = unsupported?.message.replace(/;.*/, ', so the bytes may differ from its own');
  return unsupported && doubt ? [{ ...unsupported, severity: 'warning', message: doubt }, ...own] : own;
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
    const { all, unsupported } = readings(files, files.lines(path, wholeFile(path)), options);
    const assembly = assembleBest(files, options, all, placement);
    return { diagnostics: diagnosticsOf(assembly, unsupported), assembled: { assembly, module: moduleOf(assembly) } };
  } catch (mistake) {
    if (!(mistake instanceof Mistake)) throw mistake;
    return { diagnostics: [errorAt(mistake.place, String(mistake.message))] };
  }
}
