import { EXTENDED_ERRORS, type SystemCall } from '../../cpm/calls';
import { PageZero } from '../../cpm/layout';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext, MonitorKind } from '../monitors/monitor';
import { SystemEntries } from '../system-entries';
import { isBuiltIn, servedCall } from '../target';
import { describeCall, describeResult } from './wording';

/** The calls that a program spins on. */
const POLLS = ['C_STAT', 'C_RAWIO', 'CONST', 'C_AUXINST', 'AUXIST'];

interface Entered {
  readonly call?: SystemCall;
  readonly text: string;
  readonly site: number;
  readonly de: number;
}

/** Logs a line for each call that a program makes, once its result is known. */
class CallTrace extends BaseMonitor {
  private readonly entries = new SystemEntries(this.context, {
    entered: (call) => this.enters(call),
    left: (hasReturned) => this.leaves(hasReturned),
  });
  private entered?: Entered;
  /** The moment of the latest line. The host mutes a replay only before the present, which may be that moment. */
  private latest = -1;
  private replayed = -1;
  /** The last line, if it was a poll that found nothing, and how often it has come again since. */
  private poll?: { readonly line: string; readonly site: number; repeats: number };

  constructor(context: MonitorContext) {
    super(context);
    this.listen({
      fatalError: ({ code }) => this.finish(EXTENDED_ERRORS.find(({ value }) => value === code)?.meaning ?? 'error'),
    });
    this.atEnd(() => {
      this.finish('');
      this.endPolling();
      this.entries.dispose();
    });
  }

  restore(): void {
    this.entries.forget();
    this.replayed = this.latest;
    this.entered = this.poll = undefined;
  }

  private enters(call: SystemCall | undefined): void {
    const { context } = this;
    const { cpu, routines } = this.machine;
    // The built-in CCP and utilities are none of the user's code.
    if (context.events && (!this.isProgramRunning || routines.suspended.length > 0)) return;
    const isJump = cpu.pc === PageZero.WarmBoot || !context.events;
    const site = isJump ? cpu.previousInstruction : (servedCall(context)?.callSite ?? cpu.previousInstruction);
    this.entered = { call, text: describeCall(context, call), site, de: cpu.de };
    if (call?.neverReturns) this.finish('');
  }

  private leaves(hasReturned: boolean): void {
    const { entered } = this;
    if (entered) this.finish(hasReturned ? describeResult(this.context, entered.call, entered.de) : '');
  }

  private finish(result: string): void {
    const { entered, poll } = this;
    if (!entered) return;
    this.entered = undefined;
    const { call, text, site } = entered;
    const { cycles } = this.machine.cpu;
    if (cycles === this.replayed) return;
    this.latest = Math.max(cycles, this.latest);
    const line = result ? `${text} -> ${result}` : text;
    if (poll?.line === line && poll.site === site) return void poll.repeats++;
    this.endPolling();
    this.log(line, site);
    if (result.startsWith('00') && POLLS.includes(call?.name ?? '')) this.poll = { line, site, repeats: 0 };
  }

  private endPolling(): void {
    const { line, site = 0, repeats } = this.poll ?? {};
    this.poll = undefined;
    if (repeats) this.log(repeats === 1 ? `${line}` : `${line}, ${repeats} more times`, site);
  }

  private log(line: string, site: number): void {
    this.context.log(line, isBuiltIn(this.context, site) ? undefined : site);
  }
}

export const callTrace: MonitorKind = { filters: ['trace'], create: (context) => new CallTrace(context) };
