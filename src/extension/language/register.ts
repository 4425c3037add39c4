import * as vscode from 'vscode';
import { LANGUAGE } from '../sources';

/** Loads the language features, and the assembler with them, when the first source is opened. */
export function registerLanguage(context: vscode.ExtensionContext): void {
  const start = async (document: vscode.TextDocument) => {
    if (document.languageId !== LANGUAGE) return;
    waiting.dispose();
    context.subscriptions.push(...(await import('./features')).startFeatures());
  };
  const waiting = vscode.workspace.onDidOpenTextDocument(start);
  context.subscriptions.push(waiting);
  const open = vscode.workspace.textDocuments.find(({ languageId }) => languageId === LANGUAGE);
  // Not as part of activation.
  if (open) setTimeout(() => start(open));
}
