// The assembler's view of the files: the editor's text of those that are open, and otherwise what is stored.
import * as vscode from 'vscode';
import type { FileReader } from '../../asm';
import { baseName } from '../../asm/source/files';
import { hostReader } from '../../host/build-files';
import { isSource } from '../sources';
import { fileOf, isOnHost, uriOf } from './places';

/** The editor shows bytes that are not UTF-8, such as WordStar's, as this. The assembler reads them better. */
export const UNDECODED = '\ufffd';

/** Whether the editor keeps a document the same as its file, while it has no changes. One out of sight may grow stale. */
export function isFaithful(document: vscode.TextDocument): boolean {
  const isVisible = vscode.window.visibleTextEditors.some((editor) => editor.document === document);
  return isVisible && !document.getText().includes(UNDECODED);
}

/** Whether the editor's text counts, and not the stored file. */
export function isLive(document: vscode.TextDocument): boolean {
  return isSource(document) && (document.isDirty || document.uri.scheme !== 'file' || isFaithful(document));
}

export class EditorFiles {
  /** The files that are neither open nor on the host. The assembler cannot wait, so they are fetched for next time. */
  private readonly fetched = new Map<string, Uint8Array>();
  private readonly asked = new Set<string>();

  constructor(private readonly onFetched: (file: string) => void) {}

  private async fetch(from: string, name: string): Promise<void> {
    const key = `${from}\0${name}`;
    if (this.asked.has(key)) return;
    this.asked.add(key);
    try {
      const folder = vscode.Uri.joinPath(uriOf(from), '..');
      const entries = await vscode.workspace.fs.readDirectory(folder);
      const [spelled] = entries.find(([each]) => each.toUpperCase() === name.toUpperCase()) ?? [];
      if (!spelled) return;
      const uri = vscode.Uri.joinPath(folder, spelled);
      this.fetched.set(fileOf(uri), await vscode.workspace.fs.readFile(uri));
      this.onFetched(fileOf(uri));
    } catch {
      // The assembler has said that it cannot find the file.
    }
  }

  /** What was fetched may be out of date, or what was missing may be there. */
  forget(file: string): void {
    if (isOnHost(file)) return;
    this.fetched.delete(file);
    this.asked.clear();
  }

  reader(): FileReader {
    const open = new Map(vscode.workspace.textDocuments.filter(isSource).map((each) => [fileOf(each.uri), each]));
    const textOf = (file: string) => {
      const document = open.get(file);
      return document && isLive(document) ? document.getText() : undefined;
    };
    const host = hostReader({ get: textOf });
    const folderPart = (file: string) => file.slice(0, -baseName(file).length);
    return {
      read: (file) => (isOnHost(file) ? host.read(file) : (textOf(file) ?? this.fetched.get(file))),
      // Off the host, a file stands for its folder.
      folderOf: (file) => (isOnHost(file) ? host.folderOf(file) : file),
      find: (folder, name) => {
        if (isOnHost(folder)) return host.find(folder, name);
        const wanted = (folderPart(folder) + name).toUpperCase();
        const found = [...open.keys(), ...this.fetched.keys()].find((file) => file.toUpperCase() === wanted);
        if (!found) void this.fetch(folder, name);
        return found;
      },
    };
  }
}
