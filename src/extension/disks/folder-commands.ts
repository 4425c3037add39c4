import path from 'node:path';
import * as vscode from 'vscode';
import { FolderDisk } from '../../disk/folder/folder-disk';
import { DATA_FOLDER } from '../../host/files/data-folder';
import { HostFolder } from '../../host/disk/folder';
import { listTrash, restoreFromTrash } from '../../host/disk/restore';
import { UserError } from '../../host/user-error';

const STATUS_MS = 8000;

/** A quick pick makes an icon of `$(name)`, and a file's name can look like that. */
const plainLabel = (text: string) => text.replaceAll('$(', '\\$(');

/** The folders that F5 or a terminal would make drive A:, the likeliest first. */
function likelyFolders(): string[] {
  const file = vscode.window.activeTextEditor?.document.uri;
  const uris = [
    file && vscode.Uri.joinPath(file, '..'),
    ...(vscode.workspace.workspaceFolders ?? []).map((f) => f.uri),
  ];
  return uris.flatMap((uri) => (uri?.scheme === 'file' ? uri.fsPath : []));
}

async function foldersWithData(): Promise<string[]> {
  const marks = await vscode.workspace.findFiles(`**/${DATA_FOLDER}/.gitignore`, '**/node_modules/**');
  return [...new Set([...likelyFolders(), ...marks.map(({ fsPath }) => path.resolve(fsPath, '../..'))])];
}

/** Offers what is in the trash of one folder, or of every folder in the workspace. */
export async function restore(given?: vscode.Uri): Promise<void> {
  const folders = given instanceof vscode.Uri ? [given.fsPath] : await foldersWithData();
  const items = folders
    .flatMap((folder) => listTrash(folder).map((file) => ({ folder, file })))
    .sort((a, b) => b.file.trashedAt.getTime() - a.file.trashedAt.getTime())
    .map(({ folder, file }) => ({
      label: plainLabel(vscode.workspace.asRelativePath(path.join(folder, file.path))),
      description: `${file.size} bytes, ${file.trashedAt.toLocaleString()}`,
      ...{ folder, file },
    }));
  if (items.length === 0) return void vscode.window.showInformationMessage('The CP/M trash is empty.');
  const picked = await vscode.window.showQuickPick(items, {
    title: 'Restore from Trash',
    placeHolder: 'Files that CP/M erased or replaced, newest first',
    canPickMany: true,
  });
  if (!picked?.length) return;
  // Of two versions of one file, the newer is restored last.
  const chosen = items.filter((item) => picked.includes(item)).reverse();
  for (const folder of folders) {
    restoreFromTrash(
      folder,
      chosen.filter((item) => item.folder === folder).map(({ file }) => file),
    );
  }
  const what = chosen.length === 1 ? chosen[0].label : `${chosen.length} files`;
  vscode.window.setStatusBarMessage(`$(check) Restored ${what}`, STATUS_MS);
}

/** Says which files of a folder CP/M does not see, and why. */
export async function showLeftOut(given?: vscode.Uri): Promise<void> {
  const [folder] = given instanceof vscode.Uri ? [given.fsPath] : likelyFolders();
  if (folder === undefined) throw new UserError('Open a folder first.');
  const { leftOut } = new FolderDisk(new HostFolder(folder), { readOnly: true }, () => {});
  if (leftOut.length === 0) return void vscode.window.showInformationMessage('CP/M sees every file in this folder.');
  const items = leftOut.map(({ path: name, reason }) => ({ label: plainLabel(name), description: plainLabel(reason) }));
  await vscode.window.showQuickPick(items, { title: `What CP/M does not see in ${path.basename(folder)}` });
}
