import path from 'node:path';
import * as vscode from 'vscode';
import { type FileKey, splitKey } from '../../disk/directory';
import { displayName, keyOfHostPath } from '../../disk/names';
import { UserError } from '../../host/user-error';
import { DEBUG_TYPE } from '../adapter';
import { requireTrust } from '../commands';
import { locate } from './image-uri';

/** What means only itself on a command line, where `!` starts another command, and in a launch configuration. */
const PLAIN_NAME = /^[A-Z0-9#$%&'()+\-@^_`~]+$/;

/** The keys that run a file from the prompt, if any do. */
export function commandFor(key: FileKey): string | undefined {
  const { user, name, type } = splitKey(key);
  if (type !== 'COM' || !PLAIN_NAME.test(name)) return undefined;
  return `${user === 0 ? '' : `${user}:\n`}${name}.COM\n`;
}

/** Starts a machine with the image in drive A:, and types the program's name, so that it finds its own files. */
export async function runFromImage(file: vscode.Uri, noDebug: boolean): Promise<void> {
  requireTrust();
  const location = locate(file);
  const key = location && keyOfHostPath(location.names.join('/'));
  const input = key && commandFor(key);
  if (!location || !key || !input) throw new UserError('Only a COM file with a plain name runs from an image.');
  const { image } = location;
  if (!(await isFree(image.path))) return;
  const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(image.path));
  const configuration = { name: displayName(key), cwd: path.dirname(image.path), drives: { A: image }, input };
  await vscode.debug.startDebugging(folder, { type: DEBUG_TYPE, request: 'launch', ...configuration }, { noDebug });
}

/** The last program's machine stays at its prompt, and only one machine at a time can write to an image. */
async function isFree(image: string): Promise<boolean> {
  const session = vscode.debug.activeDebugSession;
  if (session?.type !== DEBUG_TYPE || session.configuration.drives?.A?.path !== image) return true;
  const message = `The machine that ran ${session.name} still has ${path.basename(image)} in its drive.`;
  if (!(await vscode.window.showWarningMessage(message, { modal: true }, 'Stop It and Run'))) return false;
  await vscode.debug.stopDebugging(session);
  return true;
}
