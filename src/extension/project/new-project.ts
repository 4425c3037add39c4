import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { hostFolders } from '../folders';
import { addConfiguration } from './launch-file';
import { KINDS, MNEMONICS, nameProblem, writeProject, type Project } from './templates';

const TITLE = 'New CP/M Project';

/** The open folder, or else one that the user picks. */
async function askParent(): Promise<string | undefined> {
  const open = hostFolders();
  if (open.length === 1) return open[0].uri.fsPath;
  const picked = await vscode.window.showOpenDialog({
    title: `${TITLE}: where to make its folder`,
    openLabel: 'Make It Here',
    defaultUri: open.at(0)?.uri,
    canSelectFiles: false,
    canSelectFolders: true,
  });
  return picked?.[0].fsPath;
}

/** An empty parent is used as it is. */
function folderFor(parent: string, name: string): string {
  return fs.readdirSync(parent).every((entry) => entry.startsWith('.'))
    ? parent
    : path.join(parent, name.toLowerCase());
}

async function ask(): Promise<(Project & { folder: string }) | undefined> {
  const kind = await vscode.window.showQuickPick(KINDS, { title: TITLE, placeHolder: 'What kind of program?' });
  if (!kind) return undefined;
  const mnemonics = await vscode.window.showQuickPick(MNEMONICS, { title: TITLE, placeHolder: 'Which mnemonics?' });
  const parent = mnemonics && (await askParent());
  if (!parent) return undefined;
  const isTaken = (name: string) => folderFor(parent, name) !== parent && fs.existsSync(folderFor(parent, name));
  const name = await vscode.window.showInputBox({
    title: TITLE,
    prompt: "The program's name",
    value: 'HELLO',
    validateInput: (name) =>
      nameProblem(name) ?? (isTaken(name) ? `There is a folder ${name.toLowerCase()} already.` : undefined),
  });
  return name ? { kind, mnemonics, name: name.toUpperCase(), folder: folderFor(parent, name) } : undefined;
}

async function offerToOpen(folder: vscode.Uri): Promise<void> {
  const message = 'The project is ready. Open its folder to see its files and use its launch configuration.';
  if (await vscode.window.showInformationMessage(message, 'Open Folder'))
    await vscode.commands.executeCommand('vscode.openFolder', folder);
}

export async function newProject(context: vscode.ExtensionContext): Promise<void> {
  const project = await ask();
  if (!project) return;
  const configuration = writeProject(context.asAbsolutePath('templates'), project, project.folder);
  const folder = vscode.Uri.file(project.folder);
  const workspace = vscode.workspace.getWorkspaceFolder(folder);
  await addConfiguration(workspace?.uri ?? folder, configuration);
  // Beside the walkthrough, if that is what is showing, so that its next steps stay in sight.
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  const viewColumn = tab && tab.input === undefined ? vscode.ViewColumn.Beside : undefined;
  await vscode.window.showTextDocument(vscode.Uri.file(configuration.program), { preview: false, viewColumn });
  await vscode.commands.executeCommand('setContext', 'cpm.madeProject', true);
  if (!workspace) void offerToOpen(folder);
}
