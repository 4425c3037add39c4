// What a click on an image shows. It is an editor, since adding a folder to the workspace can reload the window.
import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { displayName, hostPath } from '../../disk/names';
import { listFiles } from '../../disk/listing';
import { UnknownFormatError } from '../../host/disk/recognize';
import { readImage } from '../../host/disk/volumes';
import { isUserError } from '../../host/user-error';
import { reportingErrors } from '../commands';
import { restore } from './folder-commands';
import { askForFormat, openDiskImage } from './image-commands';
import { type ImageAction, imagePage, type ImageView } from './image-page';
import { imageUri } from './image-uri';
import { WATCH_INTERVAL_MS } from './open-image';
import { commandFor, runFromImage } from './run-from-image';

export function showImage(uri: vscode.Uri, panel: vscode.WebviewPanel): void {
  const { webview } = panel;
  const image = uri.fsPath;
  let format: string | undefined;
  let view: ImageView;
  const show = () => (webview.html = imagePage((view = viewOf(uri, format))));

  async function act({ action, path: inner = '' }: ImageAction): Promise<unknown> {
    if (action === 'add') return openDiskImage(uri, format);
    if (action === 'restore') return restore(uri, format);
    if (action === 'reopen') return vscode.commands.executeCommand('workbench.action.reopenWithEditor');
    if (action === 'format') {
      format = (await askForFormat(image, view.problem ?? '')) ?? format;
      return show();
    }
    const file = vscode.Uri.joinPath(imageUri(image, format), inner);
    return action === 'run'
      ? runFromImage(file, true)
      : vscode.commands.executeCommand('vscode.open', file, { preview: false });
  }

  webview.options = { enableScripts: true, localResourceRoots: [] };
  webview.onDidReceiveMessage((action: ImageAction) => reportingErrors(() => act(action)));
  show();
  if (uri.scheme !== 'file') return;
  fs.watchFile(image, { interval: WATCH_INTERVAL_MS }, show);
  panel.onDidDispose(() => fs.unwatchFile(image, show));
}

function viewOf({ scheme, fsPath }: vscode.Uri, format?: string): ImageView {
  const title = path.basename(fsPath);
  if (scheme !== 'file') return { title, problem: 'Copy the image to a folder to see its files.' };
  try {
    return readImage({ path: fsPath, format }, (volume, disk) => {
      const { files, summary } = listFiles(volume);
      const rows = files.map(({ key, ...file }) => {
        return { ...file, path: hostPath(key), name: displayName(key), canRun: commandFor(key) !== undefined };
      });
      return { title, contents: { summary, rows }, problem: disk.damageReport?.replace(fsPath, 'It') };
    });
  } catch (error) {
    if (!isUserError(error)) throw error;
    const needsFormat = error instanceof UnknownFormatError || format !== undefined;
    return { title, problem: error.message.replace(fsPath, title), needsFormat };
  }
}
