import type { Machine } from '../machine/machine';
import { type Routine, callThrough } from '../machine/routines';
import { SYSTEM_GATE, SYSTEM_STACK } from './layout';

/** Guest code that the system called may call the system, which calls guest code again: each level has its own stack. */
const STACK_LEVELS = 3;
const LEVEL_SIZE = (SYSTEM_STACK.end - SYSTEM_STACK.start) / STACK_LEVELS;

/** Calls guest code from inside the system, with the registers as they are, leaving the program's stack alone. */
export function* callGuest({ cpu, routines }: Machine, target: number): Routine {
  const { sp } = cpu;
  const level = routines.suspended.filter(({ gate }) => gate === SYSTEM_GATE).length % STACK_LEVELS;
  cpu.sp = SYSTEM_STACK.end - level * LEVEL_SIZE;
  yield* callThrough(SYSTEM_GATE, target);
  cpu.sp = sp;
}
