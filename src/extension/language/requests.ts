// How to assemble a file for the editor: as Build would.
import * as vscode from 'vscode';
import type { BuildRequest } from '../../asm';
import { Paths } from '../../dap/paths';
import { hostRequest, isSourcePath } from '../../host/build';
import { builtInLibraries } from '../../host/build-libraries';
import { linkageOf } from '../../language/workspace';
import { buildRequestFor } from '../build/build';
import { candidatesFor, programsOf } from '../project/program';
import { fileOf, isOnHost, uriOf } from './places';

export function requestAlone(file: string): BuildRequest {
  if (isOnHost(file)) return { ...hostRequest(buildRequestFor({ program: file })), format: 'rel' };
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

export function requestsFor(file: string): BuildRequest[] {
  if (!isOnHost(file)) return [requestOffHost(file)];
  const paths = new Paths();
  paths.remember(file);
  const chosen = programsOf(file);
  const others = candidatesFor(file).filter((each) => !chosen.some(({ program }) => program === each.program));
  return [...chosen, ...others]
    .filter(({ program }) => isSourcePath(program) || program === file)
    .map((program) => hostRequest(buildRequestFor(program)))
    .flatMap(({ rsx = [], ...request }): BuildRequest[] => [
      request,
      ...rsx.filter(isSourcePath).map((each) => ({ ...request, sources: [each], format: 'rsx' as const })),
    ])
    .map((request) => ({ ...request, sources: request.sources.map((each) => paths.forClient(each)) }));
}
