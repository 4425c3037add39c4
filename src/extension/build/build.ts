import path from 'node:path';
import * as vscode from 'vscode';
import type { BuildRequest } from '../../asm';
import { buildReport } from '../../dap/build-report';
import { buildToFile, isSourcePath } from '../../host/build';
import { revealFirstError, showProblems } from '../problems';
import type { Program } from '../project/launch-file';
import { chooseProgram } from '../project/program';
import { settingsFor } from '../settings';
import { saveSources } from '../sources';

const STATUS_MS = 8000;

export function buildRequestFor(configuration: Program): BuildRequest {
  const {
    program,
    modules = [],
    rsx,
    dialect,
    includePaths,
    defines,
  } = { ...settingsFor(path.dirname(configuration.program)), ...configuration };
  return { sources: [program, ...modules], rsx, dialect, includePaths, defines };
}

export function describeOutput(file: string, bytes: Uint8Array): string {
  return `Built ${path.basename(file)}: ${bytes.length} bytes`;
}

/**
 * Saves and builds the program of a file, by default the one in the editor. Gives the path of its COM file; or
 * nothing, if there were errors or the user cancelled.
 */
export async function buildFileFor(file?: vscode.Uri): Promise<string | undefined> {
  const program = await chooseProgram(file);
  if (!program || !(await saveSources())) return undefined;
  if (!isSourcePath(program.program)) return program.program;
  const request = buildRequestFor(program);
  const result = buildToFile(request);
  const { sources, diagnostics } = buildReport(request, result);
  showProblems(sources, diagnostics);
  await revealFirstError(diagnostics);
  if (!result.output) return undefined;
  vscode.window.setStatusBarMessage(`$(check) ${describeOutput(result.written[0], result.output)}`, STATUS_MS);
  return result.written[0];
}
