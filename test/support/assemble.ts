import { build, formatDiagnostic, memoryReader } from '../../src/asm';
import { builtInLibraries } from '../../src/host/build-libraries';

/** Builds `source` in memory. `files` are beside it; the other options are those of a build request. */
export function tryAssemble(source, { name = 'main.asm', files = {}, modules = [], ...request } = {}) {
  const reader = memoryReader({ [name]: source, ...files });
  return build({ sources: [name, ...modules], libraries: builtInLibraries(), ...request }, reader);
}

/** The result of a build that must succeed: `output`, `debug` and the rest. */
export function assembleProgram(source, options = {}) {
  const result = tryAssemble(source, options);
  if (!result.output) throw new Error(result.diagnostics.map((each) => formatDiagnostic(each)).join('\n'));
  return result;
}

/** The bytes of a COM file, from source in either mnemonic set. */
export function assemble(source, options = {}) {
  return assembleProgram(source, options).output;
}
