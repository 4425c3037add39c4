import type { Machine } from '../../machine/machine';
import type { Routine } from '../../machine/routines';
import { Bdos, type BdosName, bdosCall } from '../calls';
import type { Call, SystemEvents } from '../events';
import { BDOS_ENTRY, BDOS_STUB, jump } from '../layout';

/** Takes DE and gives HL, from which A and B are set. One that cannot wait or call guest code may answer at once. */
export type BdosHandler = (de: number) => number | Routine<number>;
export type BdosHandlers = Partial<Record<BdosName, BdosHandler>>;

/** About what the way in and out of a real BDOS takes. */
const CALL_CYCLES = 100;
const FIRST_MPM_CALL = 128;
const UNSUPPORTED = 0x00ff;

/** The BDOS entry: from the number in C to a handler, and from its result to the registers. */
export class BdosDispatch {
  private readonly handlers = new Array<BdosHandler | undefined>(0x100);
  private readonly stub: Uint8Array;

  constructor(
    private readonly machine: Machine,
    private readonly events: SystemEvents,
  ) {
    this.stub = machine.routines.define(() => this.enter());
  }

  handle(handlers: BdosHandlers): void {
    for (const [name, handler] of Object.entries(handlers)) this.handlers[Bdos[name as BdosName]] = handler;
  }

  install(): void {
    this.machine.memory.pokeBytes(BDOS_ENTRY, jump(BDOS_STUB));
    this.machine.memory.pokeBytes(BDOS_STUB, this.stub);
  }

  /** Makes a call from inside the system: no RSX or listener hears of it. */
  *call(number: number, de = 0): Routine<number> {
    const result = this.start(number, de);
    return typeof result === 'number' ? result : yield* result;
  }

  private start(number: number, de: number): number | Routine<number> {
    return this.handlers[number]?.(de) ?? (number < FIRST_MPM_CALL ? UNSUPPORTED : 0);
  }

  private enter(): Routine | undefined {
    const { cpu } = this.machine;
    const { c: number, de } = cpu;
    const call: Call | undefined = this.events.isHeard
      ? { table: 'bdos', number, definition: bdosCall(number) }
      : undefined;
    if (call) this.events.emit((listener) => listener.callEntered?.(call));
    cpu.cycles += CALL_CYCLES;
    const result = this.start(number, de);
    if (typeof result !== 'number') return this.finish(result, call);
    this.leave(result, call);
    return undefined;
  }

  private *finish(handling: Routine<number>, call?: Call): Routine {
    this.leave(yield* handling, call);
  }

  private leave(hl: number, call?: Call): void {
    const { cpu } = this.machine;
    cpu.hl = hl;
    cpu.a = cpu.l;
    cpu.b = cpu.h;
    if (call) this.events.emit((listener) => listener.callReturned?.(call));
  }
}
