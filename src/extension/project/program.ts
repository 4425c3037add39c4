// Which program a file belongs to: what launch.json says, or else what the files around it show.
import path from 'node:path';
import * as vscode from 'vscode';
import { readStated } from '../../dap/configuration';
import { Fields } from '../../dap/fields';
import { Paths } from '../../dap/paths';
import { findProgram, findProgramOrFile, isSourceFile, type SearchOptions } from '../../host/source-program';
import { answerFor, mainOf, planAlone, type Plan, type Stated } from '../../project';
import { settingsFor } from '../settings';
import { unsavedSources } from '../sources';
import { configuredPrograms, type Program } from './launch-file';

/** A way to build a program, and the configuration that it came from. */
export interface FoundProgram {
  readonly configuration: Program;
  readonly plan: Plan;
}

export interface Findings {
  /** There is one unless the user has to choose. */
  readonly programs: readonly FoundProgram[];
  readonly warnings: readonly string[];
}

/** Answers for files outside every workspace folder, which have no launch.json to keep them in. */
export const answers: Program[] = [];

export const workspaceOf = (file: string) => vscode.workspace.getWorkspaceFolder(vscode.Uri.file(file));

/** What a configuration and the settings say of how to build. */
export function statedIn(configuration: Program): Stated {
  const fields = new Fields(
    { ...settingsFor(path.dirname(configuration.program)), ...configuration },
    'the configuration',
  );
  return readStated(fields, (file) => file);
}

export function searchOptions(configuration: Program): SearchOptions {
  const { program } = configuration;
  return {
    stated: statedIn(configuration),
    workspace: workspaceOf(program)?.uri.fsPath,
    cwd: path.dirname(program),
    unsaved: unsavedSources(),
  };
}

/** The ways to build the program that a configuration names. The adapter finds the same. */
export function programsIn(configuration: Program): Findings {
  const { program } = configuration;
  if (!isSourceFile(program)) return { programs: [{ configuration, plan: planAlone(program) }], warnings: [] };
  const { plans, warnings } = findProgramOrFile(program, { ...searchOptions(configuration), isProgram: true });
  return { programs: plans.map((plan) => ({ configuration, plan })), warnings };
}

/** The programs that the files around a file show it to be part of. */
export function programsAround(file: string): Findings {
  const { plans, warnings } = findProgram(file, searchOptions({ program: file }));
  return { programs: plans.map((plan) => ({ configuration: { program: mainOf(plan.recipe) }, plan })), warnings };
}

/** Every program that a file may belong to. */
export function programsOf(file: string, around = () => programsAround(file)): Findings {
  const paths = new Paths();
  const has = (files: readonly string[], wanted = file) => files.some((each) => paths.key(each) === paths.key(wanted));
  const known = [...answers, ...configuredPrograms(workspaceOf(file))];
  const named = known.find(({ program, modules, rsx }) => has([program, ...(modules ?? []), ...(rsx ?? [])]));
  if (named || !isSourceFile(file, unsavedSources())) return programsIn(named ?? { program: file });
  const { programs, warnings } = around();
  const configured = programs.flatMap(({ plan: { recipe } }) =>
    known
      .filter(({ program }) => has(recipe.sources, program))
      .map((each) => ({ ...(has(recipe.rsx) && { rsx: [...recipe.rsx] }), ...each })),
  );
  if (configured.length === 0) return programs.length > 0 ? { programs, warnings } : programsIn({ program: file });
  const all = [...new Map(configured.map((each) => [JSON.stringify(each), each])).values()].map(programsIn);
  const linking = all.map((each) => ({
    ...each,
    programs: each.programs.filter(({ plan }) => has(plan.recipe.sources)),
  }));
  return linking.find((each) => each.programs.length > 0) ?? all[0];
}

/** The same, under a configuration or a task that is for whatever file is in the editor. Its keys win. */
export function programsWith(file: string, given: Partial<Program>): Findings {
  const findings = programsOf(file);
  const stated = Object.entries(readStated(new Fields(given, 'the configuration'), (each) => each)).filter(
    ([, value]) => value !== undefined,
  );
  if (stated.length === 0) return findings;
  const configurations = new Map(findings.programs.map(({ configuration }) => [configuration.program, configuration]));
  const programs = [...configurations.values()].flatMap(
    (each) => programsIn({ ...each, ...Object.fromEntries(stated) }).programs,
  );
  return { ...findings, programs };
}

/** The keys that make a configuration mean one plan. */
export function keysFor({ configuration, plan }: FoundProgram): Program {
  const { includePaths, ...keys } = answerFor(plan);
  return {
    ...keys,
    ...(includePaths && { includePaths: [...(statedIn(configuration).includePaths ?? []), ...includePaths] }),
  };
}

/** The configuration with which the adapter comes to the same plan. What it would find by itself is left to it. */
export function launchable(found: FoundProgram): Program {
  const [only, another] = programsIn(found.configuration).programs;
  const isSame = !another && JSON.stringify(only.plan.recipe) === JSON.stringify(found.plan.recipe);
  return isSame ? found.configuration : { ...found.configuration, ...keysFor(found) };
}
