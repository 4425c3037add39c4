import * as vscode from 'vscode';
import { isUserError, UserError } from '../host/user-error';

/** Shows the message of an error that is meant for users. Any other is a bug, and goes on to the editor. */
export async function reportingErrors<T>(work: () => T | Thenable<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!isUserError(error)) throw error;
    void vscode.window.showErrorMessage(asPlainText(error.message));
    return undefined;
  }
}

/** A notification makes a link of `[text](target)`, and a file's name can look like that. */
export function asPlainText(message: string): string {
  return message.replaceAll('](', ']\u200b(');
}

/** For whatever writes to the workspace. A link or a terminal profile gets past a command's `enablement`. */
export function requireTrust(): void {
  if (!vscode.workspace.isTrusted) throw new UserError('CP/M builds and runs programs only in a trusted workspace.');
}

export function registerCommand<Args extends unknown[]>(
  context: vscode.ExtensionContext,
  name: string,
  handler: (...args: Args) => unknown,
): void {
  context.subscriptions.push(
    vscode.commands.registerCommand(name, (...args: Args) => reportingErrors(() => handler(...args))),
  );
}
