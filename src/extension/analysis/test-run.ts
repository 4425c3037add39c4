import * as vscode from 'vscode';
import { buildReport } from '../../dap/build-report';
import { Coverage } from '../../debug/coverage/coverage';
import { grouped } from '../../debug/profile/table';
import type { TestFailure, UnitTest } from '../../debug/testing/unit-test';
import { runTest, type TestFile } from '../../host/unit-tests';
import { UserError } from '../../host/user-error';
import { showProblems } from '../problems';
import { saveSources } from '../sources';
import { addCoverage } from './coverage';
import { debugTest } from './test-debug';
import type { TestTree } from './test-tree';

interface Job {
  readonly item: vscode.TestItem;
  readonly file: TestFile;
  readonly test: UnitTest;
}

function messageOf({ message, expected, actual, source }: TestFailure): vscode.TestMessage {
  const isDiff = expected !== undefined && actual !== undefined;
  const shown = isDiff ? vscode.TestMessage.diff(message, expected, actual) : new vscode.TestMessage(message);
  if (source)
    shown.location = new vscode.Location(vscode.Uri.file(source.file), new vscode.Position(source.line - 1, 0));
  return shown;
}

/** The results are shown in a terminal, which must not act on what a test has printed. */
function asPlainLines(output: string): string {
  return output.replace(/[^ -~\t\r\n]/g, '·').replace(/\r?\n|\r/g, '\r\n');
}

/** Builds each file that the request touches. One that does not build is reported as such. */
async function jobsFor(
  tree: TestTree,
  { include, exclude = [] }: vscode.TestRunRequest,
  run: vscode.TestRun,
): Promise<Job[]> {
  if (!include) await tree.findFiles();
  const chosen = include ?? [...tree.controller.items].map(([, item]) => item);
  const isAmong = (items: readonly vscode.TestItem[], item: vscode.TestItem) =>
    items.includes(item) || items.includes(item.parent as vscode.TestItem);
  const jobs: Job[] = [];
  for (const fileItem of new Set(chosen.map((item) => item.parent ?? item))) {
    if (exclude.includes(fileItem)) continue;
    const file = await tree.update(fileItem);
    const { sources, diagnostics } = buildReport(file.request, file);
    showProblems(sources, diagnostics);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) {
      const messages = errors.map(({ message, path, line }) =>
        messageOf({ message, source: { file: path, line: Math.max(line, 1) } }),
      );
      run.errored(fileItem, messages);
    }
    for (const test of file.tests) {
      const item = fileItem.children.get(test.name);
      if (item && isAmong(chosen, item) && !isAmong(exclude, item)) jobs.push({ item, file, test });
    }
  }
  return jobs;
}

async function runJob(
  { item, file, test }: Job,
  run: vscode.TestRun,
  isCancelled: () => boolean,
  coverage?: Coverage,
): Promise<void> {
  const result = await runTest(file, test, { coverage, isCancelled });
  if (!result) return run.skipped(item);
  const { failure, output, tStates, milliseconds } = result;
  const heading = `${failure ? 'FAIL' : 'ok  '}  ${test.name} (${grouped(tStates)} T-states)`;
  run.appendOutput(
    asPlainLines([heading, output, failure?.message].filter(Boolean).join('\n') + '\n'),
    undefined,
    item,
  );
  if (failure) run.failed(item, messageOf(failure), milliseconds);
  else run.passed(item, milliseconds);
}

/** False if the user has stopped the session, and so wants no more. */
async function debugJob({ item, file, test }: Job, run: vscode.TestRun): Promise<boolean> {
  const { status, failures } = await debugTest(file, test, run);
  if (status === 0) run.passed(item);
  else if (failures.length > 0) run.failed(item, failures.map(messageOf));
  else if (status === undefined) run.skipped(item);
  else run.failed(item, messageOf({ message: 'The test did not return.', source: test.source }));
  return status !== undefined;
}

export async function runTests(
  tree: TestTree,
  request: vscode.TestRunRequest,
  token: vscode.CancellationToken,
): Promise<void> {
  if (!vscode.workspace.isTrusted) throw new UserError('Tests run only in a trusted workspace.');
  if (!(await saveSources())) return;
  const { Debug, Coverage: WithCoverage } = vscode.TestRunProfileKind;
  const run = tree.controller.createTestRun(request);
  const coverage = request.profile?.kind === WithCoverage ? new Coverage() : undefined;
  let isStopped = false;
  const isCancelled = () => isStopped || token.isCancellationRequested || run.token.isCancellationRequested;
  try {
    const jobs = await jobsFor(tree, request, run);
    for (const { item } of jobs) run.enqueued(item);
    for (const job of jobs) {
      if (isCancelled()) break;
      run.started(job.item);
      if (request.profile?.kind === Debug) isStopped = !(await debugJob(job, run));
      else await runJob(job, run, isCancelled, coverage);
    }
    if (coverage) addCoverage(run, coverage);
  } finally {
    run.end();
  }
}
