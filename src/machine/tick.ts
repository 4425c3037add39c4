import type { Z80 } from '../z80/cpu';
import { Port, type PortDevice } from './ports';
import { TICK_CYCLES } from './timing';

/** The byte on the bus when the tick's interrupt is taken: the low half of a mode 2 vector's address. */
export const TICK_VECTOR = 0xfe;

/** Bits of the system PIA's control register B. */
enum Control {
  InterruptEnable = 0x01,
  DataRegister = 0x04,
  Writable = 0x3f,
  Pending = 0x80,
}

export interface TickState {
  readonly count: number;
  readonly control: number;
  readonly data: number;
}

/** The 60 Hz tick: its counter at port 18h, and side B of the system PIA, where reading port 02h acknowledges it. */
export class Tick implements PortDevice {
  /** Ticks since power-on. */
  count = 0;
  private control: number = Control.InterruptEnable | Control.DataRegister;
  private data = 0xff;

  constructor(private readonly cpu: Z80) {
    cpu.interruptVector = TICK_VECTOR;
  }

  /** When the next tick is due, in T-states. */
  get due(): number {
    return (this.count + 1) * TICK_CYCLES;
  }

  get interrupts(): boolean {
    return (this.control & Control.InterruptEnable) !== 0;
  }

  fire(): void {
    this.count = Math.floor(this.cpu.cycles / TICK_CYCLES);
    this.setControl(this.control | Control.Pending);
  }

  input(port: number): number {
    if (port === Port.TickControl) return this.control;
    if (port !== Port.System) return this.count;
    this.setControl(this.control & ~Control.Pending);
    return this.data;
  }

  output(port: number, value: number): void {
    if (port === Port.System) this.data = value;
    if (port === Port.TickControl) this.setControl((this.control & Control.Pending) | (value & Control.Writable));
  }

  save(): TickState {
    return { count: this.count, control: this.control, data: this.data };
  }

  restore(state: TickState): void {
    ({ count: this.count, data: this.data } = state);
    this.setControl(state.control);
  }

  private setControl(control: number): void {
    this.control = control;
    this.cpu.interruptLine = this.interrupts && (control & Control.Pending) !== 0;
  }
}
