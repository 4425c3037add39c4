import type { HostBuild } from '../host/build';
import { ExitStatus } from '../host/exit-status';
import { isProgramPath, programName, readProgramFile } from '../host/program-file';
import { isTestPath } from '../host/source-path';
import { UserError } from '../host/user-error';
import { Console } from './console';
import type { InspectionFlags } from './inspection';
import type { MachineOptions } from './machine-options';
import type { AssemblyFlags } from './program';

export type RunFlags = MachineOptions & AssemblyFlags & InspectionFlags;

export async function runCommand(file: string, tail: readonly string[], flags: RunFlags): Promise<number> {
  if (isTestPath(file)) throw new UserError(`${file} holds unit tests: run them with "cpmplus test".`);
  const built = isProgramPath(file) ? undefined : await assemble(file, flags);
  const { output: image, debug, inputs, name } = built ?? { output: readProgramFile(file), inputs: [file], name: file };
  if (!image) return ExitStatus.WrongCall;
  const isInspected = [flags.check, flags.trace, flags.profile, flags.coverage].some((flag) => flag !== undefined);
  const inspection = isInspected ? await import('./inspection') : undefined;
  const console = new Console({ ...flags, inputs });
  let conclude: ((status: number) => number) | undefined;
  const status = await console.run(({ system }) => {
    conclude = inspection?.inspect(console, file, debug, flags);
    system.launch({ name: programName(name), image, tail: tail.join(' ') });
  });
  return conclude ? conclude(status) : status;
}

/** Undefined if the file is no source. `name` is a file with the program's name. */
async function assemble(file: string, flags: AssemblyFlags): Promise<(HostBuild & { name: string }) | undefined> {
  const { buildProgram } = await import('../host/build');
  const { isSourceFile, outputOf } = await import('../host/source-program');
  const { choosePlan, report } = await import('./program');
  if (!isSourceFile(file)) return undefined;
  const plan = choosePlan(file, flags, { isProgram: true });
  const result = buildProgram(plan.recipe);
  report(result);
  const inputs = [...result.inputs, ...(plan.buildFile ? [plan.buildFile] : [])];
  return { ...result, inputs, name: outputOf(plan) ?? plan.recipe.sources[0] };
}
