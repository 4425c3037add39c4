import type { Monitor, MonitorContext, MonitorKind } from '../monitors/monitor';
import { Buffers } from './buffers';
import { EndOfCode } from './end-of-code';
import { FileNames } from './file-names';
import { LostRegisters } from './lost-registers';
import { OpenFiles } from './open-files';
import { Overruns } from './overruns';
import { PageZeroWrites } from './page-zero';
import { Reliance } from './reliance';
import { UnbalancedReturns } from './returns';
import { ShortFcbs } from './short-fcbs';
import { StackGrowth } from './stack-growth';
import { Strings } from './strings';
import { SystemWrites } from './system-writes';
import { UnsetRegisters } from './unset-registers';
import { UnwrittenMemory } from './unwritten';

function check(Kind: new (context: MonitorContext) => Monitor, ...filters: string[]): MonitorKind {
  return { filters, create: (context) => new Kind(context) };
}

/** They hear of things in this order. Of two findings at one moment, the first is the one that the user is shown. */
export const CHECKS: readonly MonitorKind[] = [
  check(Strings, 'bdos-error'),
  check(Buffers, 'bdos-error'),
  check(FileNames, 'bdos-error'),
  check(ShortFcbs, 'bdos-error'),
  check(OpenFiles, 'bdos-error'),
  check(EndOfCode, 'crash'),
  check(Overruns, 'crash'),
  check(PageZeroWrites, 'crash'),
  check(SystemWrites, 'crash'),
  check(StackGrowth, 'stack'),
  check(UnbalancedReturns, 'stack'),
  // It looks at a call's registers, so it comes before the one that lifts their doubts for the system.
  check(Reliance, 'uninitialized', 'clobbered'),
  check(UnwrittenMemory, 'uninitialized'),
  check(UnsetRegisters, 'uninitialized'),
  check(LostRegisters, 'uninitialized', 'clobbered'),
];
