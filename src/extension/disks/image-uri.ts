// `cpm-disk:/path/of/IMAGE.IMD/3/NAME.TYP?FORMAT` is a file in user 3 of an image. The format may be absent.
import fs from 'node:fs';
import * as vscode from 'vscode';
import type { ImageOptions } from '../../host/disk/image';
import { DISK_SCHEME } from './register';

export interface ImageLocation {
  readonly root: vscode.Uri;
  readonly image: ImageOptions;
  /** The path inside the image: empty for the image itself. */
  readonly names: readonly string[];
}

export function imageUri(file: string, format = ''): vscode.Uri {
  return vscode.Uri.file(file).with({ scheme: DISK_SCHEME, query: format });
}

/** The image is the longest part of the path that is a file on the host. */
export function locate(uri: vscode.Uri): ImageLocation | undefined {
  const parts = uri.path.split('/').filter((part) => part !== '');
  for (let length = parts.length; length > 0; length--) {
    const root = uri.with({ path: `/${parts.slice(0, length).join('/')}` });
    const path = root.with({ scheme: 'file' }).fsPath;
    if (!fs.existsSync(path)) continue;
    const image = { path, format: uri.query || undefined };
    return fs.statSync(path).isFile() ? { root, image, names: parts.slice(length) } : undefined;
  }
  return undefined;
}
