import * as vscode from 'vscode';

/** A hidden item of the status bar that runs a command. */
export function statusButton(command: string, name: string, id = command): vscode.StatusBarItem {
  const button = vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Left);
  button.name = `CP/M: ${name}`;
  button.command = command;
  return button;
}

/** The status bar draws `$(name)` as an icon, and a file's name can look like that. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '\\$(');
}
