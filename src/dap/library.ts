import path from 'node:path';
import { formatDiagnostic } from '../asm';
import type { DebugInfo } from '../asm/debug-info';
import type { Diagnostic } from '../asm/types';
import { LOADER_BASE, TPA_BASE } from '../cpm/layout';
import { LoadError } from '../cpm/loader/formats';
import type { Program as ProgramFile } from '../cpm/loader/launch';
import { planPlacement } from '../cpm/loader/place';
import { Catalog } from '../debug/programs/catalog';
import { describeLine } from '../debug/programs/lines';
import type { Program } from '../debug/programs/program';
import { isIntact } from '../debug/programs/recognise';
import { chooseTest, testProgram, type UnitTest } from '../debug/testing/unit-test';
import { buildProgram } from '../host/build';
import { programName, readProgramFile } from '../host/program-file';
import { isTestPath } from '../host/source-path';
import { findProgram, findProgramOrFile, isSourceFile, outputOf } from '../host/source-program';
import { UserError } from '../host/user-error';
import { answerFor, describeChoices, describePlan, planAlone, type Plan, type Recipe } from '../project';
import { buildReport } from './build-report';
import type { Client } from './client';
import type { Settings } from './configuration';
import { NumberedError } from './connection';
import { BUILD_FAILED } from './custom';
import { beside, describeProgram, SOURCE_EXTENSIONS } from './symbol-files';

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
  launch(source: string): { file: ProgramFile; program: Program; inputs: readonly string[]; test?: UnitTest } {
    const { args: tail, symbols } = this.settings;
    if (isSourceFile(source)) {
      const plan = this.choosePlan(source);
      const { output: image, debug, inputs } = this.buildAndReport(plan);
      const test = isTestPath(source) ? chooseTest(debug, source, this.settings.test) : undefined;
      const name = programName(outputOf(plan) ?? plan.recipe.sources[0]);
      return {
        file: test ? testProgram(image, test) : { name, image, tail },
        program: this.catalog.add(debug),
        inputs,
        test,
      };
    }
    const name = programName(source);
    const image = readProgramFile(source);
    const loaded = { name: path.parse(name).name, origin: TPA_BASE, bytes: codeIn(name, image) };
    const info = describeProgram(source, loaded, this.client.paths, this.warn, symbols);
    return { file: { name, image, tail }, program: this.catalog.add(info), inputs: [source, ...(symbols ?? [])] };
  }

  /** Makes sure that the catalog has the programs that a file is part of. Says why, if they cannot be built. */
  include(file: string): string | undefined {
    const { paths } = this.client;
    const key = paths.key(file);
    if (this.catalog.programs.some(({ info }) => info.files.some((one) => paths.key(one) === key))) return undefined;
    if (!this.tried.has(key) && isSourceFile(file)) {
      this.tried.add(key);
      for (const recipe of this.programsWith(file)) {
        const problem = this.addEveryForm(recipe);
        if (problem) this.problems.set(key, problem);
      }
    }
    return this.problems.get(key);
  }

  /** A program that the guest has loaded: its source, which may have changed, or its symbols may be on a drive. */
  identify(name: string, bytes: Uint8Array): void {
    const fingerprint = `${name} ${bytes.reduce((hash, byte) => (Math.imul(hash, 31) + byte) | 0, 0)}`;
    if (this.tried.has(fingerprint)) return;
    this.tried.add(fingerprint);
    const onDrives = (extensions: readonly string[]) =>
      this.settings.drives.flatMap((drive) => beside(path.join(drive.path, path.basename(name)), extensions));
    for (const recipe of onDrives(SOURCE_EXTENSIONS).flatMap((source) => this.programsWith(source))) {
      const { debug: info } = buildProgram({ ...recipe, format: 'com' });
      if (info && isIntact({ info }, (address) => bytes[address - TPA_BASE])) return void this.catalog.add(info);
    }
    const image = { name: path.parse(name).name, origin: TPA_BASE, bytes };
    const [info] = onDrives(['com']).map((file) => describeProgram(file, image, this.client.paths, this.warn));
    if (info && info.symbols.length + info.statements.length > 0) this.catalog.add(info);
  }

  private readonly warn = (text: string) => this.client.say(text);

  private get place() {
    return { workspace: this.settings.__workspace, cwd: this.settings.cwd };
  }

  /** Each program that a file is part of. An RSX is a program of its own. */
  private programsWith(file: string): Recipe[] {
    const { dialect, includePaths, defines, buildFile } = this.settings;
    const stated = { dialect, includePaths, defines, buildFile: buildFile === false ? buildFile : undefined };
    const owners = findProgram(file, { ...this.place, stated }).plans.filter(
      ({ recipe }) => !recipe.rsx.includes(file),
    );
    return (owners.length > 0 ? owners : [planAlone(file, stated)]).map(({ recipe }) => ({ ...recipe, rsx: [] }));
  }

  /** The editor has asked any question before it launches. Another client is told what to state. */
  private choosePlan(source: string): Plan {
    const { client, settings } = this;
    const show = (file: string) => path.relative(settings.cwd, file).replaceAll(path.sep, '/') || '.';
    const { plans, warnings } = findProgramOrFile(source, { ...this.place, stated: settings, isProgram: true });
    for (const warning of warnings) client.say(warning, 'stderr');
    if (plans.length > 1) {
      const keysFor = (plan: Plan) =>
        JSON.stringify(answerFor(plan), (key, value) =>
          typeof value === 'string' && key !== 'target' ? show(value) : value,
        );
      const rows = describeChoices(plans, show).map(
        ({ plan, label, difference }) => `${[label, difference].filter(Boolean).join(': ')}: ${keysFor(plan)}`,
      );
      throw new UserError(
        `${plans.length} programs fit ${show(source)}. Put the keys of one in the launch configuration.\n${rows.join('\n')}`,
      );
    }
    const line = describePlan(plans[0], source, show);
    if (line) client.say(line);
    for (const warning of plans[0].warnings) client.say(warning, 'stderr');
    return plans[0];
  }

  /** Nothing says how a source is going to be loaded, so it is linked in each way that it could be. */
  private addEveryForm(recipe: Recipe): string | undefined {
    const asProgram = buildProgram({ ...recipe, format: 'com' });
    const fixed = asProgram.debug ?? buildProgram({ ...recipe, format: 'hex' }).debug;
    const asModule = buildProgram({ ...recipe, format: 'prl' }).debug;
    const asBios = this.settings.system ? buildProgram({ ...recipe, format: 'spr', banked: true }).debug : undefined;
    const forms = [fixed, ...[asModule, asBios].filter((info) => info?.relocation?.some(Boolean))];
    for (const info of forms) if (info) this.catalog.add(info);
    return forms.some(Boolean) ? undefined : `It cannot be assembled: ${firstError(asProgram.diagnostics)}`;
  }

  private buildAndReport({ recipe, buildFile }: Plan): { output: Uint8Array; debug: DebugInfo; inputs: string[] } {
    const { client, settings } = this;
    const request = { ...recipe, format: 'com' as const };
    const result = buildProgram(request);
    const { output, debug, diagnostics, printed, inputs } = result;
    if (printed) client.say(printed.trimEnd());
    if (settings.__customProtocol) client.connection.event('cpm/diagnostics', buildReport(request, result));
    else for (const one of diagnostics) client.say(formatDiagnostic(one), 'stderr', one);
    if (output && debug) return { output, debug, inputs: [...inputs, ...(buildFile ? [buildFile] : [])] };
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
