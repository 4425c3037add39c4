import path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { CustomEvents } from '../../dap/custom';
import { asPlainText } from '../commands';
import { statusButton, withoutIcons } from './status-button';

const RUN_AGAIN = 'Run Again with the Same Keys';

/** Says when a session's sources are newer than its program, and offers to build it again. */
export class NewerSources implements vscode.DebugAdapterTracker {
  private button?: vscode.StatusBarItem;
  private hasOffered = false;

  onDidSendMessage({ event, body }: DebugProtocol.Event): void {
    if (event === 'cpm/started') this.hasOffered = false;
    if (event === 'cpm/newerSources') this.show(body);
  }

  onWillStopSession(): void {
    this.show({ paths: [] });
  }

  private show({ paths }: CustomEvents['cpm/newerSources']): void {
    this.button?.dispose();
    if (paths.length === 0) return;
    const subject = paths.length === 1 ? `${path.basename(paths[0])} is` : `${paths.length} sources are`;
    const message = `${subject} newer than the program`;
    const button = (this.button = statusButton('cpm.runAgain', 'Newer Source', 'cpm.newerSource'));
    button.text = `$(debug-rerun) ${withoutIcons(message)}`;
    button.tooltip = 'Build the program, run it again, and type what you have typed so far';
    button.backgroundColor = new vscode.ThemeColor('statusBarItem.warningBackground');
    button.show();
    if (!this.hasOffered) void this.offer(message);
    this.hasOffered = true;
  }

  private async offer(message: string): Promise<void> {
    const text = asPlainText(`${message}, which runs on without your changes.`);
    if (await vscode.window.showInformationMessage(text, RUN_AGAIN))
      await vscode.commands.executeCommand('cpm.runAgain');
  }
}
