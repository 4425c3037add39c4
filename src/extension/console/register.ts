import * as vscode from 'vscode';
import { registerCommand } from '../commands';
import { paneOf } from './pane';
import { registerPrinter } from './printer';
import { SHELL_NAME, shellTerminal } from './shell';

/**
 * The editor keeps some Ctrl keys from every terminal. While one of ours is active, package.json binds each to a
 * command that the terminal does not know, so that it sends the key as usual. The command never runs.
 */
function registerControlKeys(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('cpm.controlKey', () => undefined),
    vscode.window.onDidChangeActiveTerminal((terminal) =>
      vscode.commands.executeCommand('setContext', 'cpm.terminalActive', paneOf(terminal) !== undefined),
    ),
  );
}

export function registerConsole(context: vscode.ExtensionContext): void {
  registerControlKeys(context);
  registerPrinter(context);
  registerCommand(context, 'cpm.openTerminal', () => vscode.window.createTerminal(shellTerminal(context)).show());
  context.subscriptions.push(
    // The editor starts a contributed profile without opening the panel.
    vscode.window.onDidOpenTerminal((terminal) => {
      if (paneOf(terminal) && terminal.creationOptions.name === SHELL_NAME) terminal.show();
    }),
    vscode.window.registerTerminalProfileProvider('cpm.shell', {
      provideTerminalProfile: () => new vscode.TerminalProfile(shellTerminal(context)),
    }),
  );
}
