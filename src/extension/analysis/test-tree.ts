import path from 'node:path';
import * as vscode from 'vscode';
import { isTestPath } from '../../host/source-path';
import type { TestFile } from '../../host/unit-tests';
import { settingsFor } from '../settings';
import { unsavedSources } from '../sources';

/** In either letter case. `isTestPath` has the last word. */
const TEST_FILES = '**/*.[tT][eE][sS][tT].[aAmMzZ][sSaA8][mMcC0]';
const TYPING_PAUSE_MS = 400;

const isTestFile = ({ scheme, fsPath }: vscode.Uri) => scheme === 'file' && isTestPath(fsPath);

/** Builds a test file as it stands in the editor. */
export async function buildTests(file: string): Promise<TestFile> {
  const { dialect, includePaths } = settingsFor(path.dirname(file));
  return (await import('../../host/unit-tests')).buildTestFile(file, { dialect, includePaths }, unsavedSources());
}

/** The test that the cursor is in, or else the file's first. */
export async function testAtCursor(file: string): Promise<string | undefined> {
  const editor = vscode.window.visibleTextEditors.find(({ document }) => document.uri.fsPath === file);
  const { tests } = await buildTests(file);
  return (tests.findLast(({ source }) => source.line - 1 <= (editor?.selection.active.line ?? 0)) ?? tests.at(0))?.name;
}

/** The Testing view's items: one for each test file, with its tests under it once it is opened, unfolded or run. */
export class TestTree implements vscode.Disposable {
  private readonly subscriptions: vscode.Disposable[];
  private watcher?: vscode.FileSystemWatcher;
  private timer?: NodeJS.Timeout;

  constructor(readonly controller: vscode.TestController) {
    controller.resolveHandler = async (item) => void (await (item ? this.update(item) : this.findFiles()));
    controller.refreshHandler = () => this.findFiles();
    vscode.workspace.textDocuments.forEach(({ uri }) => this.changed(uri));
    this.subscriptions = [
      vscode.workspace.onDidOpenTextDocument(({ uri }) => this.changed(uri)),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.watcher && this.findFiles()),
      vscode.workspace.onDidChangeTextDocument(({ document: { uri } }) => {
        if (!isTestFile(uri)) return;
        clearTimeout(this.timer);
        this.timer = setTimeout(() => this.changed(uri), TYPING_PAUSE_MS);
      }),
    ];
  }

  async findFiles(): Promise<void> {
    const { items } = this.controller;
    if (!this.watcher) {
      this.watcher = vscode.workspace.createFileSystemWatcher(TEST_FILES);
      this.watcher.onDidCreate((uri) => this.changed(uri));
      this.watcher.onDidChange((uri) => this.changed(uri));
      this.watcher.onDidDelete((uri) => items.delete(uri.toString()));
    }
    const files = await vscode.workspace.findFiles(TEST_FILES, '**/node_modules/**');
    const open = vscode.workspace.textDocuments.map(({ uri }) => uri);
    items.replace([...new Set([...files, ...open].filter(isTestFile).map((uri) => this.itemOf(uri)))]);
  }

  /** Builds a file, and lists its tests. While it has errors, the list stays as it was. */
  async update(item: vscode.TestItem): Promise<TestFile> {
    const built = await buildTests((item.uri as vscode.Uri).fsPath);
    item.description = built.output ? undefined : 'does not build';
    if (!built.output) return built;
    item.children.replace(
      built.tests.map(({ name, source: { line } }) => {
        const test = item.children.get(name) ?? this.controller.createTestItem(name, name, item.uri);
        test.range = new vscode.Range(line - 1, 0, line - 1, name.length);
        return test;
      }),
    );
    return built;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.watcher?.dispose();
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private changed(uri: vscode.Uri): void {
    if (isTestFile(uri)) void this.update(this.itemOf(uri));
  }

  private itemOf(uri: vscode.Uri): vscode.TestItem {
    const { controller } = this;
    let item = controller.items.get(uri.toString());
    if (!item) {
      item = controller.createTestItem(uri.toString(), vscode.workspace.asRelativePath(uri), uri);
      item.canResolveChildren = true;
      controller.items.add(item);
    }
    return item;
  }
}
