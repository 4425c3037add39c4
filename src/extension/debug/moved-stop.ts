import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { ask } from '../adapter';

/**
 * The editor moves the yellow line with the text as that is edited. But when the file comes back into sight, it draws
 * the line at the number that it had at the stop. This has the stop made again then.
 */
export class MovedStop implements vscode.Disposable {
  /** The file that the stop is shown in, and whether it has been edited since. */
  private place?: { path: string; isEdited: boolean };
  private visible = vscode.window.visibleTextEditors;
  /** The editor that the stop is being made again for. */
  private returned?: vscode.TextEditor;
  private readonly subscriptions = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (this.place?.path === document.uri.fsPath) this.place.isEdited = true;
    }),
    vscode.window.onDidChangeVisibleTextEditors((editors) => this.look(editors)),
  );

  constructor(private readonly session: vscode.DebugSession) {}

  noteStack(frames: readonly DebugProtocol.StackFrame[]): void {
    const path = frames.find(({ source }) => source)?.source?.path;
    this.place = path === undefined ? undefined : { path: vscode.Uri.file(path).fsPath, isEdited: false };
  }

  /** Showing a stop moves the cursor to its line, which nobody has asked for if the stop is only being made again. */
  async keepingCursor(showStop: () => Thenable<unknown>): Promise<void> {
    const { returned: editor } = this;
    const [selections, range] = [editor?.selections, editor?.visibleRanges.at(0)];
    this.returned = undefined;
    await showStop();
    if (!editor || !selections || !range) return;
    editor.selections = selections;
    editor.revealRange(range, vscode.TextEditorRevealType.AtTop);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private look(editors: readonly vscode.TextEditor[]): void {
    const { place, visible } = this;
    this.visible = editors;
    const editor = editors.find((one) => one.document.uri.fsPath === place?.path && !visible.includes(one));
    if (!editor || !place?.isEdited) return;
    this.returned = editor;
    ask(this.session, 'cpm/repeatStop', {}).catch(() => undefined);
  }
}
