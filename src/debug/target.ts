import type { SystemEvents } from '../cpm/events';
import { isSystemAddress } from '../cpm/layout';
import type { Machine } from '../machine/machine';
import type { Frame } from '../z80/cpu';
import type { ProgramMap } from './programs/program-map';

/** A machine, and what is known of the software in it. */
export interface Target {
  readonly machine: Machine;
  readonly programs: ProgramMap;
  /** Absent under a user's own CPM3.SYS, which is guest code like any other. */
  readonly events?: SystemEvents;
}

/** Whether an address is in the built-in system, whose stubs are nothing that a user wants to see. */
export function isBuiltIn({ events, programs }: Target, address: number): boolean {
  if (!events) return false;
  return isSystemAddress(address) || (programs.tracker.state.isUtility === true && !programs.placementAt(address));
}

export function isInSystem(target: Target): boolean {
  const { routines, cpu } = target.machine;
  return routines.isActive || isBuiltIn(target, cpu.pc);
}

/** While the system runs: the index in `cpu.calls` of the program's call that it is serving, if there is one. */
export function servedCallIndex(target: Target): number | undefined {
  const { calls } = target.machine.cpu;
  for (let index = calls.depth - 1; index >= 0; index--) {
    if (!isBuiltIn(target, calls.frame(index).callSite)) return index;
  }
  return undefined;
}

export function servedCall(target: Target): Frame | undefined {
  const index = servedCallIndex(target);
  return index === undefined ? undefined : target.machine.cpu.calls.frame(index);
}
