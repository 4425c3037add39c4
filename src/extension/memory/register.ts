import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { DEBUG_TYPE } from '../adapter';
import { registerCommand } from '../commands';
import type { LastRun } from '../debug/last-run';
import { MemoryView } from './memory-view';
import type { Query } from './messages';

const POINTER = /^(BC|DE|HL|IX|IY|SP|PC)$/;
const WORD = /[\w$?@.]+/;

/** A register pair is followed, and anything else is gone to. */
function queryFor({ name, memoryReference = '' }: DebugProtocol.Variable): Query | undefined {
  if (POINTER.test(name)) return { expression: name };
  const [, bank, expression] = /^(?:bank(\d):)?(.+)$/.exec(memoryReference) ?? [];
  return expression ? { expression, bank: bank ? Number(bank) : undefined } : undefined;
}

function queryAtCursor(): Query | undefined {
  const { document, selection } = vscode.window.activeTextEditor ?? {};
  const range = selection?.isEmpty ? document?.getWordRangeAtPosition(selection.active, WORD) : selection;
  return range && { expression: document?.getText(range) };
}

export function registerMemoryView(context: vscode.ExtensionContext, lastRun: LastRun): void {
  const view = new MemoryView(context.extensionUri, lastRun);
  registerCommand(context, 'cpm.showMemory', () => view.show());
  registerCommand(context, 'cpm.showInMemory', (from?: { variable?: DebugProtocol.Variable }) =>
    view.show(from?.variable ? queryFor(from.variable) : queryAtCursor()),
  );
  context.subscriptions.push(
    view,
    vscode.debug.onDidChangeActiveDebugSession(() => view.refresh()),
    lastRun.onDidChange(() => view.refresh()),
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: (session) => ({ onDidSendMessage: (message) => view.hear(session, message) }),
    }),
  );
}
