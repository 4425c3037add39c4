import type { Monitor, MonitorContext, MonitorKind } from '../monitors/monitor';
import { Buffers } from './buffers';
import { EndOfCode } from './end-of-code';
import { LostRegisters } from './lost-registers';
import { OpenFiles } from './open-files';
import { PageZeroWrites } from './page-zero';
import { Reliance } from './reliance';
import { UnbalancedReturns } from './returns';
import { StackGrowth } from './stack-growth';
import { SystemWrites } from './system-writes';
import { UnwrittenMemory } from './unwritten';

function check(Kind: new (context: MonitorContext) => Monitor, ...filters: string[]): MonitorKind {
  return { filters, create: (context) => new Kind(context) };
}

/** They hear of things in this order. Of two findings at one moment, the first is the one that the user is shown. */
export const CHECKS: readonly MonitorKind[] = [
  check(Buffers, 'bdos-error'),
  check(OpenFiles, 'bdos-error'),
  check(EndOfCode, 'crash'),
  check(PageZeroWrites, 'crash'),
  check(SystemWrites, 'crash'),
  check(StackGrowth, 'stack'),
  check(UnbalancedReturns, 'stack'),
  // It lifts all doubt from the registers after a call, so it comes before the one that puts some back.
  check(Reliance, 'uninitialized', 'clobbered'),
  check(UnwrittenMemory, 'uninitialized'),
  check(LostRegisters, 'clobbered'),
];
