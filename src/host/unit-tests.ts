// Builds test files and runs their tests, for the command and for the editor.
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { BuildRequest } from '../asm';
import type { Coverage } from '../debug/coverage/coverage';
import { FILTERS, MONITORS } from '../debug/monitors/registry';
import { monitorUnattended } from '../debug/monitors/unattended';
import { grouped } from '../debug/profile/table';
import { Catalog } from '../debug/programs/catalog';
import { linesOf } from '../debug/programs/lines';
import { ProgramMap } from '../debug/programs/program-map';
import { StatementCounts } from '../debug/statement-counts';
import { isInSystem, servedCall, type Target } from '../debug/target';
import { examiner, MAX_OUTPUT, TEST_FILTER } from '../debug/testing/examiner';
import { type TestFailure, testProgram, testsIn, type UnitTest } from '../debug/testing/unit-test';
import type { DiskFormat } from '../disk/disk';
import { builtInFormat, DEFAULT_FORMAT } from '../disk/formats';
import { MemoryDisk } from '../disk/memory-disk';
import { Outcome } from '../machine/machine';
import { planAlone, type Plan, type Stated } from '../project';
import { buildProgram, type HostBuild } from './build';
import type { Unsaved } from './build-files';
import { ExitStatus } from './exit-status';
import { type MachineSettings, startComputer } from './launch';
import { findProgram } from './source-program';
import { isTestPath } from './source-path';
import { sourceTextReader } from './source-text';

export const DEFAULT_CYCLE_LIMIT = 100_000_000;
/** Those that find why a test went astray. */
const USUAL_CHECKS = ['bdos-error', 'crash', 'stack'];
/** The host gets a turn after this many T-states. */
const SLICE_CYCLES = 4_000_000;
/** Every test starts at the same time of day, so that it runs the same every time. */
const CLOCK = '1983-07-01T12:00:00';

export interface TestFile extends HostBuild {
  readonly request: BuildRequest;
  /** None if the build failed. */
  readonly tests: readonly UnitTest[];
}

export interface TestOptions {
  /** Every check, and not only the usual ones. */
  readonly check?: boolean;
  readonly maxCycles?: number;
  /** Gains what the test runs, outside the test files. */
  readonly coverage?: Coverage;
  isCancelled?(): boolean;
}

export interface TestResult {
  readonly failure?: TestFailure;
  /** The console's bytes, or the last of them, one character each. */
  readonly output: string;
  readonly tStates: number;
  readonly milliseconds: number;
}

/** Links in the modules beside it that define its externals, and finds what it includes. */
export function buildTestFile(file: string, stated: Stated = {}, unsaved?: Unsaved): TestFile {
  const build = ({ recipe }: Plan) => {
    const request = { ...recipe, format: 'com' } as const;
    return { ...buildProgram(request, unsaved), request };
  };
  const main = path.resolve(file);
  let result = build(planAlone(main, stated));
  if (!result.output) {
    const plan = findProgram(main, { stated: { ...stated, rsx: [] }, unsaved }).plans.at(0);
    if (plan?.recipe.sources[0] === main) result = build(plan);
  }
  return { ...result, tests: result.debug ? testsIn(result.debug, main) : [] };
}

/** What makes a machine fresh for a test: an empty drive that nothing outlives, and a clock that is always the same. */
export function testMachine(): Pick<MachineSettings, 'scratchDisk' | 'clock' | 'system' | 'interactive'> {
  const scratchDisk = new MemoryDisk(builtInFormat(DEFAULT_FORMAT) as DiskFormat);
  return { scratchDisk, clock: CLOCK, system: undefined, interactive: false };
}

/** Undefined if it is cancelled. */
export async function runTest(
  file: TestFile,
  test: UnitTest,
  options: TestOptions = {},
): Promise<TestResult | undefined> {
  if (!file.output || !file.debug) throw new Error('A test file that was not built has no tests');
  const started = performance.now();
  const { machine, system } = startComputer({ cwd: '.', terminal: 'raw', ...testMachine() }, {});
  const catalog = new Catalog();
  const program = catalog.add(file.debug);
  const target = { machine, programs: new ProgramMap(machine, catalog, system.events), events: system.events };
  const counts = options.coverage && new StatementCounts(target);
  let failure: TestFailure | undefined;
  let limit = options.maxCycles ?? DEFAULT_CYCLE_LIMIT;
  const finishMonitoring = monitorUnattended(target, {
    kinds: [
      ...MONITORS,
      examiner({ program, test, failed: (one) => (failure ??= one), limitCycles: (to) => (limit = to) }),
    ],
    filters: [...(options.check ? FILTERS.map(({ filter }) => filter) : USUAL_CHECKS), TEST_FILTER],
    textOf: sourceTextReader(),
    log() {},
    found: ({ filter, text, source }) => (failure ??= { message: `${filter}: ${text}`, source }),
    failureStatus: ExitStatus.Failure,
  });
  system.launch(testProgram(file.output, test));
  machine.keys.end();

  let output = '';
  for (let outcome = Outcome.Limit; !failure && outcome !== Outcome.Ended && outcome !== Outcome.Halted;) {
    if (machine.cpu.cycles > 0) await setImmediate();
    if (options.isCancelled?.()) return undefined;
    outcome = machine.run(Math.min(machine.cpu.cycles + SLICE_CYCLES, limit));
    output = (output + machine.screen.takeOutput()).slice(-MAX_OUTPUT);
    if (outcome === Outcome.Starved)
      failure ??= failureHere(target, 'The test waits for a key, and has none left. Give it keys with type_keys.');
    else if (machine.cpu.cycles >= limit && !machine.ending)
      failure ??= failureHere(target, `The test had not returned after its limit of ${grouped(limit)} T-states.`);
  }
  finishMonitoring();
  if (machine.cpu.halted) failure ??= failureHere(target, 'The test has halted.');
  if (counts) options.coverage.add(program, counts.soFar(), (source) => !isTestPath(source));
  return {
    failure: failure && { ...failure, source: failure.source ?? test.source },
    output,
    tStates: machine.cpu.cycles,
    milliseconds: performance.now() - started,
  };
}

function failureHere(target: Target, message: string): TestFailure {
  const statement = target.programs.statementAt(
    (isInSystem(target) && servedCall(target)?.callSite) || target.machine.cpu.pc,
  );
  return { message, source: statement && linesOf(statement)[0] };
}
