import fs from 'node:fs';
import path from 'node:path';
import { Coverage, describeCoverage } from '../debug/coverage/coverage';
import { toLcov } from '../debug/coverage/lcov';
import { grouped } from '../debug/profile/table';
import { type JUnitCase, type JUnitSuite, toJUnit } from '../debug/testing/junit';
import type { UnitTest } from '../debug/testing/unit-test';
import { reportDiagnostics, shortPath } from '../host/build';
import { entriesOf } from '../host/build-files';
import { onHost } from '../host/disk/host-files';
import { ExitStatus } from '../host/exit-status';
import { checkOutputs } from '../host/files/outputs';
import { reportFile } from '../host/report-file';
import { isTestPath } from '../host/source-path';
import { buildTestFile, runTest, type TestFile, type TestOptions, type TestResult } from '../host/unit-tests';
import { UserError } from '../host/user-error';
import { type AssemblyFlags, statedBy } from './program';

export interface TestFlags extends AssemblyFlags, Pick<TestOptions, 'check' | 'maxCycles'> {
  /** Only the tests whose names have this in them. */
  readonly name?: string;
  readonly junit?: string;
  readonly coverage?: string;
}

const print = (line: string) => process.stdout.write(`${line}\n`);

export async function testCommand(paths: readonly string[], flags: TestFlags): Promise<number> {
  const files = [...new Set((paths.length > 0 ? paths : ['.']).flatMap(testFilesAt))];
  const stated = statedBy(flags);
  const built = files.map((file) => buildTestFile(file, stated));
  checkOutputs(
    [flags.junit, flags.coverage],
    built.flatMap(({ inputs }) => inputs),
  );
  const [writeJUnit, writeCoverage] = [flags.junit, flags.coverage].map((file) =>
    file === undefined ? undefined : reportFile(file),
  );
  const coverage = writeCoverage && new Coverage();
  // A reader such as `head` may leave early, and the exit status is still of use.
  process.stdout.on('error', () => {});
  const suites: JUnitSuite[] = [];
  for (const [index, file] of files.entries())
    suites.push({ file: shortPath(file), cases: await runFile(file, built[index], flags, coverage) });

  const cases = suites.flatMap((suite) => suite.cases);
  if (cases.length === 0) throw new UserError(`No test has "${flags.name}" in its name.`);
  const failed = cases.filter(({ failure }) => failure).length;
  const broken = cases.filter(({ error }) => error).length;
  const notRun = broken === 0 ? '' : `, ${broken} ${broken === 1 ? 'file' : 'files'} not run`;
  print(`\n${cases.length - failed - broken} passed, ${failed} failed${notRun}`);
  writeJUnit?.(toJUnit(suites));
  if (coverage) {
    writeCoverage(toLcov(coverage));
    print(describeCoverage(coverage));
  }
  return broken > 0 ? ExitStatus.WrongCall : failed > 0 ? ExitStatus.Failure : ExitStatus.Success;
}

function testFilesAt(given: string): string[] {
  if (!onHost(`read ${given}`, () => fs.statSync(given)).isDirectory()) {
    if (isTestPath(given)) return [path.resolve(given)];
    throw new UserError(`${given} is not a test file: the name of one ends in .test.asm, .test.mac or .test.z80.`);
  }
  const files = testFilesUnder(path.resolve(given)).sort();
  if (files.length === 0)
    throw new UserError(`There is no file named *.test.asm in ${path.resolve(given)} or below it.`);
  return files;
}

/** Links to folders are not followed. */
function testFilesUnder(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (/^(\.|node_modules$)/.test(entry.name)) return [];
    return entry.isDirectory() ? testFilesUnder(file) : isTestPath(file) ? [file] : [];
  });
}

async function runFile(file: string, built: TestFile, flags: TestFlags, coverage?: Coverage): Promise<JUnitCase[]> {
  let messages = '';
  reportDiagnostics(built.diagnostics, (text) => (messages = text));
  if (built.output && built.tests.length === 0)
    messages += `${shortPath(file)}: error: no label of code starts with "test"\n`;
  process.stderr.write(messages);
  if (built.tests.length === 0) return [{ name: '(build)', seconds: 0, error: messages }];

  const tests = built.tests.filter(({ name }) => name.toLowerCase().includes(flags.name?.toLowerCase() ?? ''));
  if (tests.length > 0) print(shortPath(file));
  const cases = [];
  for (const test of tests)
    cases.push(report(test, (await runTest(built, test, { ...flags, coverage })) as TestResult));
  return cases;
}

function report({ name, source }: UnitTest, { failure, output, tStates, milliseconds }: TestResult): JUnitCase {
  const common = { name, line: source.line, seconds: milliseconds / 1000, output };
  print(`  ${failure ? 'FAIL' : 'ok  '}  ${name} (${grouped(tStates)} T-states)`);
  if (!failure) return common;
  const { file, line } = failure.source ?? source;
  const text = `${shortPath(file)}:${line}: ${failure.message}`;
  print(`        ${text}`);
  return { ...common, failure: { message: failure.message, report: text } };
}
