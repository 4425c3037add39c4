import * as vscode from 'vscode';
import { adapterExecutable, DEBUG_TYPE } from '../adapter';
import { SessionConsole } from './session-console';

export function registerDebugger(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      createDebugAdapterDescriptor: () => adapterExecutable(context),
    }),
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: (session) => new SessionConsole(session),
    }),
  );
}
