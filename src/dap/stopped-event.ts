import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Stop } from '../debug/stop';

export const THREAD_ID = 1;

const REASONS: Record<Stop['reason'], DebugProtocol.StoppedEvent['body']['reason']> = {
  entry: 'entry',
  step: 'step',
  pause: 'pause',
  goto: 'goto',
  finding: 'exception',
  line: 'breakpoint',
  function: 'function breakpoint',
  instruction: 'instruction breakpoint',
  data: 'data breakpoint',
};

interface Circumstances {
  readonly isAtEnd: boolean;
  /** VS Code selects a frame that has no source, and opens its disassembly, only after an instruction breakpoint. */
  readonly needsDisassembly: boolean;
  /** Whether keys that are on their way would land in a source, if the stop moved the keyboard there. */
  readonly keepsFocus: boolean;
}

export function stoppedEvent(
  { reason, text, breakpoints }: Stop,
  { isAtEnd, needsDisassembly, keepsFocus }: Circumstances,
): DebugProtocol.StoppedEvent['body'] {
  const description = isAtEnd ? 'Paused at the end' : needsDisassembly ? `Paused on ${REASONS[reason]}` : undefined;
  return {
    reason: REASONS[needsDisassembly ? 'instruction' : reason],
    threadId: THREAD_ID,
    allThreadsStopped: true,
    text,
    description: reason === 'finding' ? text : description,
    hitBreakpointIds: breakpoints?.map(({ id }) => id),
    preserveFocusHint: (keepsFocus && !needsDisassembly) || undefined,
  };
}
