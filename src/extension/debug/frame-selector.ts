import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { MovedStop } from './moved-stop';

const { executeCommand } = vscode.commands;

/**
 * At a stop the editor moves the keyboard to the source, where keys that were meant for the program would land. The
 * adapter prevents that with `preserveFocusHint`, but the editor then shows neither the line nor the variables. This
 * shows them, and leaves the keyboard where it is.
 */
export class FrameSelector implements vscode.DebugAdapterTracker {
  private stop?: DebugProtocol.StoppedEvent['body'];
  private isDue = false;
  private isFirstStop = true;
  private readonly moved: MovedStop;

  constructor(private readonly session: vscode.DebugSession) {
    this.moved = new MovedStop(session);
  }

  onDidSendMessage(message: DebugProtocol.Event | DebugProtocol.Response): void {
    if (!('event' in message)) {
      if (message.command !== 'stackTrace' || !message.success) return;
      this.moved.noteStack(message.body.stackFrames);
      if (this.isDue) void this.select();
    } else if (message.event === 'stopped') {
      this.stop = message.body;
      this.isDue = message.body.preserveFocusHint;
      if (this.isFirstStop || (this.isDue && message.body.reason === 'breakpoint')) this.showVariables();
      this.isFirstStop = false;
    } else if (message.event === 'invalidated' && message.body.areas.includes('stacks')) {
      this.isDue = this.stop?.preserveFocusHint ?? false;
    }
  }

  onWillStopSession(): void {
    this.moved.dispose();
  }

  private async select(): Promise<void> {
    this.isDue = false;
    // Answers are handled in order, so by this one the editor has the call stack.
    await this.session.customRequest('threads').then(undefined, () => undefined);
    // With null for a session, this takes the one that has stopped. No other command leaves the focus alone.
    await this.moved.keepingCursor(() =>
      executeCommand('workbench.action.debug.focusProcess', null).then(undefined, () =>
        executeCommand('workbench.action.debug.callStackTop'),
      ),
    );
  }

  private showVariables(): void {
    if (vscode.workspace.getConfiguration('debug').get('openDebug') !== 'openOnDebugBreak') return;
    void executeCommand('workbench.debug.action.focusVariablesView', { preserveFocus: true });
  }
}
