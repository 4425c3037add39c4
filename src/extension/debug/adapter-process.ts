import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { EditorRequests } from '../../dap/custom';
import { AdapterClient, type AdapterListener } from '../console/adapter-client';
import { isSource } from '../sources';

const SOURCE_EDITED = 'cpm/sourceEdited';
/** Of sources that are not assembly, and of included files with unusual names. */
const OTHER_LANGUAGES = ['c', 'plaintext'];
/** Edits are sent when typing pauses for this long, and before any request. */
const TYPING_PAUSE_MS = 200;

/**
 * An adapter for debug sessions. The extension starts it, and not the editor, so that it can outlive one session and
 * serve the next. It is kept told of what is edited in the sources.
 */
export class AdapterProcess {
  /** The session that it serves. */
  listener?: AdapterListener;
  hasExited = false;
  private readonly client: AdapterClient;
  private readonly subscriptions: vscode.Disposable;
  private readonly edited = new Set<vscode.TextDocument>();
  private timer?: NodeJS.Timeout;

  constructor(executable: vscode.DebugAdapterExecutable) {
    this.client = new AdapterClient(executable, {
      message: (message) => {
        if ('event' in message || message.command !== SOURCE_EDITED) this.listener?.message(message);
      },
      ended: (complaint) => {
        this.hasExited = true;
        this.listener?.ended(complaint);
      },
    });
    const { workspace } = vscode;
    this.subscriptions = vscode.Disposable.from(
      workspace.onDidChangeTextDocument(({ document }) => this.noteEdit(document)),
      workspace.onDidCloseTextDocument((document) => this.noteEdit(document)),
    );
    for (const document of workspace.textDocuments) if (document.isDirty) this.noteEdit(document);
  }

  forward(message: DebugProtocol.ProtocolMessage): void {
    this.sendEdits();
    this.client.forward(message);
  }

  close(): void {
    this.listener = undefined;
    clearTimeout(this.timer);
    this.subscriptions.dispose();
    this.client.close();
  }

  private noteEdit(document: vscode.TextDocument): void {
    if (document.uri.scheme !== 'file' || !(isSource(document) || OTHER_LANGUAGES.includes(document.languageId)))
      return;
    this.edited.add(document);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.sendEdits(), TYPING_PAUSE_MS);
  }

  private sendEdits(): void {
    for (const document of this.edited) {
      const text = document.isClosed ? undefined : document.getText();
      const args: EditorRequests[typeof SOURCE_EDITED] = { path: document.uri.fsPath, text };
      this.client.send(SOURCE_EDITED, args);
    }
    this.edited.clear();
  }
}
