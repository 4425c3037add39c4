import { CHECKS } from '../checks';
import { pushRecord } from '../stack-extent';
import { callTrace } from '../trace/call-trace';
import { bdosErrors } from './bdos-errors';
import type { MonitorKind } from './monitor';
import { wildJumps } from './wild-jumps';

export interface ExceptionFilter {
  readonly filter: string;
  readonly label: string;
  readonly description: string;
  readonly default: boolean;
}

export const FILTERS: readonly ExceptionFilter[] = [
  {
    filter: 'bdos-error',
    label: 'BDOS errors',
    description: 'Stop at misuse of the BDOS, and at an error with which it is about to end the program',
    default: true,
  },
  {
    filter: 'crash',
    label: 'Crashes',
    description:
      'Stop at a jump into nothing, a run into data, a write into the system, or a HALT that nothing can end',
    default: true,
  },
  {
    filter: 'stack',
    label: 'Stack faults',
    description: 'Stop when the stack outgrows its room, and at a return through an unbalanced stack',
    default: false,
  },
  {
    filter: 'uninitialized',
    label: 'Uninitialized memory',
    description: 'Stop when a branch, an address or an output depends on memory that nothing has written',
    default: false,
  },
  {
    filter: 'clobbered',
    label: 'Clobbered registers',
    description: 'Stop when the program relies on a register that a system call does not promise to keep',
    default: false,
  },
];

export const MONITORS: readonly MonitorKind[] = [callTrace, ...CHECKS, bdosErrors, wildJumps, pushRecord];
