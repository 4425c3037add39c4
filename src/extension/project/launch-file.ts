// The programs that .vscode/launch.json describes.
import fs from 'node:fs';
import path from 'node:path';
import { applyEdits, modify, parse, type ParseError } from 'jsonc-parser/lib/esm/main.js';
import * as vscode from 'vscode';
import type { LaunchConfiguration } from '../../dap/custom';
import { UserError } from '../../host/user-error';
import { CURRENT_FILE, DEBUG_TYPE } from '../adapter';
import { absolutePath } from '../settings';

/** A launch configuration whose sources have absolute paths. */
export type Program = LaunchConfiguration & { program: string };

const formattingOptions = { insertSpaces: true, tabSize: 2 };

function mapPaths(configuration: Program, change: (file: string) => string): Program {
  const changed = { ...configuration, program: change(configuration.program) };
  for (const key of ['modules', 'rsx', 'includePaths'] as const) {
    const files = configuration[key];
    if (Array.isArray(files)) changed[key] = files.map((file) => change(String(file)));
  }
  return changed;
}

/** With the paths of a configuration or a task made absolute. */
export function resolvePaths(configuration: Program, workspace: string): Program {
  const cwd = absolutePath(configuration.cwd ?? '.', workspace);
  return mapPaths(configuration, (file) => absolutePath(file, workspace, cwd));
}

export function relativePaths(configuration: Program, workspace: string): Program {
  return mapPaths(configuration, (file) => path.relative(workspace, file).replaceAll(path.sep, '/'));
}

/** Leaves out configurations such as `${file}`, which name no program in particular. */
export function configuredPrograms(folder: vscode.WorkspaceFolder | undefined): Program[] {
  if (!folder) return [];
  const all = vscode.workspace
    .getConfiguration('launch', folder)
    .get<(Program & { type?: string })[]>('configurations');
  return (Array.isArray(all) ? all : [])
    .filter((each) => each?.type === DEBUG_TYPE && typeof each.program === 'string')
    .map((each) => resolvePaths(each, folder.uri.fsPath))
    .filter(({ program }) => !program.includes('${'));
}

/** Adds to the text, so that comments stay. A new file starts with the configuration that F5 has without one. */
export async function addConfiguration(folder: vscode.Uri, program: Program): Promise<void> {
  const file = vscode.Uri.joinPath(folder, '.vscode', 'launch.json');
  if (!fs.existsSync(file.fsPath)) {
    const text = JSON.stringify({ version: '0.2.0', configurations: [CURRENT_FILE] }, null, 2);
    await vscode.workspace.fs.writeFile(file, Buffer.from(`${text}\n`));
  }
  const document = await vscode.workspace.openTextDocument(file);
  const text = document.getText();
  const errors: ParseError[] = [];
  const launch = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  if (errors.length > 0 || !Array.isArray(launch.configurations ?? []))
    throw new UserError(`Cannot add to ${file.fsPath}: it has errors.`);

  const entry = {
    type: DEBUG_TYPE,
    request: 'launch',
    name: path.parse(program.program).name,
    ...relativePaths(program, folder.fsPath),
  };
  const edit = new vscode.WorkspaceEdit();
  const whole = new vscode.Range(document.positionAt(0), document.positionAt(text.length));
  edit.replace(file, whole, applyEdits(text, modify(text, ['configurations', -1], entry, { formattingOptions })));
  if (!(await vscode.workspace.applyEdit(edit)) || !(await document.save()))
    throw new UserError(`Cannot write ${file.fsPath}.`);
}
