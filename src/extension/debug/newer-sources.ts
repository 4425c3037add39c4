import path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { CustomEvents } from '../../dap/custom';
import { statusButton, withoutIcons } from './status-button';

/**
 * Says when a session's sources are newer than its program, and offers to build it again. It uses the status bar, since
 * a notification cannot be taken back once it is no longer true.
 */
export class NewerSources implements vscode.DebugAdapterTracker {
  private button?: vscode.StatusBarItem;

  onDidSendMessage({ event, body }: DebugProtocol.Event): void {
    if (event === 'cpm/newerSources') this.show(body);
  }

  onWillStopSession(): void {
    this.show({ paths: [] });
  }

  private show({ paths }: CustomEvents['cpm/newerSources']): void {
    this.button?.dispose();
    if (paths.length === 0) return;
    const subject = paths.length === 1 ? `${path.basename(paths[0])} is` : `${paths.length} sources are`;
    const button = (this.button = statusButton('cpm.runAgain', 'Newer Source', 'cpm.newerSource'));
    button.text = `$(debug-rerun) ${withoutIcons(subject)} newer than the program: run again with the same keys`;
    button.tooltip = 'Build the program, run it again, and type what you have typed so far';
    button.backgroundColor = new vscode.ThemeColor('statusBarItem.warningBackground');
    button.show();
  }
}
