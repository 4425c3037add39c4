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
    description: 'Stop at an error with which the BDOS is about to end the program',
    default: true,
  },
  {
    filter: 'crash',
    label: 'Crashes',
    description: 'Stop at a HALT that nothing can end, and at a jump into memory that was never loaded or written',
    default: true,
  },
];

export const MONITORS: readonly MonitorKind[] = [bdosErrors, wildJumps];
