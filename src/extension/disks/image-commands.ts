import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { NAME_LENGTH } from '../../disk/directory';
import { builtInFormats } from '../../disk/formats';
import { displayName } from '../../disk/names';
import { createImage } from '../../host/disk/create-image';
import { ownFormats } from '../../host/disk/find-format';
import type { ImageOptions } from '../../host/disk/image';
import { UnknownFormatError } from '../../host/disk/recognize';
import { changeImage, keyForName, putHostFile, readImage } from '../../host/disk/volumes';
import { Spellings } from '../../host/files/identity';
import { checkOutputs } from '../../host/files/outputs';
import { UserError } from '../../host/user-error';
import { buildFileFor } from '../build/build';
import { asPlainText } from '../commands';
import { absolutePath } from '../settings';
import { imageUri } from './image-uri';
import { IMAGE_EDITOR } from './register';

/** Adds an image to the workspace as a folder. */
export async function openDiskImage(given?: vscode.Uri, knownFormat?: string): Promise<void> {
  const file = given instanceof vscode.Uri ? given : await askForImage();
  if (!file) return;
  if (file.scheme !== 'file') throw new UserError('Copy the image to a folder first.');
  const image = await withFormat({ path: file.fsPath, format: knownFormat });
  if (!image) return;
  const damage = readImage(image, (_, disk) => disk.damageReport);
  // Adding a second folder restarts the extensions, which would take a notification away.
  const open = 'Open Read-Only';
  if (damage && (await vscode.window.showWarningMessage(damage, { modal: true }, open)) !== open) return;

  const uri = imageUri(image.path, image.format);
  const folders = vscode.workspace.workspaceFolders ?? [];
  await vscode.commands.executeCommand('workbench.view.explorer');
  if (folders.some((folder) => folder.uri.toString() === uri.toString())) return;
  vscode.workspace.updateWorkspaceFolders(folders.length, 0, { uri, name: path.basename(file.fsPath) });
}

async function askForImage(): Promise<vscode.Uri | undefined> {
  const filters = { 'Disk images': ['imd', 'img', 'dsk', 'IMD', 'IMG', 'DSK'], 'All files': ['*'] };
  return (await vscode.window.showOpenDialog({ title: 'Open Disk Image', filters }))?.[0];
}

/** Asks for the image's format if that cannot be recognised. Undefined if the user gives none. */
export async function withFormat(image: ImageOptions): Promise<ImageOptions | undefined> {
  try {
    return readImage(image, () => image);
  } catch (error) {
    if (!(error instanceof UnknownFormatError)) throw error;
    const format = await askForFormat(image.path, error.message);
    return format === undefined ? undefined : { ...image, format };
  }
}

export function askForFormat(image: string, why: string): Thenable<string | undefined> {
  const names = new Set([...ownFormats(image), ...builtInFormats()].map(({ name }) => name));
  const title = `Which format is ${path.basename(image)}?`;
  return vscode.window.showQuickPick([...names], { title, placeHolder: why.replace(image, 'It') });
}

/** Builds a program and copies it to its floppy image, which is made if there is none. Gives the image's path. */
export async function putOnFloppy(file?: vscode.Uri): Promise<string | undefined> {
  const program = await buildFileFor(file);
  if (!program) return undefined;
  const image = new Spellings().existing(floppyFor(program));
  checkOutputs([image], [program]);
  const { name, ext } = path.parse(program);
  const key = keyForName(0, name.slice(0, NAME_LENGTH) + ext);
  if (!fs.existsSync(image)) createImage(image);
  changeImage({ path: image }, (volume) => putHostFile(volume, program, key));

  const message = asPlainText(`${displayName(key)} is on ${path.basename(image)}.`);
  void vscode.window
    .showInformationMessage(message, 'Open Image')
    .then(
      (chosen) => chosen && vscode.commands.executeCommand('vscode.openWith', vscode.Uri.file(image), IMAGE_EDITOR),
    );
  return image;
}

function floppyFor(program: string): string {
  const uri = vscode.Uri.file(program);
  const { dir, name } = path.parse(program);
  const setting = vscode.workspace.getConfiguration('cpm', uri).get<string>('floppy');
  if (!setting) return path.join(dir, `${name}.imd`);
  return absolutePath(setting, vscode.workspace.getWorkspaceFolder(uri)?.uri.fsPath ?? dir);
}
