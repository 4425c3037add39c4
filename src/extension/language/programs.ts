// Keeps the assembled programs in step with the editor, the disk and the settings.
import path from 'node:path';
import * as vscode from 'vscode';
import { isObjectFile } from '../../asm/link/load';
import type { Program } from '../../language/program';
import type { Source } from '../../language/source';
import { linkageOf, Workspace } from '../../language/workspace';
import { buildFileKind, isSourcePath } from '../../project/file-kinds';
import { isSource, LANGUAGE } from '../sources';
import { EditorFiles, isFaithful, isLive } from './files';
import { fileOf, isOnHost, uriOf } from './places';
import { requestAlone, requestsFor } from './requests';

export class Programs implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<string | undefined>();
  /** Gives the file whose contents changed, if that is what happened. */
  readonly onDidChange = this.changed.event;
  readonly files = new EditorFiles((file) => this.stored(file, true));
  readonly workspace = new Workspace({ reader: () => this.files.reader(), requestsFor, requestAlone });
  private readonly linkages = new WeakMap<vscode.TextDocument, string>();
  private mayHaveRegrouped = false;
  /** The editor watches only the workspace's folders by itself. */
  private readonly outside = new Map<string, vscode.Disposable>();
  private readonly subscriptions = [
    this.changed,
    this.watch('**/*'),
    vscode.workspace.onDidChangeTextDocument((change) => isSource(change.document) && this.edited(change)),
    vscode.workspace.onDidOpenTextDocument((document) => isSource(document) && this.swapped(document)),
    vscode.workspace.onDidCloseTextDocument((document) => isSource(document) && this.swapped(document)),
    vscode.workspace.onDidChangeWorkspaceFolders(() => this.reset()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => this.reset()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration('cpm') || change.affectsConfiguration('launch')) this.reset();
    }),
  ];

  private watch(pattern: vscode.GlobPattern): vscode.Disposable {
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    const touched = (isNew: boolean) => (uri: vscode.Uri) => {
      const file = fileOf(uri);
      const document = vscode.workspace.textDocuments.find((each) => fileOf(each.uri) === file);
      // The editor tells of a change to such a file itself.
      if (!isNew && document && isLive(document)) return;
      this.files.forget(file);
      this.stored(file, isNew);
    };
    watcher.onDidChange(touched(false));
    watcher.onDidCreate(touched(true));
    watcher.onDidDelete(touched(true));
    return watcher;
  }

  private stored(file: string, isNew: boolean): void {
    const isPart = isSourcePath(file) || isObjectFile(file) || buildFileKind(file) !== undefined;
    this.mayHaveRegrouped ||= isPart;
    if (this.workspace.forget(file, isNew) || isPart) this.changed.fire(file);
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    // It has been saved, or has its first unsaved change.
    if (contentChanges.length === 0) return isFaithful(document) ? undefined : this.swapped(document);
    const linkage = linkageOf(document.getText());
    this.mayHaveRegrouped ||= linkage !== this.linkages.get(document);
    this.linkages.set(document, linkage);
    this.workspace.forget(fileOf(document.uri));
    this.changed.fire(fileOf(document.uri));
  }

  /** The editor's text may now stand in for the stored one, or the other way round. */
  private swapped({ uri }: vscode.TextDocument): void {
    this.files.forget(fileOf(uri));
    this.workspace.forget(fileOf(uri));
    this.changed.fire(undefined);
  }

  /** Forgets everything. */
  reset(): void {
    this.workspace.forgetRequests();
    this.workspace.keepOnly([]);
    this.changed.fire(undefined);
  }

  /** Looks again for the files of each program, if they may have changed. That is too slow for every key. */
  regroup(): void {
    if (this.mayHaveRegrouped) this.workspace.forgetRequests();
    this.mayHaveRegrouped = false;
  }

  /** Frees every other program, and watches the files of these. */
  keepOnly(programs: readonly Program[]): void {
    this.workspace.keepOnly(programs);
    const files = programs.flatMap((program) => program.files());
    const unwatched = files.filter((file) => isOnHost(file) && !vscode.workspace.getWorkspaceFolder(uriOf(file)));
    const folders = new Set(unwatched.map((file) => path.dirname(file)));
    for (const [folder, watcher] of this.outside)
      if (!folders.has(folder) && this.outside.delete(folder)) watcher.dispose();
    for (const folder of folders)
      if (!this.outside.has(folder))
        this.outside.set(folder, this.watch(new vscode.RelativePattern(uriOf(folder), '*')));
  }

  /** Undefined for a document in another language, or one that is not text. */
  sourceOf(document: vscode.TextDocument): Source | undefined {
    return document.languageId === LANGUAGE ? this.workspace.source(fileOf(document.uri)) : undefined;
  }

  dispose(): void {
    for (const each of [...this.subscriptions, ...this.outside.values()]) each.dispose();
  }
}
