import type { Machine } from '../../machine/machine';
import { type Routine, STUB_SIZE } from '../../machine/routines';
import { BIOS_CALLS, Bios, type BiosName } from '../calls';
import type { Call, SystemEvents } from '../events';
import { callGuest } from '../guest-call';
import { BIOS_STUBS, JP, biosEntry, jump } from '../layout';

/** Takes its parameters from the CPU's registers and leaves its results there. */
export type BiosHandler = (() => Routine) | (() => void);
export type BiosHandlers = Partial<Record<BiosName, BiosHandler>>;

/** Where an entry of the jump table leads. Some programs copy the table, and so come here directly. */
export const stubOf = (number: number) => BIOS_STUBS + number * STUB_SIZE;

/** The BIOS jump table, and the handlers behind it. */
export class BiosDispatch {
  private readonly handlers = new Array<BiosHandler | undefined>(BIOS_CALLS.length);
  private readonly stubs: Uint8Array[];

  constructor(
    private readonly machine: Machine,
    private readonly events: SystemEvents,
  ) {
    this.stubs = BIOS_CALLS.map(({ number }) => machine.routines.define(() => this.enter(number)));
  }

  handle(handlers: BiosHandlers): void {
    for (const [name, handler] of Object.entries(handlers)) this.handlers[Bios[name as BiosName]] = handler;
  }

  install(): void {
    this.stubs.forEach((stub, number) => {
      this.machine.memory.pokeBytes(biosEntry(number), jump(stubOf(number)));
      this.machine.memory.pokeBytes(stubOf(number), stub);
    });
  }

  /** Whether a program has redirected an entry of the jump table. */
  isPatched(number: number): boolean {
    const { visible } = this.machine.memory;
    const entry = biosEntry(number);
    return visible[entry] !== JP || (visible[entry + 1] | (visible[entry + 2] << 8)) !== stubOf(number);
  }

  /** Calls an entry as the BDOS does, with the registers as they are: through the table, so that a patch is honoured. */
  *call(number: number): Routine {
    const routine = this.isPatched(number) ? callGuest(this.machine, biosEntry(number)) : this.start(number);
    if (routine) yield* routine;
  }

  private start(number: number): Routine | undefined {
    const result: unknown = this.handlers[number]?.();
    return typeof result === 'object' ? (result as Routine) : undefined;
  }

  private *enter(number: number): Routine {
    const call: Call = { table: 'bios', number, definition: BIOS_CALLS[number] };
    this.events.emit((listener) => listener.callEntered?.(call));
    const routine = this.start(number);
    if (routine) yield* routine;
    this.events.emit((listener) => listener.callReturned?.(call));
  }
}
