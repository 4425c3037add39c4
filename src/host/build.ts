// Builds from the host's files.

import fs from 'node:fs';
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
import { isTestPath } from './source-path';
import { UserError } from './user-error';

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

/** Relative to the current folder, if the file is inside it. */
export function shortPath(file: string): string {
  const relative = path.relative('', file);
  return relative === '' || relative.startsWith(`..${path.sep}`) ? file : relative;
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

/** No file is replaced until all are written out in full. */
function writeAll(files: ReadonlyMap<string, Uint8Array | string>): void {
  const temporary = (file: string) => `${file}.${process.pid}.tmp`;
  let current = '';
  try {
    for (const [file, contents] of files) {
      fs.mkdirSync(path.dirname((current = file)), { recursive: true });
      if (fs.statSync(file, { throwIfNoEntry: false })?.isDirectory()) throw new Error('it is a folder');
      fs.writeFileSync(temporary(file), contents);
    }
    for (const file of files.keys()) fs.renameSync(temporary((current = file)), file);
  } catch (error) {
    for (const file of files.keys()) if (fs.existsSync(temporary(file))) fs.rmSync(temporary(file));
    throw new UserError(`Cannot write ${current}: ${(error as Error).message.replace(/^\w+: |, \w+ '.*/g, '')}`);
  }
}

/** Builds, and unless there are errors writes the output, with any listing and SYM file beside it. */
export function buildToFile(
  request: BuildRequest,
  output = withExtension(request.sources[0], defaultFormat(request)),
): BuildResult & { written: string[] } {
  const banked = request.banked ?? (isBankedBios(output) || undefined);
  const reader = hostReader();
  const inputs = new Set<string>();
  const result = build(hostRequest({ ...request, format: formatOf(output), banked }), {
    ...reader,
    read(file) {
      inputs.add(file);
      return reader.read(file);
    },
  });
  if (!result.output) return { ...result, written: [] };
  const files = new Map<string, Uint8Array | string>([[path.resolve(output), result.output]]);
  if (result.listing) files.set(path.resolve(withExtension(output, 'lst')), result.listing);
  if (result.symbols) files.set(path.resolve(withExtension(output, 'sym')), result.symbols);
  const input = [...files.keys()].find((file) => inputs.has(file));
  if (input) throw new UserError(`The output would overwrite ${shortPath(input)}, which is an input.`);
  writeAll(files);
  return { ...result, written: [...files.keys()] };
}
