import path from 'node:path';
import * as vscode from 'vscode';
import type { BuildRequest } from '../../asm';
import { buildReport } from '../../dap/build-report';
import { buildToFile } from '../../host/build';
import { isSourceFile, outputOf } from '../../host/source-program';
import { requireTrust } from '../commands';
import { revealFirstError, showProblems } from '../problems';
import { withoutIcons } from '../debug/status-button';
import { chooseProgram, originOf } from '../project/question';
import { saveSources } from '../sources';

const STATUS_MS = 8000;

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
  const found = await chooseProgram(file);
  if (!found || !(await saveSources())) return undefined;
  const { configuration, plan } = found;
  if (!isSourceFile(configuration.program)) return configuration.program;
  const { output, written, report } = buildAndReport(plan.recipe, outputOf(plan));
  await revealFirstError(report.diagnostics);
  if (!output) return undefined;
  const message = [describeOutput(written[0], output), originOf(found)].filter(Boolean).join('. ');
  vscode.window.setStatusBarMessage(`$(check) ${withoutIcons(message)}`, STATUS_MS);
  return written[0];
}
