/**
 * TypeScript in the place of Z80 code. `define` gives the bytes of a stub; wherever they are put, running them starts
 * the routine, and the stub's RET follows when it ends. A routine is a generator, so that it can call guest code, wait
 * or give up its turn (`yield* callThrough(...)`, `yield* waitUntil(...)`, `yield* pause()`).
 */
import type { Z80 } from '../z80/cpu';

type Request =
  | { readonly kind: 'pause' }
  | { readonly kind: 'wait'; readonly ready: () => boolean }
  | { readonly kind: 'call'; readonly target: number; readonly gate: number }
  | { readonly kind: 'jump'; readonly target: number };

export type Routine<T = void> = Generator<Request, T, void>;

/** A trap is ED FE, a NOP on a real Z80, then a number and its complement, so that a stray ED FE stays a NOP. */
const TRAP = [0xed, 0xfe];
const CALL = 0xcd;
const RET = 0xc9;
const RST_0 = 0xc7;
const CALL_SIZE = 3;
const RESUME = 0;
export const STUB_SIZE = 5;
export const GATE_SIZE = CALL_SIZE + STUB_SIZE;

/** Each stretch of a routine takes time, so that no two moments have the same T-state count. */
const STRETCH_CYCLES = 4;
/** Beyond this many routines waiting for guest code to return, the oldest is taken to have been jumped out of. */
const MAX_SUSPENDED = 64;

/** Lets the machine stop here. Any routine that can go on for long does this now and then, whatever the host is doing. */
export function* pause(): Routine {
  yield { kind: 'pause' };
}

/** Waits, with time standing still, for something outside. `ready` must be true whenever the journal is replaying. */
export function* waitUntil(ready: () => boolean): Routine {
  yield { kind: 'wait', ready };
}

/** Calls guest code with the registers and stack as they are, by a real CALL written into `GATE_SIZE` bytes at `gate`. */
export function* callThrough(gate: number, target: number): Routine {
  yield { kind: 'call', target, gate };
}

/** Ends the whole running routine, however deep in it this is, and goes on in guest code. */
export function* jumpTo(target: number): Routine<never> {
  yield { kind: 'jump', target };
  throw new Error('A routine was resumed after its jump');
}

interface Activation {
  readonly routine: Routine<unknown>;
  /** The address of its stub's RET. */
  readonly exit: number;
}

interface Suspension {
  readonly activation: Activation;
  readonly gate: number;
  readonly sp: number;
}

export class Routines {
  private readonly starters: (() => Routine<unknown> | undefined)[] = [];
  private active?: Activation;
  private waitingFor?: () => boolean;
  private suspensions: Suspension[] = [];

  constructor(private readonly cpu: Z80) {}

  /** Whether a routine, not the CPU, has the next turn. */
  get isActive(): boolean {
    return this.active !== undefined;
  }

  get isBlocked(): boolean {
    return this.waitingFor !== undefined && !this.waitingFor();
  }

  /** Whether no routine is in mid-call, so that memory and registers are the whole state. */
  get isQuiet(): boolean {
    return !this.active && this.suspensions.length === 0;
  }

  /** The gate and stack pointer of each routine that waits for guest code to return, oldest first. */
  get suspended(): readonly { readonly gate: number; readonly sp: number }[] {
    return this.suspensions;
  }

  /** Returns a stub for `start`, which either does its work at once or returns a routine. Define before the first run. */
  define(start: () => Routine<unknown> | undefined): Uint8Array {
    const number = this.starters.push(start);
    if (number > 0xff) throw new Error('Too many routines');
    return Uint8Array.from([...trap(number), RET]);
  }

  /** Whether the bytes at an address are a trap, of a stub or a gate. */
  isTrapAt(address: number): boolean {
    const at = (offset: number) => this.cpu.memory[(address + offset) & 0xffff];
    return at(0) === TRAP[0] && at(1) === TRAP[1] && at(2) <= this.starters.length && (at(2) ^ at(3)) === 0xff;
  }

  /** Gives a routine the next turn, with no stub. When it ends, the CPU goes on from where it is now. */
  start(routine: Routine<unknown>): void {
    this.active = { routine, exit: this.cpu.pc };
  }

  /** Forgets the routines that wait for guest code to return: a warm boot says that it never will. */
  abandonSuspended(): void {
    this.suspensions = [];
  }

  /** Forgets every routine. */
  clear(): void {
    this.abandonSuspended();
    this.active = this.waitingFor = undefined;
  }

  /** Acts on the ED FE that the CPU has just run. */
  enter(): void {
    const { cpu } = this;
    const address = (cpu.pc - TRAP.length) & 0xffff;
    if (!this.isTrapAt(address)) return;
    const number = cpu.memory[cpu.pc];
    const exit = (cpu.pc = (cpu.pc + 2) & 0xffff);
    if (number === RESUME) {
      this.active = this.takeSuspended((address - CALL_SIZE) & 0xffff);
    } else {
      const routine = this.starters[number - 1]();
      this.active = routine && { routine, exit };
    }
    this.advance();
  }

  /** Runs the active routine as far as its next request. */
  advance(): void {
    const { cpu, active } = this;
    if (!active) return;
    this.waitingFor = undefined;
    cpu.cycles += STRETCH_CYCLES;
    const { done, value: request } = active.routine.next();
    if (done) return this.leaveFor(active.exit);
    if (request.kind === 'wait') this.waitingFor = request.ready;
    else if (request.kind === 'jump') this.leaveFor(request.target);
    else if (request.kind === 'call') this.call(active, request.gate, request.target);
  }

  private call(activation: Activation, gate: number, target: number): void {
    const { memory, sp } = this.cpu;
    [CALL, target, target >> 8, ...trap(RESUME), RST_0].forEach((byte, i) => (memory[(gate + i) & 0xffff] = byte));
    if (this.suspensions.push({ activation, gate, sp }) > MAX_SUSPENDED) this.suspensions.shift();
    this.leaveFor(gate);
  }

  private takeSuspended(gate: number): Activation | undefined {
    let index = this.suspensions.findLastIndex((one) => one.gate === gate && one.sp === this.cpu.sp);
    if (index < 0) index = this.suspensions.findLastIndex((one) => one.gate === gate);
    return index < 0 ? undefined : this.suspensions.splice(index)[0].activation;
  }

  private leaveFor(address: number): void {
    this.active = undefined;
    this.cpu.pc = address & 0xffff;
  }
}

function trap(number: number): number[] {
  return [...TRAP, number, number ^ 0xff];
}
