// What a check shows in an editor besides its problems.
import * as vscode from 'vscode';
import { baseName } from '../../asm/source/files';
import { plain } from '../../language/hover/markdown';
import { failingCalls, inactiveLines } from '../../language/problems';
import type { Source } from '../../language/source';
import { toLines, toRange } from './places';

export class Marks implements vscode.Disposable {
  private readonly dimmed = vscode.window.createTextEditorDecorationType({ opacity: '0.5' });
  /** Not a diagnostic, so that Problems lists the error only where it is. */
  private readonly failing = vscode.window.createTextEditorDecorationType({
    textDecoration: 'underline wavy var(--vscode-editorError-foreground)',
  });

  /** With no source, takes the marks away. */
  show(editor: vscode.TextEditor, source: Source | undefined): void {
    const dimmed = (source ? inactiveLines(source) : []).map((lines) => toLines(editor.document, lines));
    const failing = (source ? failingCalls(source) : []).map(({ range, error: { file, line, message } }) => ({
      range: toRange(range),
      hoverMessage: new vscode.MarkdownString(plain(`Error on line ${line} of ${baseName(file)}: ${message}`)),
    }));
    editor.setDecorations(this.dimmed, dimmed);
    editor.setDecorations(this.failing, failing);
  }

  dispose(): void {
    this.dimmed.dispose();
    this.failing.dispose();
  }
}
