import { textOf } from '../../cpm/ascii';
import { Mark } from '../../z80/cpu';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext, MonitorKind } from '../monitors/monitor';
import { linesOf } from '../programs/lines';
import type { Program } from '../programs/program';
import { type Comparison, compareOutput, compareState, type Request, requestsIn, wordIn } from './assertions';
import { TEST_RETURN, type TestFailure, type UnitTest } from './unit-test';

/** A failed assertion is a finding of this filter. */
export const TEST_FILTER = 'test';
/** Of the output between two assertions, this much is kept, from its end. */
export const MAX_OUTPUT = 0x10000;

export interface Examination {
  readonly program: Program;
  readonly test: UnitTest;
  /** Comes just before the finding. */
  failed(failure: TestFailure): void;
  limitCycles?(tStates: number): void;
}

interface State {
  readonly printed: string;
  readonly hasFailed: boolean;
}

/** Carries out the library's requests in one test, and ends the machine when the test does: with 0 if it has passed. */
class Examiner extends BaseMonitor {
  private printed = '';
  private hasFailed = false;

  constructor(
    context: MonitorContext,
    private readonly examination: Examination,
  ) {
    super(context);
    const { screen } = this.machine;
    const requests = requestsIn(examination.program);
    const watch = this.watch({ execute: (pc) => this.executes(pc, requests.get(pc)) });
    for (const address of [...requests.keys(), TEST_RETURN]) watch.mark(address, 1, Mark.Execute);
    this.followEnding((exit) => this.endsEarly(exit));
    screen.onWrite = (byte) => this.prints(byte);
    this.atEnd(() => (screen.onWrite = undefined));
  }

  save(): State {
    return { printed: this.printed, hasFailed: this.hasFailed };
  }

  restore(state: State): void {
    ({ printed: this.printed, hasFailed: this.hasFailed } = state);
  }

  private prints(byte: number): void {
    if (this.printed.length === 2 * MAX_OUTPUT) this.printed = this.printed.slice(MAX_OUTPUT);
    this.printed += String.fromCharCode(byte);
  }

  private executes(pc: number, request?: Request): boolean {
    const { journal, keys } = this.machine;
    if (!request) return (this.machine.end({ status: Number(this.hasFailed) }), false);
    const { name, operands } = request;
    if (name === 'type_keys') journal.tell(() => keys.script(operands));
    else if (name === 'press_key') journal.tell(() => keys.press(textOf(operands)));
    else if (name === 'cycle_limit') this.examination.limitCycles?.(wordIn(operands) * 1e6);
    else if (name === 'fail_test') return this.fail(pc, { message: messageIn(operands) });
    else return this.judge(pc, this.compare(request));
    return false;
  }

  private compare(request: Request): Comparison {
    if (request.name !== 'expect_output' && request.name !== 'expect_printed')
      return compareState(this.context, request);
    const { printed } = this;
    this.printed = '';
    return compareOutput(printed.slice(-MAX_OUTPUT), request);
  }

  private judge(pc: number, { subject, expected, actual }: Comparison): boolean {
    if (expected === actual) return false;
    return this.fail(pc, {
      message: `${subject}: expected ${abridged(expected)}, actual ${abridged(actual)}`,
      expected,
      actual,
    });
  }

  private endsEarly(exit = this.examination.test.address): boolean {
    if (this.machine.ending) return false;
    this.machine.end({ status: 1 });
    return this.fail(exit, { message: 'The program ended before the test returned.' });
  }

  private fail(address: number, failure: Omit<TestFailure, 'source'>): boolean {
    const statement = this.programs.statementAt(address);
    this.hasFailed = true;
    this.examination.failed({ ...failure, source: statement && linesOf(statement)[0] });
    return this.context.report({ filter: TEST_FILTER, text: failure.message, address, isFatal: true });
  }
}

const LONGEST_VALUE = 200;

function abridged(text: string): string {
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

function messageIn(bytes: Uint8Array): string {
  return textOf(bytes).replace(/[^ -~]/g, ' ') || 'The test came to fail_test.';
}

export function examiner(examination: Examination): MonitorKind {
  return { filters: [TEST_FILTER], create: (context) => new Examiner(context, examination) };
}
