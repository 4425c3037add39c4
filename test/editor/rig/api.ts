// For the tests in ../api, which run inside the extension host. Each starts with an empty workspace folder.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { eventually } from './eventually';

export { eventually };

export const WORKSPACE = vscode.workspace.workspaceFolders[0];

export const pathOf = (name) => path.join(WORKSPACE.uri.fsPath, name);
export const uriOf = (name) => vscode.Uri.file(pathOf(name));

/** Writes `files` (relative path to contents) into the workspace folder. */
export async function writeFiles(files) {
  for (const [name, contents] of Object.entries(files))
    await vscode.workspace.fs.writeFile(uriOf(name), Buffer.from(contents));
}

/** Writes `files`, and opens the first in an editor. */
export async function openFiles(files) {
  await writeFiles(files);
  const editor = await vscode.window.showTextDocument(uriOf(Object.keys(files)[0]));
  // The editor may still hold an earlier test's file of that name.
  await vscode.commands.executeCommand('workbench.action.files.revert');
  return editor;
}

const launchConfigurations = () => vscode.workspace.getConfiguration('launch', WORKSPACE).get('configurations') ?? [];

/** Writes launch.json, and waits until the editor has read it. */
export async function writeLaunchFile(configurations) {
  await writeFiles({ '.vscode/launch.json': JSON.stringify({ version: '0.2.0', configurations }) });
  await eventually(() => assert.equal(launchConfigurations().length, configurations.length));
}

const configured = [];

/** Changes `cpm.*` settings for this test. */
export async function configure(settings) {
  for (const [key, value] of Object.entries(settings)) {
    configured.push(key);
    await vscode.workspace.getConfiguration('cpm').update(key, value, vscode.ConfigurationTarget.Global);
  }
}

/** Each as `LINE:COLUMN message`. */
export function problemsIn(name) {
  return vscode.languages
    .getDiagnostics(uriOf(name))
    .map(({ range: { start }, message }) => `${start.line + 1}:${start.character + 1} ${message}`);
}

async function cleanUp() {
  for (const key of configured.splice(0))
    await vscode.workspace.getConfiguration('cpm').update(key, undefined, vscode.ConfigurationTarget.Global);
  await vscode.debug.stopDebugging();
  vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
  for (const terminal of vscode.window.terminals) terminal.dispose();
  await eventually(() => {
    if (vscode.debug.activeDebugSession || vscode.window.terminals.length) throw new Error('Something still runs.');
  });
  await vscode.workspace.saveAll(false);
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
  for (const name of fs.readdirSync(pathOf('.'))) await vscode.workspace.fs.delete(uriOf(name), { recursive: true });
  await eventually(() => assert.equal(launchConfigurations().length, 0));
}

export const hooks = { afterEach: cleanUp };
