import { Mark } from '../../z80/cpu';
import { hex } from '../inspect/format';
import { isInSystem, servedCall, type Target } from '../target';

/** A read or a write of one byte. */
export interface MemoryAccess {
  /** When the instruction began; for an access by the system, when the program called it. */
  readonly cycles: number;
  readonly address: number;
  /** The instruction that made it, unless that was the system's own doing. */
  readonly by?: number;
  /** For a write. */
  readonly oldValue?: number;
}

/** Call from a watch, which comes before the access. */
export function noteAccess(target: Target, address: number, mark: Mark): MemoryAccess {
  const { cpu, memory } = target.machine;
  const call = isInSystem(target) ? servedCall(target) : { entryCycle: cpu.cycles, callSite: cpu.instructionStart };
  const oldValue = mark === Mark.Write ? memory.peek(address) : undefined;
  return { cycles: call?.entryCycle ?? cpu.cycles, address, by: call?.callSite, oldValue };
}

export function describeAccess({ programs }: Target, { address, by, oldValue }: MemoryAccess, value: number): string {
  const who = by === undefined ? 'CP/M' : programs.describe(by);
  const what = programs.nameOf(address) ?? hex(address, 2);
  return oldValue === undefined
    ? `${who} reads ${hex(value, 1)} from ${what}.`
    : `${who} writes ${hex(value, 1)} to ${what}, in place of ${hex(oldValue, 1)}.`;
}
