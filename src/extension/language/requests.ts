// How to assemble a file for the editor: as Build would.
import * as vscode from 'vscode';
import type { BuildRequest } from '../../asm';
import { Paths } from '../../dap/paths';
import { hostRequest, isSourcePath } from '../../host/build';
import { builtInLibraries } from '../../host/build-libraries';
import { isSourceFile } from '../../host/source-program';
import { isUserError } from '../../host/user-error';
import { linkageOf } from '../../language/workspace';
import { planAlone, type Recipe } from '../../project';
import { programsAround, programsOf, statedIn } from '../project/program';
import { fileOf, isOnHost, uriOf } from './places';

export function requestAlone(file: string): BuildRequest {
  if (isOnHost(file)) return { ...hostRequest(planAlone(file, statedIn({ program: file })).recipe), format: 'rel' };
  const dialect = vscode.workspace
    .getConfiguration('cpm', uriOf(file))
    .get<BuildRequest['dialect'] | 'auto'>('dialect');
  return {
    sources: [file],
    dialect: dialect === 'auto' ? undefined : dialect,
    libraries: builtInLibraries(),
    format: 'rel',
  };
}

/** Other modules are looked for only on the host, so elsewhere a source that needs some is not linked. */
function requestOffHost(file: string): BuildRequest {
  const text = vscode.workspace.textDocuments.find(({ uri }) => fileOf(uri) === file)?.getText() ?? '';
  return { ...requestAlone(file), format: /\b(ext|exte?rn)\b|##/i.test(linkageOf(text)) ? 'rel' : 'com' };
}

/** The program that F5 would build, and then the others that the file is part of. */
function recipesFor(file: string): Recipe[] {
  const around = programsAround(file);
  let chosen: Recipe[] = [];
  try {
    chosen = programsOf(file, () => around).programs.map(({ plan }) => plan.recipe);
  } catch (error) {
    // F5 says what is wrong with the launch configuration.
    if (!isUserError(error)) throw error;
  }
  const others = around.programs.map(({ plan }) => plan.recipe);
  return [...chosen, ...others.filter(({ sources }) => !chosen.some((each) => each.sources[0] === sources[0]))];
}

export function requestsFor(file: string): BuildRequest[] {
  if (!isOnHost(file)) return [requestOffHost(file)];
  const paths = new Paths();
  paths.remember(file);
  return recipesFor(file)
    .filter(({ sources }) => sources.some((each) => each === file || isSourceFile(each)))
    .map(hostRequest)
    .flatMap(({ rsx = [], ...request }): BuildRequest[] => [
      request,
      ...rsx.filter(isSourcePath).map((each) => ({ ...request, sources: [each], format: 'rsx' as const })),
    ])
    .map((request) => ({ ...request, sources: request.sources.map((each) => paths.forClient(each)) }));
}
