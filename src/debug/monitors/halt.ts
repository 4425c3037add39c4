import type { Target } from '../target';
import type { Finding } from './monitor';

/** For whoever runs the machine, when it comes back `Halted`. No watch hears of that. */
export function haltFinding({ machine: { cpu }, programs }: Target): Finding {
  const address = (cpu.pc - 1) & 0xffff;
  const cause = cpu.iff1 ? 'the tick is switched off' : 'interrupts are disabled';
  const text = `Nothing can end the HALT at ${programs.describe(address)}: ${cause}.`;
  return { filter: 'crash', text, address, isFatal: true };
}
