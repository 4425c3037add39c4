/**
 * A transient program written in TypeScript: the CCP, or a utility in `System.programs`.
 *
 *   system.programs.set('HELLO', function* (io) {
 *     yield* io.print(`Hello,${io.tail}`);
 *   });
 *
 * It finds page zero as any program does, makes its calls through 0005h from the bottom of the TPA, so that RSXs hear
 * them, and ends with a warm start. Its variables last until then, and the machine is not saved meanwhile. Whatever must
 * outlast it belongs in guest memory: see utilities/resident.
 */
import type { Memory } from '../machine/memory';
import { type Routine, callThrough, jumpTo } from '../machine/routines';
import { bytesOf, textOf } from './ascii';
import { LineBuffer } from './bdos/line-input';
import { Bdos } from './calls';
import { PAGE_SIZE, PageZero, TPA_BASE } from './layout';
import { type Scb, ScbField } from './scb';
import type { System } from './system';

export type TransientProgram = (io: Transient) => Routine;

// The first bytes of the TPA are left for the CCP's stub.
const GATE = TPA_BASE + 0x10;
const STACK_TOP = TPA_BASE + PAGE_SIZE;
const TEXT_BUFFER = STACK_TOP;
const MAX_TEXT = 0xff;
const WORKSPACE = TEXT_BUFFER + LineBuffer.Text + MAX_TEXT;

export class Transient {
  readonly memory: Memory;
  readonly scb: Scb;
  private free = WORKSPACE;

  /** `tail` is as at 0081h, but not cut to 127 characters. */
  constructor(
    readonly system: System,
    readonly tail = '',
  ) {
    this.memory = system.machine.memory;
    this.scb = system.scb;
    system.machine.cpu.sp = STACK_TOP;
  }

  /** How many bytes `allocate` can still give. */
  get room(): number {
    return this.system.chain.top - this.free;
  }

  /** Register H after the last call: with A = FFh, the physical or extended error. */
  get extendedError(): number {
    return this.system.machine.cpu.h;
  }

  /** Puts bytes, such as an FCB or a buffer, in the TPA for the rest of the program, and returns their address. */
  allocate(bytes: ArrayLike<number>): number {
    const address = this.free;
    this.memory.pokeBytes(address, bytes);
    this.free += bytes.length;
    return address;
  }

  /** Makes a BDOS call and returns A. */
  *call(number: number, de = 0): Routine<number> {
    const { cpu } = this.system.machine;
    cpu.c = number;
    cpu.de = de;
    yield* callThrough(GATE, PageZero.Bdos);
    return cpu.a;
  }

  *print(text: string): Routine {
    for (const byte of bytesOf(text)) yield* this.call(Bdos.C_WRITE, byte);
  }

  /** Reads an edited line. The cursor is left at the start of that same row. */
  *readLine(capacity = MAX_TEXT): Routine<string> {
    const { memory } = this;
    memory.pokeBytes(TEXT_BUFFER, [capacity, 0]);
    yield* this.call(Bdos.C_READSTR, TEXT_BUFFER);
    return textOf(memory.peekBytes(TEXT_BUFFER + LineBuffer.Text, memory.peek(TEXT_BUFFER + LineBuffer.Count)));
  }

  /** Ends the program from any depth. */
  *exit(returnCode?: number): Routine<never> {
    if (returnCode !== undefined) this.scb.setWord(ScbField.ReturnCode, returnCode);
    return yield* jumpTo(PageZero.WarmBoot);
  }
}
