import path from 'node:path';
import { formatDiagnostic } from '../asm';
import type { DebugInfo } from '../asm/debug-info';
import type { BuildRequest, BuildResult, Diagnostic } from '../asm/types';
import { LOADER_BASE, TPA_BASE } from '../cpm/layout';
import { LoadError } from '../cpm/loader/formats';
import type { Program as ProgramFile } from '../cpm/loader/launch';
import { planPlacement } from '../cpm/loader/place';
import { Catalog } from '../debug/programs/catalog';
import { describeLine } from '../debug/programs/lines';
import type { Program } from '../debug/programs/program';
import { buildProgram, isSourcePath } from '../host/build';
import { programName, readProgramFile } from '../host/program-file';
import { findProgram } from '../host/source-program';
import { buildReport } from './build-report';
import type { Client } from './client';
import type { Settings } from './configuration';
import { NumberedError } from './connection';
import { BUILD_FAILED } from './custom';
import { beside, describeProgram, SOURCE_EXTENSIONS } from './symbol-files';

/** In an SPR file's header: the length of the part that stays in common memory. */
const SPR_CODE_LENGTH = 0x0a;
const PAGE_MASK = 0xff;

/** Fills a run's catalog: with the program that is launched, and with others as the user or the machine comes to them. */
export class Library {
  readonly catalog = new Catalog();
  private readonly tried = new Set<string>();
  private readonly problems = new Map<string, string>();

  constructor(
    private readonly settings: Settings,
    private readonly client: Client,
  ) {}

  /** Builds or reads the launch configuration's program. */
  launch(source: string): { file: ProgramFile; program: Program } {
    const { args: tail, symbols } = this.settings;
    const name = programName(source);
    if (isSourcePath(source)) {
      const { output: image, debug } = this.buildAndReport(source);
      return { file: { name, image, tail }, program: this.catalog.add(debug) };
    }
    const image = readProgramFile(source);
    const loaded = { name: path.parse(name).name, origin: TPA_BASE, bytes: codeIn(name, image) };
    const info = describeProgram(source, loaded, this.client.paths, this.warn, symbols);
    return { file: { name, image, tail }, program: this.catalog.add(info) };
  }

  /** Makes sure that the catalog has the programs that a file is part of. Says why, if they cannot be built. */
  include(file: string): string | undefined {
    const { paths } = this.client;
    const key = paths.key(file);
    if (this.catalog.programs.some(({ info }) => info.files.some((one) => paths.key(one) === key))) return undefined;
    if (!this.tried.has(key) && isSourcePath(file)) {
      this.tried.add(key);
      const found = findProgram(file, { includePaths: this.settings.includePaths });
      const owners = found
        .filter(({ rsx }) => !rsx.includes(file))
        .map(({ program, modules }) => [program, ...modules]);
      for (const sources of owners.length > 0 ? owners : [[file]]) {
        const problem = this.addEveryForm(sources);
        if (problem) this.problems.set(key, problem);
      }
    }
    return this.problems.get(key);
  }

  /** A program that the guest has loaded: its source or its symbols may be on one of the drives. */
  identify(name: string, bytes: Uint8Array): void {
    if (this.tried.has(name)) return;
    this.tried.add(name);
    const files = this.settings.drives.map((drive) => path.join(drive.path, path.basename(name)));
    const file = files.flatMap((one) => beside(one, ['com'])).at(0);
    const image = { name: path.parse(name).name, origin: TPA_BASE, bytes };
    for (const source of files.flatMap((one) => beside(one, SOURCE_EXTENSIONS))) this.include(source);
    const info = file && describeProgram(file, image, this.client.paths, this.warn);
    if (info && info.symbols.length + info.statements.length > 0) this.catalog.add(info);
  }

  private readonly warn = (text: string) => this.client.say(text);

  /** Nothing says how a source is going to be loaded, so it is linked in each way that it could be. */
  private addEveryForm(sources: string[]): string | undefined {
    const formats = this.settings.system ? (['com', 'prl', 'spr'] as const) : (['com', 'prl'] as const);
    const results = formats.map((format) => this.build({ sources, format }));
    if (!results[0].debug) results[0] = this.build({ sources, format: 'hex' });
    results.forEach(({ debug, output }, index) => {
      if (!debug || !output || (index > 0 && !debug.relocation?.some(Boolean))) return;
      const codeLength = output[SPR_CODE_LENGTH] | (output[SPR_CODE_LENGTH + 1] << 8);
      const isBios = formats[index] === 'spr';
      this.catalog.add(
        debug,
        isBios ? debug.origin + (((codeLength || debug.bytes.length) + PAGE_MASK) & ~PAGE_MASK) : undefined,
      );
    });
    return results.some(({ debug }) => debug)
      ? undefined
      : `It cannot be assembled: ${firstError(results[0].diagnostics)}`;
  }

  private build(request: BuildRequest): BuildResult {
    const { dialect, includePaths, defines } = this.settings;
    return buildProgram({ dialect, includePaths, defines, ...request });
  }

  private buildAndReport(source: string): { output: Uint8Array; debug: DebugInfo } {
    const { client, settings } = this;
    const request = { sources: [source, ...(settings.modules ?? [])], rsx: settings.rsx };
    const result = this.build(request);
    const { output, debug, diagnostics } = result;
    if (settings.__customProtocol) client.connection.event('cpm/diagnostics', buildReport(request, result));
    else for (const one of diagnostics) client.say(formatDiagnostic(one), 'stderr', one);
    if (output && debug) return { output, debug };
    throw new NumberedError(BUILD_FAILED, `The build failed: ${firstError(diagnostics)}`);
  }
}

/** The bytes that the loader puts at 0100h. If it would refuse the file, the launch is going to say why. */
function codeIn(name: string, file: Uint8Array): Uint8Array {
  try {
    return planPlacement(name, file, TPA_BASE, LOADER_BASE).code;
  } catch (error) {
    if (error instanceof LoadError) return new Uint8Array();
    throw error;
  }
}

function firstError(diagnostics: readonly Diagnostic[]): string {
  const [first, ...others] = diagnostics.filter(({ severity }) => severity === 'error');
  return `${describeLine(first)}:${first.column}: ${first.message}${others.length > 0 ? ` (and ${others.length} more)` : ''}`;
}
