// What a unit test is, and how one is started.
import type { DebugInfo, SourceLine } from '../../asm/debug-info';
import { BDOS_BASE, jump, JUMP_SIZE, PageZero, TEST_GATE } from '../../cpm/layout';
import type { Program as ProgramFile } from '../../cpm/loader/launch';
import { LOADER_STACK_SIZE } from '../checks/loader-stack';
import { DebugError } from '../debug-error';

export interface UnitTest {
  readonly name: string;
  readonly address: number;
  readonly source: SourceLine;
}

export interface TestFailure {
  /** Whole sentences. */
  readonly message: string;
  readonly expected?: string;
  readonly actual?: string;
  readonly source?: SourceLine;
}

const CALL = 0xcd;
/** Clear of the loader's stack, so that a test has as much as it likes. */
const STACK_TOP = BDOS_BASE - 2 * LOADER_STACK_SIZE;
/** Where the CPU comes when a test returns. */
export const TEST_RETURN = TEST_GATE + JUMP_SIZE;

/** The labels of code in the test file itself, in their order. What it includes may have a `testbit` of its own. */
export function testsIn({ symbols }: DebugInfo, file: string): UnitTest[] {
  return symbols
    .flatMap(({ name, kind, isLocal, value: address, definition: source }) =>
      /^test/i.test(name) && kind === 'code' && !isLocal && source?.file === file ? [{ name, address, source }] : [],
    )
    .sort((one, other) => one.source.line - other.source.line);
}

/** For a launch. With no name, a file must have just one test. */
export function chooseTest(info: DebugInfo, file: string, name?: string): UnitTest {
  const tests = testsIn(info, file);
  const named = tests.filter((test) => name === undefined || test.name.toUpperCase() === name.toUpperCase());
  const test = named.length === 1 ? named[0] : named.find((one) => one.name === name);
  if (test) return test;
  if (tests.length === 0) throw new DebugError('No label of code in this test file starts with "test".');
  const problem =
    name === undefined ? 'Name a test with "test" in the launch configuration' : `There is no test "${name}"`;
  throw new DebugError(`${problem}. This file has ${tests.map((one) => one.name).join(', ')}.`);
}

/** A test file's program, made to call one test in place of starting at 0100h. */
export function testProgram(image: Uint8Array, { address }: UnitTest): ProgramFile {
  return {
    name: 'TEST.COM',
    image,
    enter({ cpu, memory }) {
      memory.pokeBytes(TEST_GATE, [CALL, address, address >> 8, ...jump(PageZero.WarmBoot)]);
      cpu.sp = STACK_TOP;
      return TEST_GATE;
    },
  };
}
