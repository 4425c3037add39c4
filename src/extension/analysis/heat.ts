import * as vscode from 'vscode';

/** What to show beside one line. */
export interface LineHeat {
  readonly label: string;
  /** From 0 to 1, for the costliest line. */
  readonly intensity: number;
}

const COLOUR = '255, 110, 0';
const STRONGEST = 0.6;
const FAINTEST = 0.06;
const NO_BREAK_SPACE = '\u00a0';

/** A column to the left of the source lines. A file loses it at its first edit, since the lines have then moved. */
export class Heat implements vscode.Disposable {
  private readonly type = vscode.window.createTextEditorDecorationType({
    before: { color: new vscode.ThemeColor('editor.foreground'), margin: '0 1ch 0 0', height: '100%' },
  });
  private readonly status = vscode.window.createStatusBarItem('cpm.profile', vscode.StatusBarAlignment.Left);
  private readonly listeners = [
    vscode.window.onDidChangeVisibleTextEditors(() => this.draw()),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && this.files.delete(document.uri.toString())) this.draw();
    }),
  ];
  /** By URI, then by line number from 1. */
  private files = new Map<string, ReadonlyMap<number, LineHeat>>();

  show(files: Heat['files'], summary: string): void {
    this.files = files;
    Object.assign(this.status, {
      name: 'CP/M Profile',
      text: `$(flame) ${summary}`,
      tooltip: 'Hide Profile',
      command: 'cpm.hideProfile',
    });
    this.status.show();
    this.draw();
  }

  clear(): void {
    this.files.clear();
    this.status.hide();
    this.draw();
  }

  dispose(): void {
    vscode.Disposable.from(this.type, this.status, ...this.listeners).dispose();
  }

  private draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const lines = this.files.get(editor.document.uri.toString());
      editor.setDecorations(this.type, lines ? column(lines, editor.document.lineCount) : []);
    }
  }
}

/** Every line has a cell, so that the source stays aligned. */
function column(lines: ReadonlyMap<number, LineHeat>, lineCount: number): vscode.DecorationOptions[] {
  const width = [...lines.values()].reduce((widest, { label }) => Math.max(widest, label.length), 0);
  return Array.from({ length: lineCount }, (_, index) => {
    const heat = lines.get(index + 1);
    const contentText = `${(heat?.label ?? '').padStart(width + 1)} `.replaceAll(' ', NO_BREAK_SPACE);
    const backgroundColor = heat && `rgba(${COLOUR}, ${Math.max(STRONGEST * heat.intensity, FAINTEST).toFixed(2)})`;
    return { range: new vscode.Range(index, 0, index, 0), renderOptions: { before: { contentText, backgroundColor } } };
  });
}
