// What the commands that assemble share: their options, and finding the program of a file.
import path from 'node:path';
import { DIALECTS, type BuildResult } from '../asm';
import { reportDiagnostics } from '../host/build';
import { findProgramOrFile, type SearchOptions } from '../host/source-program';
import { UserError } from '../host/user-error';
import { answerFor, describeChoices, describePlan, type Plan, type Stated } from '../project';
import { printable } from '../project/describe';
import { least } from '../project/prefer';
import { parseDefine, parseModuleAddress } from '../project/tools/options';

export interface AssemblyFlags {
  readonly dialect?: string;
  readonly include?: readonly string[];
  /** Each `NAME=TEXT`, or `NAME` for a true value. */
  readonly define?: readonly string[];
  readonly rsx?: readonly string[];
  readonly module?: readonly string[];
  /** Each `MODULE=CODE[,DATA]`. */
  readonly address?: readonly string[];
  readonly buildFile?: string | false;
  readonly target?: string;
}

const say = (line: string) => process.stderr.write(`cpmplus: ${line}\n`);
const show = (file: string) => least([path.relative('', file) || '.', file], ({ length }) => length)[0];
const quoted = (word: string) => (/^[\w./:\\+-]+$/.test(word) ? word : `'${printable(word).replaceAll("'", "'\\''")}'`);

function readDefine(text: string): [string, string | true] {
  if (/^[a-z_?@.$][\w?@.$]*(\([\w, ]*\))?(=|$)/i.test(text)) return parseDefine(text);
  throw new UserError(`-D takes NAME=VALUE or NAME, and "${text}" is not of that form.`);
}

function readAddress(text: string) {
  const [module, address] = parseModuleAddress(text) ?? [];
  if (module && address) return [path.resolve(module), address] as const;
  throw new UserError(
    `--address takes MODULE=CODE or MODULE=CODE,DATA in hexadecimal, and "${text}" is not of that form.`,
  );
}

export function statedBy({
  dialect: name,
  include,
  define = [],
  rsx,
  module,
  address = [],
  buildFile,
  target,
}: AssemblyFlags): Stated {
  const dialect = DIALECTS.find((each) => each === name);
  if (name !== undefined && !dialect)
    throw new UserError(`There is no dialect "${name}": choose from ${DIALECTS.join(', ')}.`);
  const absolute = (files?: readonly string[]) => files?.map((file) => path.resolve(file));
  return {
    dialect,
    modules: absolute(module),
    rsx: absolute(rsx),
    includePaths: absolute(include),
    defines: Object.fromEntries(define.map(readDefine)),
    addresses: Object.fromEntries(address.map(readAddress)),
    buildFile: buildFile && path.resolve(buildFile),
    target,
  };
}

/** The options that pick a plan out of several. Those that all of them would have are left out. */
function optionsFor(plan: Plan, plans: readonly Plan[], fileOption?: string): string {
  const answers = plans.map(answerFor);
  const own = answerFor(plan);
  const differs = (key: keyof typeof own) => answers.some((other) => `${other[key]}` !== `${own[key]}`);
  const each = (option: string, files: readonly string[] = []) =>
    files.map((file) => `${option} ${quoted(show(file))}`.trim());
  const namesProgram = own.target === undefined && (differs('program') || differs('modules'));
  return [
    ...each(fileOption ?? '', namesProgram ? [own.program] : []),
    ...each('--build-file', own.buildFile && differs('buildFile') ? [own.buildFile] : []),
    ...(own.target !== undefined && (differs('target') || differs('buildFile'))
      ? [`--target ${quoted(own.target)}`]
      : []),
    ...each('--module', differs('modules') ? own.modules : []),
    ...each('--rsx', namesProgram ? own.rsx : []),
    ...each('-I', differs('includePaths') ? own.includePaths : []),
  ].join(' ');
}

/** Says what was taken from where. If several programs fit, it lists them in an error. */
export function choosePlan(
  file: string,
  flags: AssemblyFlags,
  { isProgram }: Pick<SearchOptions, 'isProgram'> = {},
): Plan {
  const { plans, warnings } = findProgramOrFile(file, { stated: statedBy(flags), isProgram });
  for (const warning of warnings) say(`warning: ${warning}`);
  if (plans.length > 1) {
    const options = plans.map((plan) => optionsFor(plan, plans, isProgram ? undefined : '--project'));
    const width = Math.max(...options.map(({ length }) => length));
    const rows = describeChoices(plans, show).map(
      ({ label, difference }, index) =>
        `  ${options[index].padEnd(width)}  ${[label, difference].filter(Boolean).join(': ')}`,
    );
    throw new UserError(
      `${plans.length} programs fit ${file}. Choose one with the options on its line.\n${rows.join('\n')}`,
    );
  }
  const line = describePlan(plans[0], path.resolve(file), show);
  if (line) say(line);
  for (const warning of plans[0].warnings) say(`warning: ${warning}`);
  return plans[0];
}

/** Shows what the sources print, and then the messages. */
export function report({ printed, diagnostics }: BuildResult): void {
  if (printed) process.stderr.write(printed);
  reportDiagnostics(diagnostics);
}
