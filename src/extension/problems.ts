// The assembler's messages in the Problems view. Launches, builds and the task's problem matcher all use the one
// owner, so that a newer report on a file replaces the older and nothing shows twice.
import * as vscode from 'vscode';
import type { BuildDiagnostic } from '../dap/custom';

const OWNER = 'cpm';

const SEVERITIES = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
};

export const problems = vscode.languages.createDiagnosticCollection(OWNER);

function rangeOf({ line, column, length = 0 }: BuildDiagnostic): vscode.Range {
  const start = new vscode.Position(Math.max(line - 1, 0), Math.max(column - 1, 0));
  return new vscode.Range(start, start.translate(0, length));
}

function toEditor(message: BuildDiagnostic): vscode.Diagnostic {
  const diagnostic = new vscode.Diagnostic(rangeOf(message), message.message, SEVERITIES[message.severity]);
  diagnostic.source = OWNER;
  diagnostic.relatedInformation = message.related.map(({ path, line, message }) => ({
    message,
    location: new vscode.Location(vscode.Uri.file(path), new vscode.Position(line - 1, 0)),
  }));
  return diagnostic;
}

/** For each program, by its first source: the files that its last messages were about. */
const blamed = new Map<string, string[]>();

/** Replaces what is shown for a program's `sources`, and for the files that they include. */
export function showProblems(sources: readonly string[], messages: readonly BuildDiagnostic[]): void {
  const stale = [...sources, ...(blamed.get(sources[0]) ?? [])];
  blamed.set(
    sources[0],
    messages.map(({ path }) => path),
  );
  const byPath = new Map(stale.map((path): [string, vscode.Diagnostic[]] => [path, []]));
  for (const message of messages) {
    if (!byPath.has(message.path)) byPath.set(message.path, []);
    byPath.get(message.path)?.push(toEditor(message));
  }
  for (const [path, diagnostics] of byPath) problems.set(vscode.Uri.file(path), diagnostics);
}

/** If there is an error, opens the Problems view and puts the cursor on the first. */
export async function revealFirstError(messages: readonly BuildDiagnostic[]): Promise<void> {
  const error = messages.find(({ severity }) => severity === 'error');
  if (!error) return;
  await vscode.commands.executeCommand('workbench.panel.markers.view.focus');
  const { start } = rangeOf(error);
  await vscode.window.showTextDocument(vscode.Uri.file(error.path), { selection: new vscode.Range(start, start) });
}

export function registerProblems(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    problems,
    vscode.workspace.onDidDeleteFiles(({ files }) => files.forEach((file) => problems.delete(file))),
    vscode.workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri }) => problems.delete(oldUri))),
  );
}
