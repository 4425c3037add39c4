import * as vscode from 'vscode';
import { adapterExecutable, DEBUG_TYPE } from '../adapter';
import { registerCommand, reportingErrors } from '../commands';
import { registerMemoryView } from '../memory/register';
import { SOURCE_LANGUAGES } from '../sources';
import { AdapterProcess } from './adapter-process';
import { endingLinks } from './ending-note';
import { FrameSelector } from './frame-selector';
import { LastRun } from './last-run';
import { NewerSources } from './newer-sources';
import { SessionAdapter } from './session-adapter';
import { SessionConsole } from './session-console';
import { GO_TO_WARNING, RunWarnings } from './warnings';

const load = () => import('./configuration');

export function registerDebugger(context: vscode.ExtensionContext): void {
  const lastRun = new LastRun();
  const warnings = new RunWarnings(lastRun);
  const trackers: ((session: vscode.DebugSession) => vscode.DebugAdapterTracker)[] = [
    (session) => new SessionConsole(session),
    (session) => new FrameSelector(session),
    (session) => warnings.track(session),
    () => new NewerSources(),
  ];

  function createDebugAdapterDescriptor(session: vscode.DebugSession): vscode.DebugAdapterDescriptor {
    const kept = session.configuration.__reopen ? lastRun.takeProcess() : undefined;
    const process = kept ?? new AdapterProcess(adapterExecutable(context));
    return new vscode.DebugAdapterInlineImplementation(new SessionAdapter(session, process, lastRun));
  }

  registerMemoryView(context, lastRun);
  registerCommand(context, 'cpm.debug', async (file?: vscode.Uri) => (await load()).launchFile(file, false));
  registerCommand(context, 'cpm.run', async (file?: vscode.Uri) => (await load()).launchFile(file, true));
  registerCommand(context, 'cpm.reopen', () => lastRun.reopen());
  registerCommand(context, 'cpm.runAgain', () => lastRun.runAgain());
  registerCommand(context, GO_TO_WARNING, (id: number) => warnings.goTo(id));
  context.subscriptions.push(
    lastRun,
    warnings,
    // A run that is reopened was resolved when it was launched.
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      resolveDebugConfiguration: (_, given) =>
        given.__reopen ? given : reportingErrors(async () => (await load()).findCurrentProgram(given)),
      resolveDebugConfigurationWithSubstitutedVariables: async (folder, given) =>
        given.__reopen ? given : (await load()).prepareLaunch(folder, given),
    }),
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, { createDebugAdapterDescriptor }),
    ...trackers.map((createDebugAdapterTracker) =>
      vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, { createDebugAdapterTracker }),
    ),
    vscode.languages.registerCodeActionsProvider(SOURCE_LANGUAGES, warnings, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
    vscode.window.registerTerminalLinkProvider(endingLinks),
  );
}
