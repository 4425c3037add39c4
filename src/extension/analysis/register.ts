import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { CustomEvents } from '../../dap/custom';
import { DEBUG_TYPE } from '../adapter';
import { registerCommand, reportingErrors } from '../commands';
import { Heat } from './heat';
import { TestTree } from './test-tree';

const { Run, Debug, Coverage } = vscode.TestRunProfileKind;

export function registerAnalysis(context: vscode.ExtensionContext): void {
  const controller = vscode.tests.createTestController('cpm', 'CP/M');
  const tree = new TestTree(controller);
  const heat = new Heat();

  const runTests = (request: vscode.TestRunRequest, token: vscode.CancellationToken) =>
    reportingErrors(async () => (await import('./test-run')).runTests(tree, request, token));
  controller.createRunProfile('Run', Run, runTests, true);
  controller.createRunProfile('Debug', Debug, runTests, true);
  const coverageProfile = controller.createRunProfile('Run with Coverage', Coverage, runTests, true);
  coverageProfile.loadDetailedCoverage = async (_run, file) => (await import('./coverage')).detailsOf(file);

  async function measure(file: vscode.Uri | undefined, key: 'profile' | 'coverage', name: string): Promise<void> {
    const report = vscode.Uri.joinPath(context.globalStorageUri, name).fsPath;
    await (await import('../debug/configuration')).launchFile(file, true, { [key]: report });
  }

  async function showMeasurements({ profile, coverage }: CustomEvents['cpm/measured']): Promise<void> {
    if (coverage) (await import('./coverage')).showLcov(controller, coverageProfile, coverage);
    if (profile) await (await import('./profile')).showProfile(profile, heat, context.globalStorageUri);
  }

  registerCommand(context, 'cpm.profile', (file?: vscode.Uri) => measure(file, 'profile', 'T-states.cpuprofile'));
  registerCommand(context, 'cpm.runWithCoverage', (file?: vscode.Uri) => measure(file, 'coverage', 'lcov.info'));
  registerCommand(context, 'cpm.hideProfile', () => heat.clear());
  context.subscriptions.push(
    controller,
    tree,
    heat,
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: () => ({
        onDidSendMessage({ event, body }: DebugProtocol.Event) {
          if (event === 'cpm/measured') void showMeasurements(body);
        },
      }),
    }),
  );
}
