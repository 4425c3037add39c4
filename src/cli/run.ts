import path from 'node:path';
import type { BuildResult } from '../asm';
import { ExitStatus } from '../host/exit-status';
import { programName, readProgramFile } from '../host/program-file';
import { isSourcePath, isTestPath } from '../host/source-path';
import { UserError } from '../host/user-error';
import type { AssemblyFlags } from './build';
import { Console } from './console';
import type { InspectionFlags } from './inspection';
import type { MachineOptions } from './machine-options';

export type RunFlags = MachineOptions & AssemblyFlags & InspectionFlags;

export async function runCommand(file: string, tail: readonly string[], flags: RunFlags): Promise<number> {
  if (isTestPath(file)) throw new UserError(`${file} holds unit tests: run them with "cpmplus test".`);
  const { output: image, debug } = isSourcePath(file) ? await assemble(file, flags) : { output: readProgramFile(file) };
  if (!image) return ExitStatus.WrongCall;
  const isInspected = [flags.check, flags.trace, flags.profile, flags.coverage].some((flag) => flag !== undefined);
  const inspection = isInspected ? await import('./inspection') : undefined;
  const console = new Console(flags);
  let conclude: ((status: number) => number) | undefined;
  const status = await console.run(({ system }) => {
    conclude = inspection?.inspect(console, file, debug, flags);
    system.launch({ name: programName(file), image, tail: tail.join(' ') });
  });
  return conclude ? conclude(status) : status;
}

async function assemble(file: string, flags: AssemblyFlags): Promise<BuildResult> {
  const { requestFrom } = await import('./build');
  const { buildProgram, reportDiagnostics } = await import('../host/build');
  let result = buildProgram(requestFrom([file], flags));
  const modules = result.output ? [] : await otherModules(file, flags);
  if (modules.length > 0) result = buildProgram(requestFrom([file, ...modules], flags));
  reportDiagnostics(result.diagnostics);
  return result;
}

/** The modules that F5 would link with a program's first source, where its folder leaves no doubt. */
async function otherModules(file: string, { include }: AssemblyFlags): Promise<string[]> {
  const { findProgram } = await import('../host/source-program');
  const found = findProgram(file, { includePaths: include?.map((folder) => path.resolve(folder)) });
  return found.length === 1 && found[0].program === path.resolve(file) ? found[0].modules : [];
}
