import { COUNTER_SHIFT, Region, Slot } from './layout';

/**
 * The registers, as a view of the CPU's state. A value that is too wide for its register is cut down.
 * The accessors are written out, which lets the JavaScript engine inline each as one load or store.
 */
// prettier-ignore
export class Registers {
  protected readonly slots: Int32Array;
  protected readonly sliceEnd: Float64Array;

  constructor(buffer: ArrayBuffer) {
    this.slots = new Int32Array(buffer, Region.State, Slot.Count);
    this.sliceEnd = new Float64Array(buffer, Region.SliceEnd, 1);
  }

  get a(): number { return this.slots[Slot.A]; }
  set a(value: number) { this.slots[Slot.A] = value & 0xff; }
  get f(): number { return this.slots[Slot.F]; }
  set f(value: number) { this.slots[Slot.F] = value & 0xff; }
  get i(): number { return this.slots[Slot.I]; }
  set i(value: number) { this.slots[Slot.I] = value & 0xff; }

  get b(): number { return this.bc >> 8; }
  set b(value: number) { this.bc = (value << 8) | this.c; }
  get c(): number { return this.bc & 0xff; }
  set c(value: number) { this.bc = (this.b << 8) | (value & 0xff); }
  get d(): number { return this.de >> 8; }
  set d(value: number) { this.de = (value << 8) | this.e; }
  get e(): number { return this.de & 0xff; }
  set e(value: number) { this.de = (this.d << 8) | (value & 0xff); }
  get h(): number { return this.hl >> 8; }
  set h(value: number) { this.hl = (value << 8) | this.l; }
  get l(): number { return this.hl & 0xff; }
  set l(value: number) { this.hl = (this.h << 8) | (value & 0xff); }

  get af(): number { return (this.a << 8) | this.f; }
  set af(value: number) { this.a = value >> 8; this.f = value; }
  get bc(): number { return this.slots[Slot.BC]; }
  set bc(value: number) { this.slots[Slot.BC] = value & 0xffff; }
  get de(): number { return this.slots[Slot.DE]; }
  set de(value: number) { this.slots[Slot.DE] = value & 0xffff; }
  get hl(): number { return this.slots[Slot.HL]; }
  set hl(value: number) { this.slots[Slot.HL] = value & 0xffff; }
  get ix(): number { return this.slots[Slot.IX]; }
  set ix(value: number) { this.slots[Slot.IX] = value & 0xffff; }
  get iy(): number { return this.slots[Slot.IY]; }
  set iy(value: number) { this.slots[Slot.IY] = value & 0xffff; }
  get sp(): number { return this.slots[Slot.SP]; }
  set sp(value: number) { this.slots[Slot.SP] = value & 0xffff; }
  get pc(): number { return this.slots[Slot.PC]; }
  set pc(value: number) { this.slots[Slot.PC] = value & 0xffff; }
  get af2(): number { return this.slots[Slot.AF2]; }
  set af2(value: number) { this.slots[Slot.AF2] = value & 0xffff; }
  get bc2(): number { return this.slots[Slot.BC2]; }
  set bc2(value: number) { this.slots[Slot.BC2] = value & 0xffff; }
  get de2(): number { return this.slots[Slot.DE2]; }
  set de2(value: number) { this.slots[Slot.DE2] = value & 0xffff; }
  get hl2(): number { return this.slots[Slot.HL2]; }
  set hl2(value: number) { this.slots[Slot.HL2] = value & 0xffff; }
  get wz(): number { return this.slots[Slot.WZ]; }
  set wz(value: number) { this.slots[Slot.WZ] = value & 0xffff; }

  get im(): number { return this.slots[Slot.InterruptMode]; }
  set im(value: number) { this.slots[Slot.InterruptMode] = Math.min(value & 3, 2); }
  get iff1(): boolean { return this.slots[Slot.Iff1] !== 0; }
  set iff1(value: boolean) { this.slots[Slot.Iff1] = Number(value); }
  get iff2(): boolean { return this.slots[Slot.Iff2] !== 0; }
  set iff2(value: boolean) { this.slots[Slot.Iff2] = Number(value); }
  get halted(): boolean { return this.slots[Slot.Halted] !== 0; }
  set halted(value: boolean) { this.slots[Slot.Halted] = Number(value); }

  get r(): number {
    return ((this.slots[Slot.RefreshOffset] + this.slots[Slot.Counter]) & 0x7f) | this.slots[Slot.RefreshHigh];
  }
  set r(value: number) {
    this.slots[Slot.RefreshOffset] = (value - this.slots[Slot.Counter]) & 0x7f;
    this.slots[Slot.RefreshHigh] = value & 0x80;
  }

  /** All the T-states so far. In a callback, those up to the start of the running instruction. */
  get cycles(): number {
    return this.sliceEnd[0] + (this.slots[Slot.Counter] >> COUNTER_SHIFT);
  }
  set cycles(value: number) {
    this.startSlice(value, 0);
  }

  /** In a callback, the address of the running instruction. */
  get instructionStart(): number { return this.slots[Slot.InstructionStart]; }
  set instructionStart(address: number) { this.slots[Slot.InstructionStart] = address; }
  /** The address of the last instruction to finish. Kept only while there is a watcher or an analysis. */
  get previousInstruction(): number { return this.slots[Slot.PreviousInstruction]; }
  set previousInstruction(address: number) { this.slots[Slot.PreviousInstruction] = address; }
  /** The `Latch` bits that the last instruction left. */
  get latches(): number { return this.slots[Slot.Latches]; }
  set latches(bits: number) { this.slots[Slot.Latches] = bits; }
  /** The level of /INT: true for as long as a device asks for an interrupt. */
  get interruptLine(): boolean { return this.slots[Slot.InterruptLine] !== 0; }
  set interruptLine(asserted: boolean) { this.slots[Slot.InterruptLine] = Number(asserted); }

  /** Passes time outside any instruction. Each opcode fetch counts in R. */
  pass(tStates: number, fetches: number): void {
    this.cycles += tStates;
    this.slots[Slot.RefreshOffset] += fetches;
  }

  /** Sets the counter to run out after this many T-states, and keeps R as it is. */
  protected startSlice(now: number, tStates: number): void {
    const { slots } = this;
    slots[Slot.RefreshOffset] = (slots[Slot.RefreshOffset] + slots[Slot.Counter]) & 0x7f;
    slots[Slot.Counter] = -tStates << COUNTER_SHIFT;
    this.sliceEnd[0] = now + tStates;
  }
}
