// Values in the source while a program is stopped: beside the lines, and under the mouse.
import * as vscode from 'vscode';
import type { InlineValues } from '../dap/custom';
import { DEBUG_TYPE } from './adapter';
import { SOURCE_LANGUAGES } from './sources';

const INDIRECT = /\(\s*(?:bc|de|hl|sp|i[xy](?:\s*[-+][^()]+)?)\s*\)/i;
const WORD = /af'|[\w$?@.]+/i;

function ourSession(): vscode.DebugSession | undefined {
  const session = vscode.debug.activeDebugSession;
  return session?.type === DEBUG_TYPE ? session : undefined;
}

const inlineValues: vscode.InlineValuesProvider = {
  async provideInlineValues(document, shown, { stoppedLocation, frameId }) {
    const first = shown.start.line;
    const lines = Array.from({ length: shown.end.line - first + 1 }, (_, index) => document.lineAt(first + index));
    const request: InlineValues['arguments'] = {
      source: { path: document.uri.fsPath },
      line: first + 1,
      lines: lines.map(({ text }) => text),
      current: stoppedLocation.start.line - first,
      frameId,
    };
    const response: InlineValues['response'] | undefined = await ourSession()?.customRequest(
      'cpm/inlineValues',
      request,
    );
    return response?.texts.flatMap((text, index) => (text ? new vscode.InlineValueText(lines[index].range, text) : []));
  },
};

/** The editor's own idea of a word knows nothing of `(HL)` or `name$`. */
const hoverExpressions: vscode.EvaluatableExpressionProvider = {
  provideEvaluatableExpression(document, position) {
    const indirect = ourSession() && document.getWordRangeAtPosition(position, INDIRECT);
    const range = indirect ?? document.getWordRangeAtPosition(position, WORD);
    return range && new vscode.EvaluatableExpression(range);
  },
};

export function registerDebugValues(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.languages.registerInlineValuesProvider(SOURCE_LANGUAGES, inlineValues),
    vscode.languages.registerEvaluatableExpressionProvider(SOURCE_LANGUAGES, hoverExpressions),
  );
}
