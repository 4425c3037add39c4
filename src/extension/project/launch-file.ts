// The programs that .vscode/launch.json describes.
import fs from 'node:fs';
import path from 'node:path';
import { applyEdits, modify, parse, type JSONPath, type ParseError } from 'jsonc-parser/lib/esm/main.js';
import * as vscode from 'vscode';
import type { LaunchConfiguration } from '../../dap/custom';
import { createFile } from '../../host/files/outputs';
import { UserError } from '../../host/user-error';
import { CURRENT_FILE, DEBUG_TYPE } from '../adapter';
import { absolutePath } from '../settings';

/** A launch configuration whose sources have absolute paths. */
export type Program = LaunchConfiguration & { program: string; name?: string };

const formattingOptions = { insertSpaces: true, tabSize: 2 };

function mapPaths(configuration: Program, change: (file: string) => string): Program {
  const changed = { ...configuration, program: change(configuration.program) };
  for (const key of ['modules', 'rsx', 'includePaths'] as const) {
    const files = configuration[key];
    if (Array.isArray(files)) changed[key] = files.map((file) => change(String(file)));
  }
  const { buildFile, addresses } = configuration;
  if (typeof buildFile === 'string') changed.buildFile = change(buildFile);
  if (addresses && typeof addresses === 'object')
    changed.addresses = Object.fromEntries(Object.entries(addresses).map(([file, at]) => [change(file), at]));
  return changed;
}

/** With the paths of a configuration or a task made absolute. */
export function resolvePaths(configuration: Program, workspace: string): Program {
  const cwd = absolutePath(configuration.cwd ?? '.', workspace);
  return mapPaths(configuration, (file) => absolutePath(file, workspace, cwd));
}

export function relativePaths(configuration: Program, workspace: string): Program {
  return mapPaths(configuration, (file) => path.relative(workspace, file).replaceAll(path.sep, '/') || '.');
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

/**
 * Puts keys in the configuration that has a name, or else in a new one that is named for `output` or for the program.
 * Gives the name. It edits the text, so that comments stay. A new file starts with the configuration that F5 has
 * without one.
 */
export async function addConfiguration(
  folder: vscode.Uri,
  keys: Program,
  name?: string,
  output = keys.program,
): Promise<string> {
  const file = vscode.Uri.joinPath(folder, '.vscode', 'launch.json');
  if (!fs.existsSync(file.fsPath)) {
    const text = JSON.stringify({ version: '0.2.0', configurations: [CURRENT_FILE] }, null, 2);
    createFile(file.fsPath, `${text}\n`);
  }
  const document = await vscode.workspace.openTextDocument(file);
  const text = document.getText();
  const errors: ParseError[] = [];
  const launch = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  if (errors.length > 0 || !Array.isArray(launch.configurations ?? []))
    throw new UserError(`Cannot add to ${file.fsPath}: it has errors.`);

  const all: (Program | undefined)[] = launch.configurations ?? [];
  const index = all.findIndex((each) => name !== undefined && each?.name === name && !/\$\{file\b/.test(each.program));
  const relative = relativePaths(keys, absolutePath(all[index]?.cwd ?? '.', folder.fsPath));
  const entry = { type: DEBUG_TYPE, request: 'launch', name: all[index]?.name ?? path.parse(output).name, ...relative };
  const changes: [JSONPath, unknown][] =
    index < 0 ? [[[-1], entry]] : Object.entries(relative).map(([key, value]) => [[index, key], value]);
  const changed = changes.reduce(
    (old, [at, value]) => applyEdits(old, modify(old, ['configurations', ...at], value, { formattingOptions })),
    text,
  );
  const edit = new vscode.WorkspaceEdit();
  const whole = new vscode.Range(document.positionAt(0), document.positionAt(text.length));
  edit.replace(file, whole, changed);
  if (!(await vscode.workspace.applyEdit(edit)) || !(await document.save()))
    throw new UserError(`Cannot write ${file.fsPath}.`);
  return entry.name;
}
