import * as vscode from 'vscode';
import { adapterExecutable, DEBUG_TYPE } from '../adapter';
import { registerCommand, reportingErrors } from '../commands';
import { SessionConsole } from './session-console';

const load = () => import('./configuration');

export function registerDebugger(context: vscode.ExtensionContext): void {
  registerCommand(context, 'cpm.debug', async (file?: vscode.Uri) => (await load()).launchFile(file, false));
  registerCommand(context, 'cpm.run', async (file?: vscode.Uri) => (await load()).launchFile(file, true));
  context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      resolveDebugConfiguration: (_, given) => reportingErrors(async () => (await load()).findCurrentProgram(given)),
      resolveDebugConfigurationWithSubstitutedVariables: async (folder, given) =>
        (await load()).prepareLaunch(folder, given),
    }),
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      createDebugAdapterDescriptor: () => adapterExecutable(context),
    }),
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: (session) => new SessionConsole(session),
    }),
  );
}
