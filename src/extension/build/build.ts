import path from 'node:path';
import * as vscode from 'vscode';
import type { BuildRequest } from '../../asm';
import { buildReport } from '../../dap/build-report';
import { buildToFile, isSourcePath } from '../../host/build';
import { requireTrust } from '../commands';
import { revealFirstError, showProblems } from '../problems';
import type { Program } from '../project/launch-file';
import { chooseProgram } from '../project/program';
import { settingsFor } from '../settings';
import { saveSources } from '../sources';

const STATUS_MS = 8000;

/** The keys of a launch configuration that decide what is built. */
export function buildKeys({ program, modules, rsx, dialect, includePaths, defines }: Program) {
  return { program, modules, rsx, dialect, includePaths, defines };
}

export function buildRequestFor(configuration: Program): BuildRequest {
  const settings = settingsFor(path.dirname(configuration.program));
  const { program, modules = [], ...options } = buildKeys({ ...settings, ...configuration });
  return { sources: [program, ...modules], ...options };
}

/** Builds to a file, and shows the messages in Problems. */
export function buildAndReport(request: BuildRequest, output?: string) {
  const result = buildToFile(request, output);
  const report = buildReport(request, result);
  showProblems(report.sources, report.diagnostics);
  return { ...result, report };
}

export function describeOutput(file: string, bytes: Uint8Array): string {
  return `Built ${path.basename(file)}: ${bytes.length} bytes`;
}

/**
 * Saves and builds the program of a file, by default the one in the editor. Gives the path of its COM file; or
 * nothing, if there were errors or the user cancelled.
 */
export async function buildFileFor(file?: vscode.Uri): Promise<string | undefined> {
  requireTrust();
  const program = await chooseProgram(file);
  if (!program || !(await saveSources())) return undefined;
  if (!isSourcePath(program.program)) return program.program;
  const { output, written, report } = buildAndReport(buildRequestFor(program));
  await revealFirstError(report.diagnostics);
  if (!output) return undefined;
  vscode.window.setStatusBarMessage(`$(check) ${describeOutput(written[0], output)}`, STATUS_MS);
  return written[0];
}
