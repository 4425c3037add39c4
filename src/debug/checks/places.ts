// Where in the program something happened, and how a report says so.
import { hex4 } from '../../z80/hex';
import type { MonitorContext } from '../monitors/monitor';
import { describeLine, linesOf } from '../programs/lines';
import { isInSystem, servedCall, type Target } from '../target';

/** `HELLO.ASM:12`. For code from a macro, that is the line of the call. */
export function placeOf({ programs }: Target, address: number): string {
  const statement = programs.statementAt(address);
  return statement ? describeLine(linesOf(statement)[0]) : programs.describe(address);
}

/** `buffer+3 (0234h)`, or `0234h`. */
export function byteName({ programs }: Target, address: number): string {
  const name = programs.nameOf(address);
  return name ? `${name} (${hex4(address)}h)` : `${hex4(address)}h`;
}

/** The program's instruction that is running; or, while the system runs, its call of the system or its jump there. */
export function culpritOf(context: MonitorContext): number {
  if (!isInSystem(context)) return context.machine.cpu.instructionStart;
  return servedCall(context)?.callSite ?? context.lastBdosCaller();
}

/** `2 bytes`. */
export function bytes(count: number): string {
  return count === 1 ? '1 byte' : `${count} bytes`;
}
