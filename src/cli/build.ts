import { DIALECTS, type BuildRequest } from '../asm';
import { buildToFile, reportDiagnostics } from '../host/build';
import { ExitStatus } from '../host/exit-status';
import { UserError } from '../host/user-error';

/** The options of every command that assembles. */
export interface AssemblyFlags {
  readonly dialect?: string;
  readonly include?: readonly string[];
  /** Each `NAME=VALUE`, or `NAME` for a true value. */
  readonly define?: readonly string[];
  readonly rsx?: readonly string[];
}

export interface BuildFlags extends AssemblyFlags {
  readonly output?: string;
  readonly banked?: boolean;
  readonly foldStrings?: boolean;
  readonly listing?: boolean;
  readonly symbols?: boolean;
}

function parseDefine(text: string): [string, string] {
  const [, name, value = '-1'] = /^([a-z_?@.$][\w?@.$]*)(?:=(.+))?$/i.exec(text) ?? [];
  if (!name) throw new UserError(`-D takes NAME=VALUE, and "${text}" is not of that form.`);
  return [name, value];
}

export function requestFrom(
  sources: readonly string[],
  { dialect: name, include, define = [], rsx }: AssemblyFlags,
): BuildRequest {
  const dialect = DIALECTS.find((each) => each === name);
  if (name !== undefined && !dialect)
    throw new UserError(`There is no dialect "${name}": choose from ${DIALECTS.join(', ')}.`);
  return { sources, dialect, includePaths: include, defines: Object.fromEntries(define.map(parseDefine)), rsx };
}

export function buildCommand(sources: readonly string[], flags: BuildFlags): number {
  const { banked, foldStrings, listing, symbols } = flags;
  const { diagnostics, output } = buildToFile(
    { ...requestFrom(sources, flags), banked, foldStrings, listing, symbols },
    flags.output,
  );
  reportDiagnostics(diagnostics);
  return output ? ExitStatus.Success : ExitStatus.WrongCall;
}
