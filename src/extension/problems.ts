// The assembler's messages in the Problems view. Launches, builds, checks as you type and the task's problem matcher
// all use the one owner, so that a newer report on a file replaces the older and nothing shows twice.
import * as vscode from 'vscode';
import { grouped } from '../asm/grouped';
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

type UriOf = (path: string) => vscode.Uri;

/** By path: what the last build said, and what checking as you type says. */
const built = new Map<string, readonly BuildDiagnostic[]>();
const live = new Map<string, readonly BuildDiagnostic[]>();

/** For each program, by its first source: the files that its last build's messages were about. */
const blamed = new Map<string, string[]>();

const SHOWN_CALLS = 20;

/** Both may say the same, and so may each call of a macro and each module that includes a file. */
function publish(path: string, uriOf: UriOf = vscode.Uri.file): void {
  const messages = [...(live.get(path) ?? []), ...(built.get(path) ?? [])];
  const alike = grouped(messages, ({ line, column, message }) => `${line}:${column}:${message}`);
  const diagnostics = [...alike.values()].map((group) => {
    const [first] = group;
    const diagnostic = new vscode.Diagnostic(rangeOf(first), first.message, SEVERITIES[first.severity]);
    const steps = new Map(group.flatMap(({ related }) => related).map((step) => [`${step.line}:${step.path}`, step]));
    diagnostic.source = OWNER;
    diagnostic.relatedInformation = [...steps.values()].slice(0, SHOWN_CALLS).map(({ path, line, message }) => ({
      message,
      location: new vscode.Location(uriOf(path), new vscode.Position(line - 1, 0)),
    }));
    return diagnostic;
  });
  problems.set(uriOf(path), diagnostics);
}

function replace(layer: typeof built, paths: readonly string[], messages: readonly BuildDiagnostic[], uriOf?: UriOf) {
  const byPath = grouped(messages, ({ path }) => path);
  for (const path of paths) layer.delete(path);
  for (const [path, inFile] of byPath) layer.set(path, inFile);
  for (const path of new Set([...paths, ...byPath.keys()])) publish(path, uriOf);
}

/** Replaces what a build said of a program's `sources`, and of the files that they include. */
export function showProblems(sources: readonly string[], messages: readonly BuildDiagnostic[]): void {
  replace(built, [...sources, ...(blamed.get(sources[0]) ?? [])], messages);
  blamed.set(
    sources[0],
    messages.map(({ path }) => path),
  );
}

/** Takes effect when each file's problems are next shown. */
export function forgetBuildProblems(paths: readonly string[]): void {
  for (const path of paths) built.delete(path);
}

/** Replaces what checking as you type said of some files. */
export function showLiveProblems(paths: readonly string[], messages: readonly BuildDiagnostic[], uriOf: UriOf): void {
  replace(live, paths, messages, uriOf);
}

function forgetFile(uri: vscode.Uri): void {
  for (const layer of [built, live]) layer.delete(uri.fsPath);
  problems.delete(uri);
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
    vscode.workspace.onDidDeleteFiles(({ files }) => files.forEach(forgetFile)),
    vscode.workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri }) => forgetFile(oldUri))),
  );
}
