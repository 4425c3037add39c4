// Builds from the host's files.

import path from 'node:path';
import {
  build,
  formatDiagnostic,
  OUTPUT_FORMATS,
  type BuildRequest,
  type BuildResult,
  type Diagnostic,
  type OutputFormat,
} from '../asm';
import { hostReader, type Unsaved } from './build-files';
import { builtInLibraries } from './build-libraries';
import { Spellings } from './files/identity';
import { checkOutputs, type Output, writeOutputs } from './files/outputs';
import { shortPath } from './files/short-path';
import { isTestPath } from './source-path';
import { UserError } from './user-error';

export { shortPath };
export { isSourcePath } from './source-path';

/** GENCPM reads a banked BIOS from BNKBIOS3.SPR, so that name says how to link it. */
const isBankedBios = (file: string) => /^bnkbios/i.test(path.basename(file));

const defaultFormat = ({ sources, format }: BuildRequest) => format ?? (isBankedBios(sources[0]) ? 'spr' : 'com');

/** The request with absolute paths, the defaults that its file names imply, and the built-in libraries. */
export function hostRequest(request: BuildRequest): BuildRequest {
  const absolute = (paths: readonly string[] = []) => paths.map((each) => path.resolve(each));
  return {
    ...request,
    format: defaultFormat(request),
    banked: request.banked ?? isBankedBios(request.sources[0]),
    includesPrograms: isTestPath(request.sources[0]),
    sources: absolute(request.sources),
    rsx: absolute(request.rsx),
    includePaths: absolute(request.includePaths),
    addresses:
      request.addresses &&
      Object.fromEntries(Object.entries(request.addresses).map(([file, at]) => [path.resolve(file), at])),
    libraries: request.libraries ?? builtInLibraries(),
  };
}

export interface HostBuild extends BuildResult {
  /** Every file that was read, which no output may replace. */
  readonly inputs: readonly string[];
}

/** Builds in memory. Every path in the result is absolute. */
export function buildProgram(request: BuildRequest, unsaved?: Unsaved): HostBuild {
  const reader = hostReader(unsaved);
  const inputs = new Set<string>();
  const read = (file: string) => (inputs.add(file), reader.read(file));
  return { ...build(hostRequest(request), { ...reader, read }), inputs: [...inputs] };
}

export function reportDiagnostics(
  diagnostics: readonly Diagnostic[],
  write: (text: string) => unknown = (text) => process.stderr.write(text),
): void {
  if (diagnostics.length > 0) write(diagnostics.map((each) => `${formatDiagnostic(each, shortPath)}\n`).join(''));
}

/** A file beside another. HELLO.ASM gives HELLO.COM, and hello.asm gives hello.com. */
export function withExtension(file: string, extension: string): string {
  const { dir, name, ext } = path.parse(file);
  return path.join(dir, `${name}.${/[A-Z]/.test(ext) ? extension.toUpperCase() : extension}`);
}

function formatOf(output: string): OutputFormat {
  const format = OUTPUT_FORMATS.find((each) => path.extname(output).toLowerCase() === `.${each}`);
  if (format) return format;
  throw new UserError(`Cannot tell the format of ${output}: its name must end in one of .${OUTPUT_FORMATS.join(' .')}`);
}

/**
 * Builds, and unless there are errors writes the output, with any listing and SYM file beside it. `moreInputs` are
 * files such as a Makefile, which led to the request.
 */
export function buildToFile(
  request: BuildRequest,
  output = besideForCpm(request.sources[0], defaultFormat(request)),
  moreInputs: readonly string[] = [],
): HostBuild & { written: string[] } {
  const banked = request.banked ?? (isBankedBios(output) || undefined);
  const result = buildProgram({ ...request, format: formatOf(output), banked });
  if (!result.output) return { ...result, written: [] };
  const outputs: Output[] = [{ file: path.resolve(output), bytes: result.output }];
  if (result.listing) outputs.push({ file: besideForCpm(output, 'lst'), bytes: result.listing });
  if (result.symbols) outputs.push({ file: besideForCpm(output, 'sym'), bytes: result.symbols });
  checkOutputs(
    outputs.map(({ file }) => file),
    [...result.inputs, ...moreInputs],
  );
  return { ...result, written: writeOutputs(outputs) };
}

/** `withExtension`, in the spelling that CP/M would see if the folder has several. */
function besideForCpm(file: string, extension: string): string {
  const beside = path.resolve(withExtension(file, extension));
  return new Spellings().all(beside)[0] ?? beside;
}
