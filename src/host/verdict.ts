import { type Ending, Outcome } from '../machine/machine';
import { hex4 } from '../z80/hex';
import { ExitStatus } from './exit-status';
import type { Computer } from './launch';

/** How the run ends after this outcome, or undefined if it can go on. */
export function verdictOn({ machine, system }: Computer, outcome: Outcome): Ending | undefined {
  if (outcome === Outcome.Ended) return machine.ending;
  if (outcome === Outcome.Halted) {
    return cannotGoOn(`The program halted at ${hex4(machine.cpu.pc - 1)}h, and no interrupt can wake it.`);
  }
  if (outcome !== Outcome.Starved) return undefined;
  return system.atPrompt
    ? { status: ExitStatus.Success }
    : cannotGoOn('Input ended while the program waited for a key.');
}

export function cannotGoOn(message: string): Ending {
  return { status: ExitStatus.CannotGoOn, message };
}
