import path from 'node:path';
import { buildToFile } from '../host/build';
import { ExitStatus } from '../host/exit-status';
import { outputOf } from '../host/source-program';
import { UserError } from '../host/user-error';
import { planAlone, type Plan } from '../project';
import { choosePlan, report, statedBy, type AssemblyFlags } from './program';

export interface BuildFlags extends AssemblyFlags {
  readonly project?: string;
  readonly output?: string;
  readonly banked?: boolean;
  readonly foldStrings?: boolean;
  readonly listing?: boolean;
  readonly symbols?: boolean;
}

function planFor([first, ...others]: readonly string[], flags: BuildFlags): Plan {
  if (flags.project !== undefined && first !== undefined)
    throw new UserError('Give --project FILE or sources, and not both. To name the other modules, use --module.');
  if (flags.project !== undefined) return choosePlan(flags.project, flags);
  if (first === undefined) throw new UserError('Name the sources to build, or give --project FILE.');
  if (flags.target !== undefined || flags.buildFile)
    throw new UserError('A build file is read only with --project FILE.');
  return planAlone(path.resolve(first), statedBy({ ...flags, module: [...others, ...(flags.module ?? [])] }));
}

export function buildCommand(sources: readonly string[], flags: BuildFlags): number {
  const { banked, foldStrings, listing, symbols } = flags;
  const plan = planFor(sources, flags);
  const result = buildToFile(
    { ...plan.recipe, banked, foldStrings, listing, symbols },
    flags.output ?? outputOf(plan),
    plan.buildFile ? [plan.buildFile] : [],
  );
  report(result);
  return result.output ? ExitStatus.Success : ExitStatus.WrongCall;
}
