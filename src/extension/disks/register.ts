import * as vscode from 'vscode';
import { registerCommand } from '../commands';
import type { ImageFileSystem } from './file-system';

export const DISK_SCHEME = 'cpm-disk';
export const IMAGE_EDITOR = 'cpm.diskImage';

export function registerDisks(context: vscode.ExtensionContext): void {
  const changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  context.subscriptions.push(changed, vscode.workspace.registerFileSystemProvider(DISK_SCHEME, lazyProvider(changed)));
  const images = () => import('./image-commands');
  const folders = () => import('./folder-commands');
  registerCommand(context, 'cpm.openDiskImage', async (image?: vscode.Uri) => (await images()).openDiskImage(image));
  registerCommand(context, 'cpm.putOnFloppy', async (file?: vscode.Uri) => (await images()).putOnFloppy(file));
  registerCommand(context, 'cpm.restoreFromTrash', async (folder?: vscode.Uri) => (await folders()).restore(folder));
  registerCommand(context, 'cpm.showLeftOut', async (folder?: vscode.Uri) => (await folders()).showLeftOut(folder));
  registerCommand(context, 'cpm.runFromImage', async (file: vscode.Uri, noDebug: boolean) =>
    (await import('./run-from-image')).runFromImage(file, noDebug),
  );
  context.subscriptions.push(
    vscode.window.registerCustomEditorProvider(IMAGE_EDITOR, {
      openCustomDocument: (uri) => ({ uri, dispose() {} }),
      resolveCustomEditor: async ({ uri }, panel) => (await import('./image-editor')).showImage(uri, panel),
    }),
  );
}

/** A provider has to be registered at activation. This one loads the real one at its first call. */
function lazyProvider(changed: vscode.EventEmitter<vscode.FileChangeEvent[]>): vscode.FileSystemProvider {
  let loading: Promise<ImageFileSystem> | undefined;
  const files = () => (loading ??= import('./file-system').then(({ ImageFileSystem }) => new ImageFileSystem(changed)));
  return {
    onDidChangeFile: changed.event,
    watch(uri) {
      const watching = files().then((system) => system.watch(uri));
      return { dispose: () => void watching.then((watcher) => watcher.dispose()) };
    },
    stat: async (uri) => (await files()).stat(uri),
    readDirectory: async (uri) => (await files()).readDirectory(uri),
    createDirectory: async (uri) => (await files()).createDirectory(uri),
    readFile: async (uri) => (await files()).readFile(uri),
    writeFile: async (uri, contents, options) => (await files()).writeFile(uri, contents, options),
    delete: async (uri, options) => (await files()).delete(uri, options),
    rename: async (from, to, options) => (await files()).rename(from, to, options),
  };
}
