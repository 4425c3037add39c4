import type { Breakpoint, Where } from './breakpoints/breakpoint';
import type { Hit } from './breakpoints/breakpoint-watch';

/** Why the machine stands still. */
export interface Stop {
  readonly reason: 'entry' | 'step' | 'pause' | 'goto' | 'finding' | Where['kind'];
  /** A sentence, where the reason does not say it all. */
  readonly text?: string;
  readonly breakpoints?: readonly Breakpoint[];
  /** The level of the line to show, where it is not the natural one. */
  readonly level?: number;
  /** The instruction to show, where it is not the next one. */
  readonly address?: number;
  /** Of a finding. */
  readonly filter?: string;
  /** Breakpoints on lines inside the macro that is about to begin. They stop next, before anything runs. */
  readonly deeper?: readonly Hit[];
}

export const AT_THE_START: Stop = {
  reason: 'entry',
  text: 'This is the start of the run: there is nothing before it.',
};

export function stopFor(hits: readonly Hit[]): Stop {
  const level = Math.min(...hits.map((hit) => hit.level ?? Infinity));
  const here = hits.filter((hit) => (hit.level ?? level) === level);
  return {
    reason: here[0].breakpoint.request.where.kind,
    text: here.flatMap((hit) => hit.text ?? []).join(' ') || undefined,
    breakpoints: here.map((hit) => hit.breakpoint),
    level: level === Infinity ? undefined : level,
    deeper: hits.filter((hit) => !here.includes(hit)),
  };
}
