import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { LaunchConfiguration } from '../../dap/custom';
import type { TestFailure, UnitTest } from '../../debug/testing/unit-test';
import type { TestFile } from '../../host/unit-tests';
import { DEBUG_TYPE } from '../adapter';

export interface DebuggedTest {
  /** Absent if the session did not start, or the user stopped it. */
  readonly status?: number;
  readonly failures: readonly TestFailure[];
}

/** Runs one test in a debug session, and waits for that to end. */
export async function debugTest(
  { request }: TestFile,
  { name }: UnitTest,
  testRun: vscode.TestRun,
): Promise<DebuggedTest> {
  const [program, ...modules] = request.sources;
  const keys: LaunchConfiguration = { program, modules, test: name };
  const isOurs = ({ configuration }: vscode.DebugSession) =>
    configuration.program === program && configuration.test === name;
  const failures = new Map<string, TestFailure>();
  let status: number | undefined;

  function hear({ event, body }: DebugProtocol.Event): void {
    if (event === 'exited') status = body.exitCode;
    // Going back and forth comes to the same failure again.
    else if (event === 'cpm/testFailure') failures.set(JSON.stringify(body), body);
  }

  const subscriptions = [
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: (session) => (isOurs(session) ? { onDidSendMessage: hear } : undefined),
    }),
  ];
  const ended = new Promise<void>((resolve) => {
    subscriptions.push(vscode.debug.onDidTerminateDebugSession((session) => isOurs(session) && resolve()));
  });
  try {
    const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(program));
    const configuration = { type: DEBUG_TYPE, request: 'launch', name, ...keys };
    if (await vscode.debug.startDebugging(folder, configuration, { testRun })) await ended;
    return { status, failures: [...failures.values()] };
  } finally {
    vscode.Disposable.from(...subscriptions).dispose();
  }
}
