import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { CustomEvents } from '../../dap/custom';
import { UserError } from '../../host/user-error';
import { ask } from '../adapter';
import type { LastRun } from './last-run';

export const GO_TO_WARNING = 'cpm.goToWarning';
const TITLE = 'Go back to this moment';

async function diagnosticFor(uri: vscode.Uri, { id, message, line }: CustomEvents['cpm/warning']) {
  const document = await vscode.workspace.openTextDocument(uri).then(undefined, () => undefined);
  const text = document && line <= document.lineCount ? document.lineAt(line - 1).text : '';
  const range = new vscode.Range(line - 1, Math.max(text.search(/\S/), 0), line - 1, text.trimEnd().length);
  const diagnostic = new vscode.Diagnostic(range, message, vscode.DiagnosticSeverity.Warning);
  diagnostic.source = 'cpm run';
  diagnostic.code = {
    value: TITLE,
    target: vscode.Uri.from({ scheme: 'command', path: GO_TO_WARNING, query: `[${id}]` }),
  };
  return diagnostic;
}

/** The latest run's warnings in the Problems view, each with a way back to its moment. */
export class RunWarnings implements vscode.CodeActionProvider, vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('cpm-run');
  private ids = new Map<vscode.Diagnostic, number>();
  private session?: vscode.DebugSession;
  private isLive = false;

  constructor(private readonly lastRun: LastRun) {}

  track(session: vscode.DebugSession): vscode.DebugAdapterTracker {
    return {
      onDidSendMessage: ({ event, body }: DebugProtocol.Event) => {
        if (event === 'cpm/started') this.begin(session);
        if (session !== this.session) return;
        if (event === 'cpm/warning') void this.add(body);
        if (event === 'cpm/ended') this.isLive = false;
      },
    };
  }

  async goTo(id: number): Promise<void> {
    const { session, lastRun } = this;
    if (session && this.isLive) return ask(session, 'cpm/goToWarning', { id });
    if (!session || !lastRun.holds(session)) throw new UserError("That run's history is gone. Run the program again.");
    await lastRun.reopen(id);
  }

  provideCodeActions(_document: unknown, _range: unknown, { diagnostics }: vscode.CodeActionContext) {
    return diagnostics.flatMap((diagnostic) => {
      if (!this.ids.has(diagnostic)) return [];
      const action = new vscode.CodeAction(TITLE, vscode.CodeActionKind.QuickFix);
      action.command = { title: TITLE, command: GO_TO_WARNING, arguments: [this.ids.get(diagnostic)] };
      action.diagnostics = [diagnostic];
      return action;
    });
  }

  dispose(): void {
    this.collection.dispose();
  }

  private begin(session: vscode.DebugSession): void {
    [this.session, this.isLive, this.ids] = [session, true, new Map()];
    this.collection.clear();
  }

  private async add(warning: CustomEvents['cpm/warning']): Promise<void> {
    const { ids, collection } = this;
    const uri = vscode.Uri.file(warning.path);
    const diagnostic = await diagnosticFor(uri, warning);
    if (ids !== this.ids) return;
    ids.set(diagnostic, warning.id);
    collection.set(uri, [...(collection.get(uri) ?? []), diagnostic]);
  }
}
