import { ExitStatus } from '../host/exit-status';
import { programName, readProgramFile } from '../host/program-file';
import { isSourcePath } from '../host/source-path';
import type { AssemblyFlags } from './build';
import { Console } from './console';
import type { MachineOptions } from './machine-options';

export type RunFlags = MachineOptions & AssemblyFlags;

export async function runCommand(file: string, tail: readonly string[], flags: RunFlags): Promise<number> {
  const image = isSourcePath(file) ? await assemble(file, flags) : readProgramFile(file);
  if (!image) return ExitStatus.WrongCall;
  return new Console(flags).run(({ system }) =>
    system.launch({ name: programName(file), image, tail: tail.join(' ') }),
  );
}

async function assemble(file: string, flags: AssemblyFlags): Promise<Uint8Array | undefined> {
  const { requestFrom } = await import('./build');
  const { buildProgram, reportDiagnostics } = await import('../host/build');
  const { diagnostics, output } = buildProgram(requestFrom([file], flags));
  reportDiagnostics(diagnostics);
  return output;
}
