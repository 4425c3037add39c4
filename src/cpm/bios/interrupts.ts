import type { Machine } from '../../machine/machine';
import { Port } from '../../machine/ports';
import { TICK_VECTOR } from '../../machine/tick';
import { TICK_HANDLER, VECTOR_PAGE } from '../layout';

/** PUSH AF; IN A,(System); POP AF; EI; RETI. Reading the port acknowledges the tick. */
const HANDLER = [0xf5, 0xdb, Port.System, 0xf1, 0xfb, 0xed, 0x4d];

/**
 * Sets up the tick's interrupt in mode 2, and leaves interrupts disabled. The system needs none, so a program's stack
 * and a debugger's steps are undisturbed until the program runs EI.
 */
export function installTickHandler({ cpu, memory }: Machine): void {
  memory.pokeBytes(TICK_HANDLER, HANDLER);
  memory.pokeWord((VECTOR_PAGE << 8) | TICK_VECTOR, TICK_HANDLER);
  cpu.i = VECTOR_PAGE;
  cpu.im = 2;
  cpu.iff1 = cpu.iff2 = false;
}
