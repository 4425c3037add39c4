// The bytes and T-states of the selection, in the status bar.
import * as vscode from 'vscode';
import { costOf, counted, describeCost } from '../../language/cost';
import { isForeign } from '../../language/problems';
import type { LineRange } from '../../language/source';
import type { Checker } from './checker';
import type { Programs } from './programs';

/** Just left of the editor's own line and column. */
const PRIORITY = 101;

/** A selection that ends at the start of a line has none of that line. */
function linesOf({ start, end }: vscode.Selection): LineRange {
  return { first: start.line + 1, last: end.character === 0 && end.line > start.line ? end.line : end.line + 1 };
}

export function showCostInStatusBar(programs: Programs, checker: Checker): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem('cpm.cost', vscode.StatusBarAlignment.Right, PRIORITY);
  item.name = 'CP/M: Bytes and T-states';
  const update = () => {
    if (checker.isPending) return;
    const editor = vscode.window.activeTextEditor;
    const source = editor && programs.sourceOf(editor.document);
    const cost = source && !isForeign(source) ? costOf(source, editor.selections.map(linesOf)) : undefined;
    if (!cost?.bytes) return item.hide();
    item.text = describeCost(cost);
    const range = cost.most > cost.least ? '. The lower time is with no branch taken, and the higher with all' : '';
    item.tooltip = `The selected lines: ${counted(cost.instructions, 'instruction')}, each run once${range}.`;
    item.show();
  };
  return [
    item,
    checker.onDidCheck(update),
    vscode.window.onDidChangeTextEditorSelection(update),
    vscode.window.onDidChangeActiveTextEditor(update),
  ];
}
