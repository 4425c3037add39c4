import fs from 'node:fs';
import * as vscode from 'vscode';
import { type Coverage, type FileCoverage, type LineCoverage, tallies } from '../../debug/coverage/coverage';
import { fromLcov } from '../../debug/coverage/lcov';

class SourceCoverage extends vscode.FileCoverage {
  constructor(
    file: string,
    readonly counts: FileCoverage,
  ) {
    const { lines, branches, routines } = tallies([counts]);
    super(vscode.Uri.file(file), lines, branches, routines);
  }
}

const wholeLine = (line: number) => new vscode.Position(line - 1, 0);

function statementCoverage(line: number, { runs, branches }: LineCoverage): vscode.StatementCoverage {
  const ways = branches.flatMap(({ taken, notTaken }) => [
    new vscode.BranchCoverage(taken, undefined, 'taken'),
    new vscode.BranchCoverage(notTaken, undefined, 'not taken'),
  ]);
  return new vscode.StatementCoverage(runs, wholeLine(line), ways);
}

export function detailsOf(file: vscode.FileCoverage): vscode.FileCoverageDetail[] {
  if (!(file instanceof SourceCoverage)) return [];
  const { lines, routines } = file.counts;
  return [
    ...[...lines].map(([line, counts]) => statementCoverage(line, counts)),
    ...[...routines].map(([name, { line, runs }]) => new vscode.DeclarationCoverage(name, runs, wholeLine(line))),
  ];
}

export function addCoverage(run: vscode.TestRun, { files }: Coverage): void {
  for (const [file, counts] of files) run.addCoverage(new SourceCoverage(file, counts));
}

/** The editor shows only the coverage of a test run, so a program's is given one with no tests in it. */
export function showLcov(controller: vscode.TestController, profile: vscode.TestRunProfile, file: string): void {
  const run = controller.createTestRun(new vscode.TestRunRequest([], undefined, profile), 'Program', false);
  addCoverage(run, fromLcov(fs.readFileSync(file, 'utf8')));
  run.end();
}
