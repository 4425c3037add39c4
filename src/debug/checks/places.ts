// Where in the program something happened, and how a report says so.
import { ByteRole } from '../../asm/debug-info';
import type { Mark } from '../../z80/cpu';
import { hex4 } from '../../z80/hex';
import { ADDRESS_SPACE } from '../../z80/layout';
import type { MonitorContext } from '../monitors/monitor';
import { describeLine, linesOf } from '../programs/lines';
import { isInSystem, servedCall, type Target } from '../target';

/** LD (HL),A, and then CP, SUB or XOR (HL). */
const STORE = 0x77;
const COMPARISONS = [0xbe, 0x96, 0xae];
/** The rest of a test for RAM follows them within this many bytes. */
const PROBE_LENGTH = 12;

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

/** A map of memory with a mark on the first instruction after each stretch of data. */
export function codeAfterData({ programs }: Target, mark: Mark): Uint8Array {
  const marks = new Uint8Array(ADDRESS_SPACE);
  for (const { program, shift } of programs.placements) {
    for (const { address, loadAddress, role } of program?.instructions ?? []) {
      const before = program?.roleAt(address - 1);
      const followsData = before === ByteRole.Data || before === ByteRole.Reserved;
      if (followsData && role === ByteRole.Code && address === loadAddress) marks[address + shift] = mark;
    }
  }
  return marks;
}

/** The first byte in a range that is code, and that the program has not already put to another use. */
export function firstCode({ programs, machine: { memory } }: Target, start: number, end: number): number | undefined {
  for (const { program, shift, bank, ...placed } of programs.placements) {
    if (!program || bank !== memory.bank) continue;
    const { bytes: built, origin, relocation } = program.info;
    for (let at = Math.max(start, placed.start); at < Math.min(end, placed.end); at++) {
      if (program.roleAt(at - shift) !== ByteRole.Code) continue;
      return relocation || memory.peek(at) === built[at - shift - origin] ? at : undefined;
    }
  }
  return undefined;
}

/** Whether the running instruction is part of a test for RAM at an address: it stores a byte, and sees if it is there. */
export function isProbing({ machine: { cpu, memory } }: Target, address: number): boolean {
  if (cpu.hl !== address) return false;
  const around = memory.peekBytes(cpu.instructionStart - PROBE_LENGTH, PROBE_LENGTH + 2);
  return around.some((opcode, at) => opcode === STORE && COMPARISONS.includes(around[at + 1]));
}

/** `2 bytes`. */
export function bytes(count: number): string {
  return count === 1 ? '1 byte' : `${count} bytes`;
}
