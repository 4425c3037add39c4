import * as vscode from 'vscode';
import { quickFixesOn } from '../../language/quick-fixes';
import { LANGUAGE } from '../sources';
import { toRange } from './places';
import type { Programs } from './programs';

const { QuickFix } = vscode.CodeActionKind;

export function registerQuickFixes(programs: Programs): vscode.Disposable {
  return vscode.languages.registerCodeActionsProvider(
    LANGUAGE,
    {
      provideCodeActions(document, { start, end }, { diagnostics }) {
        // The editor asks at every move of the cursor.
        const source = diagnostics.length > 0 ? programs.sourceOf(document) : undefined;
        const fixes = source ? quickFixesOn(source, start.line + 1, end.line + 1) : [];
        return fixes.map(({ title, problem, range, text }, index) => {
          const action = new vscode.CodeAction(title, QuickFix);
          action.edit = new vscode.WorkspaceEdit();
          action.edit.replace(document.uri, toRange(range), text);
          action.diagnostics = diagnostics.filter(({ message }) => message === problem.message);
          action.isPreferred = fixes[index - 1]?.problem !== problem;
          return action;
        });
      },
    },
    { providedCodeActionKinds: [QuickFix] },
  );
}
