import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { FolderDisk } from '../../disk/folder/folder-disk';
import { HostFolder } from '../../host/disk/folder';
import type { ImageOptions } from '../../host/disk/image';
import { listTrash, restoreFromTrash } from '../../host/disk/restore';
import { DATA_FOLDER } from '../../host/files/data-folder';
import { imagesWithTrash } from '../../host/files/trash';
import { UserError } from '../../host/user-error';
import { requireTrust } from '../commands';
import { withFormat } from './image-commands';
import { locate } from './image-uri';
import { DISK_SCHEME } from './register';

const STATUS_MS = 8000;
const BY_PRODUCTS = { interim: ', made in the course of a batch', unfinished: ', unfinished' };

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

/** The folders and images that may have a trash. */
async function drivesWithData(): Promise<string[]> {
  const marks = await vscode.workspace.findFiles(`**/${DATA_FOLDER}/.gitignore`, '**/node_modules/**');
  const folders = new Set([...likelyFolders(), ...marks.map(({ fsPath }) => path.resolve(fsPath, '../..'))]);
  const added = (vscode.workspace.workspaceFolders ?? []).flatMap(({ uri }) => driveAt(uri).path);
  return [...new Set([...folders, ...[...folders].flatMap(imagesWithTrash), ...added])].filter(fs.existsSync);
}

function driveAt(uri: vscode.Uri): ImageOptions {
  return (uri.scheme === DISK_SCHEME ? locate(uri)?.image : undefined) ?? { path: uri.fsPath };
}

/** Offers what is in the trash of one folder or image, or of every one in the workspace. */
export async function restore(given?: vscode.Uri, format?: string): Promise<void> {
  requireTrust();
  const drives: ImageOptions[] =
    given instanceof vscode.Uri ? [{ format, ...driveAt(given) }] : (await drivesWithData()).map((path) => ({ path }));
  const items = drives
    .flatMap((drive) => listTrash(drive.path).map((file) => ({ drive, file })))
    .sort((a, b) => b.file.trashedAt.getTime() - a.file.trashedAt.getTime())
    .map(({ drive, file }) => ({
      label: plainLabel(vscode.workspace.asRelativePath(path.join(drive.path, file.path))),
      description: `${file.size} bytes, ${file.trashedAt.toLocaleString()}${file.byProduct ? BY_PRODUCTS[file.byProduct] : ''}`,
      ...{ drive, file },
    }));
  if (items.length === 0) return void vscode.window.showInformationMessage('The CP/M trash is empty.');
  const picked = await vscode.window.showQuickPick(items, {
    title: 'Restore from Trash',
    placeHolder: 'Files that were erased or replaced, newest first',
    canPickMany: true,
  });
  if (!picked?.length) return;
  // Of two versions of one file, the newer is restored last.
  const chosen = items.filter((item) => picked.includes(item)).reverse();
  for (const drive of new Set(chosen.map((item) => item.drive))) {
    const target = fs.statSync(drive.path).isDirectory() ? drive : await withFormat(drive);
    if (!target) return;
    const files = chosen.filter((item) => item.drive === drive).map(({ file }) => file);
    restoreFromTrash(target.path, files, target.format);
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
