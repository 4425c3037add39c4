/** The assembler, as MAC, RMAC, LINK, HEXCOM and GENCOM use it at the prompt. */
import { type Diagnostic, formatDiagnostic } from '../asm';
import { writeSym } from '../asm/formats/sym';
import { attachRsxs, detachRsxs, hexToCom, readPrl, runAssembler, runLinker } from '../asm/dri-commands';
import type { Toolchain } from '../cpm/utilities/toolchain';
import { builtInLibraries } from './build-libraries';

function withMessages<Run extends { diagnostics: readonly Diagnostic[] }>(run: Run) {
  return { ...run, messages: run.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)) };
}

export const toolchain: Toolchain = {
  assemble: (tool, path, reader) => withMessages(runAssembler(tool, path, reader, { libraries: builtInLibraries() })),
  link(settings, reader) {
    const run = withMessages(runLinker(settings, reader));
    const publics = run.publics.filter(({ name }) => settings.showsAll || !name.startsWith('?'));
    return { ...run, publics, symbols: run.symbols && writeSym(publics) };
  },
  hexToCom,
  readPrl,
  attachRsxs,
  detachRsxs,
};
