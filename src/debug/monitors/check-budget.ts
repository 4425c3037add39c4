import { type Machine, Outcome } from '../../machine/machine';
import { CLOCK_HZ } from '../../machine/timing';

/** Five seconds on the Executive, and about a tenth of one on the host. */
export const CHECK_BUDGET = 5 * CLOCK_HZ;

/**
 * Limits the T-states for which the slow checks follow a program that does not ask for them. Nobody notices their cost
 * while the program waits for the user, so each wait renews the budget. It is in T-states so that a program gets the
 * same warnings on any host, and it remembers where it ran out so that a replay does the same.
 */
export class CheckBudget {
  private renewedAt = 0;
  /** The moments at which it ran out, in order. */
  private readonly ends: number[] = [];

  constructor(
    private readonly machine: Machine,
    readonly tStates = CHECK_BUDGET,
  ) {}

  /** Counts from now, unless it is counting from a later moment already. */
  renew(): void {
    this.renewedAt = Math.max(this.renewedAt, this.machine.cpu.cycles);
  }

  /** Whether it has run out in a stretch that was run for the first time. */
  spend(outcome: Outcome): boolean {
    const { cpu, keys } = this.machine;
    if (outcome === Outcome.Waiting || (outcome === Outcome.Idle && (cpu.halted || !keys.isEnded))) this.renew();
    if (cpu.cycles - this.renewedAt < this.tStates) return false;
    this.ends.push(cpu.cycles);
    return true;
  }

  /** Whether it ran out between a past moment and now. */
  ranOutSince(cycles: number): boolean {
    return this.ends.some((end) => end > cycles && end <= this.machine.cpu.cycles);
  }

  /** What came after the present is no longer going to happen. */
  forgetFuture(): void {
    this.renewedAt = this.machine.cpu.cycles;
    while ((this.ends.at(-1) ?? 0) > this.renewedAt) this.ends.pop();
  }
}
