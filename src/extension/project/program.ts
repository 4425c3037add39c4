// Which program a file belongs to: what launch.json says, or else what the files around it show, or else the user.
import path from 'node:path';
import * as vscode from 'vscode';
import { Paths } from '../../dap/paths';
import { isSourcePath } from '../../host/source-path';
import { findProgram } from '../../host/source-program';
import { UserError } from '../../host/user-error';
import { settingsFor } from '../settings';
import { isSource, unsavedSources } from '../sources';
import { addConfiguration, configuredPrograms, type Program } from './launch-file';

/** Answers for files outside every workspace folder, which have no launch.json to keep them in. */
const answers: Program[] = [];

const sourcesOf = ({ program, modules = [], rsx = [] }: Program) => [program, ...modules, ...rsx];

/** The programs that the files around a file show it to be part of. */
export function candidatesFor(file: string): Program[] {
  if (!isSourcePath(file)) return [];
  const workspace = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(file));
  const { includePaths } = settingsFor(path.dirname(file));
  const found = findProgram(file, {
    roots: workspace && [workspace.uri.fsPath],
    includePaths,
    unsaved: unsavedSources(),
  });
  return found.map(({ program, modules, rsx }) => ({
    program,
    ...(modules.length > 0 && { modules }),
    ...(rsx.length > 0 && { rsx }),
  }));
}

/** Every program that the file may belong to. There is one unless the user has to choose. */
export function programsOf(file: string): Program[] {
  const paths = new Paths();
  const known = [...configuredPrograms(vscode.workspace.getWorkspaceFolder(vscode.Uri.file(file))), ...answers];
  const named = known.find((each) => sourcesOf(each).some((source) => paths.key(source) === paths.key(file)));
  if (named) return [withFoundModules(named)];
  const candidates = candidatesFor(file);
  for (const candidate of candidates) {
    const configured = known.find(({ program }) => paths.key(program) === paths.key(candidate.program));
    if (configured) return [{ ...candidate, ...configured }];
  }
  return candidates.length > 0 ? candidates : [{ program: file }];
}

/** A configuration that names only its main source gets the modules that this plainly needs. */
export function withFoundModules(configuration: Program): Program {
  if (configuration.modules) return configuration;
  const [only, another] = candidatesFor(configuration.program);
  return only?.program === configuration.program && !another
    ? { ...configuration, modules: only.modules }
    : configuration;
}

async function ask(file: vscode.Uri, candidates: Program[]): Promise<Program | undefined> {
  const workspace = vscode.workspace.getWorkspaceFolder(file);
  const items = candidates.map((candidate) => {
    const [label, ...others] = sourcesOf(candidate).map((each) => vscode.workspace.asRelativePath(each));
    return { label, description: others.length > 0 ? `with ${others.join(', ')}` : undefined, candidate };
  });
  const picked = await vscode.window.showQuickPick(items, {
    title: `Which program is ${path.basename(file.fsPath)} part of?`,
    placeHolder: workspace && 'The answer is kept in .vscode/launch.json',
  });
  if (picked && workspace) await addConfiguration(workspace.uri, picked.candidate);
  else if (picked) answers.push(picked.candidate);
  return picked?.candidate;
}

/** An untitled source is given a name first. */
async function fileInEditor(): Promise<vscode.Uri | undefined> {
  const document = vscode.window.activeTextEditor?.document;
  if (document && isSource(document)) return document.isUntitled ? vscode.workspace.save(document.uri) : document.uri;
  // A COM file is not text, and so has a tab but no text editor.
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const shown = input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom ? input.uri : undefined;
  if (shown && (isSourcePath(shown.path) || /\.com$/i.test(shown.path))) return shown;
  const beside = vscode.window.visibleTextEditors.find(({ document }) => isSource(document) && !document.isUntitled);
  if (beside) return beside.document.uri;
  throw new UserError('Open an assembly source or a COM file first.');
}

/** The program of a file, by default the one in the editor. Undefined if the user is asked and does not answer. */
export async function chooseProgram(uri?: vscode.Uri): Promise<Program | undefined> {
  const file = uri instanceof vscode.Uri && uri.scheme !== 'untitled' ? uri : await fileInEditor();
  if (!file) return undefined;
  if (file.scheme !== 'file')
    throw new UserError(`${path.basename(file.path)} is not in a folder. Copy it to one first.`);
  const candidates = programsOf(file.fsPath);
  return candidates.length > 1 ? ask(file, candidates) : candidates[0];
}
