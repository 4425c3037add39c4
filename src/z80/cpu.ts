// A Z80 with 64K of flat memory.
//
//   const cpu = new Z80(ports);
//   cpu.memory.set(program, 0x100);
//   cpu.pc = 0x100;
//   while (cpu.run(cpu.cycles + 1_000_000) === Exit.Limit);

import type { Analysis } from './analysis';
import { CallStack } from './call-stack';
import { Engine, type Host } from './engine';
import { Flag } from './flags';
import { ADDRESS_SPACE, Latch, Mark, MAX_SLICE, Region, Signal, Slot, Transfer } from './layout';
import { Registers } from './registers';
import type { ShadowState } from './shadow';

export type { CallStack, Frame } from './call-stack';
export { Mark, TRAP_OPCODE } from './layout';

/** Why `run` returned. */
export enum Exit {
  Limit,
  /** ED FE has just run, as the 8 T-state NOP that it is. */
  Trap,
  /** The CPU is halted, and no interrupt can be taken now. */
  Halt,
  /** The watcher, `requestStop` or `calls.stopDepth` asked for it. */
  Stop,
}

export interface Ports {
  input(port: number): number;
  output(port: number, value: number): void;
}

/** Hears of marked addresses. The registers are as they were when the instruction began. */
export interface Watcher {
  /** Comes before the instruction. True stops the run there; the next run asks again. */
  execute(pc: number): boolean;
  /** Comes before a read of data. */
  read(address: number): void;
  /** Comes before a write, and returns the byte to store. */
  write(address: number, value: number): number;
}

const SAVED_NUMBERS = ['af', 'bc', 'de', 'hl', 'ix', 'iy', 'sp', 'pc', 'af2', 'bc2', 'de2', 'hl2', 'i', 'r', 'wz', 'im', 'cycles', 'interruptVector', 'previousInstruction', 'latches'] as const; // prettier-ignore
const SAVED_BOOLEANS = ['iff1', 'iff2', 'halted', 'interruptLine', 'nmiPending'] as const;

/** Everything but memory and marks. */
export type CpuState = Record<(typeof SAVED_NUMBERS)[number], number> &
  Record<(typeof SAVED_BOOLEANS)[number], boolean> & { calls: Uint8Array; shadow?: ShadowState };

const NMI_HANDLER = 0x66;
const MODE_1_HANDLER = 0x38;
/** RST is 11ttt111, and calls 00ttt000. */
const RST_BITS = 0xc7;

enum TStates {
  HaltedNop = 4,
  Nmi = 11,
  Restart = 13,
  Vectored = 19,
  /** What acknowledging an interrupt adds to an opcode fetch. */
  Acknowledge = 2,
}

export class Z80 extends Registers {
  /** Never replaced. It may be written between runs and in any callback. */
  readonly memory: Uint8Array;
  /** `Mark` bits for each address. They count only while there is a watcher. */
  readonly marks: Uint8Array;
  /** Kept only while there is a watcher or an analysis. */
  readonly calls: CallStack;
  /** The byte on the bus when an interrupt is taken. */
  interruptVector = 0xff;
  nmiPending = false;
  readonly engine: Engine;
  private currentAnalysis?: Analysis;
  private currentWatcher?: Watcher;
  private stopAfterTrap = false;

  constructor(private readonly ports: Ports) {
    const engine: Engine = new Engine((): Host => this.host());
    super(engine.buffer);
    this.engine = engine;
    this.memory = new Uint8Array(engine.buffer, Region.Memory, ADDRESS_SPACE);
    this.marks = new Uint8Array(engine.buffer, Region.Marks, ADDRESS_SPACE);
    this.calls = new CallStack(engine.buffer);
  }

  get watcher(): Watcher | undefined {
    return this.currentWatcher;
  }

  set watcher(watcher: Watcher | undefined) {
    this.currentWatcher = watcher;
    this.chooseLoop();
  }

  get analysis(): Analysis | undefined {
    return this.currentAnalysis;
  }

  set analysis(analysis: Analysis | undefined) {
    this.currentAnalysis = analysis;
    this.chooseLoop();
  }

  /** In a callback, the address of the running instruction. */
  get instructionStart(): number {
    return this.slots[Slot.InstructionStart];
  }

  /** The address of the last instruction to finish. Kept only while there is a watcher or an analysis. */
  get previousInstruction(): number {
    return this.slots[Slot.PreviousInstruction];
  }

  set previousInstruction(address: number) {
    this.slots[Slot.PreviousInstruction] = address;
  }

  /** The `Latch` bits that the last instruction left. */
  get latches(): number {
    return this.slots[Slot.Latches];
  }

  set latches(bits: number) {
    this.slots[Slot.Latches] = bits;
  }

  /** The level of /INT: true for as long as a device asks for an interrupt. */
  get interruptLine(): boolean {
    return this.slots[Slot.InterruptLine] !== 0;
  }

  set interruptLine(asserted: boolean) {
    this.slots[Slot.InterruptLine] = Number(asserted);
  }

  nmi(): void {
    this.nmiPending = true;
    this.slots[Slot.Signals] |= Signal.Recheck;
  }

  /** In a callback: ends the run after this instruction. If that is a trap, it is the next run that stops, at once. */
  requestStop(): void {
    this.slots[Slot.Signals] |= Signal.Stop;
  }

  /** Runs whole instructions while `cycles < until`. Taking an interrupt counts as one, and so does a turn of LDIR. */
  run(until: number): Exit {
    const { slots } = this;
    let signals = this.stopAfterTrap ? Signal.Stop : 0;
    for (;;) {
      this.stopAfterTrap = (signals & Signal.Trap) !== 0 && (signals & Signal.Stop) !== 0;
      if (signals & Signal.Trap) return Exit.Trap;
      if (signals & Signal.Stop) return Exit.Stop;
      const interrupting = this.nmiPending || (this.interruptLine && this.iff1);
      if (this.halted && !interrupting) return Exit.Halt;
      const now = this.cycles;
      if (!(now < until)) return Exit.Limit;
      slots[Slot.Signals] = 0;
      if (!interrupting || !this.takeInterrupt()) {
        this.startSlice(now, interrupting ? 1 : Math.min(Math.ceil(until - now), MAX_SLICE));
        if (this.currentAnalysis) this.currentAnalysis.runSlice();
        else this.engine.runSlice(this.currentWatcher !== undefined);
        this.engine.ran(this.cycles - now);
      }
      signals = slots[Slot.Signals];
    }
  }

  /** Passes time as a halted CPU does, in steps of 4 T-states, until `cycles >= until`. */
  idle(until: number): void {
    const steps = Math.ceil((until - this.cycles) / TStates.HaltedNop);
    if (steps > 0) this.pass(steps * TStates.HaltedNop, steps % 0x80);
  }

  save(): CpuState {
    const entries = [...SAVED_NUMBERS, ...SAVED_BOOLEANS].map((name) => [name, this[name]]);
    return { ...Object.fromEntries(entries), calls: this.calls.save(), shadow: this.analysis?.shadow.save() };
  }

  restore(state: CpuState): void {
    this.analysis?.restore(state.shadow, state.cycles);
    for (const name of SAVED_NUMBERS) this[name] = state[name];
    for (const name of SAVED_BOOLEANS) this[name] = state[name];
    this.calls.restore(state.calls);
    this.stopAfterTrap = false;
  }

  private chooseLoop(): void {
    this.slots[Slot.ActiveMarks] = this.watcher || this.analysis ? Mark.Execute | Mark.Read | Mark.Write : 0;
    this.slots[Slot.Signals] |= Signal.Recheck;
  }

  private pass(tStates: number, fetches: number): void {
    this.cycles += tStates;
    this.slots[Slot.RefreshOffset] += fetches;
  }

  /** False if the last instruction holds the interrupt off. */
  private takeInterrupt(): boolean {
    const { latches, nmiPending, interruptVector } = this;
    if (!this.halted && latches & (nmiPending ? Latch.Prefix : Latch.Prefix | Latch.EnabledInterrupts)) return false;
    this.slots[Slot.InstructionStart] = this.pc;
    this.latches = 0;
    this.halted = this.iff1 = this.nmiPending = false;
    if (nmiPending) {
      this.callHandler(() => NMI_HANDLER, TStates.Nmi);
      return true;
    }
    this.iff2 = false;
    if (latches & Latch.ReadIff2) this.f &= ~Flag.PV;
    if (this.im === 2) this.callHandler(() => this.readWord((this.i << 8) | interruptVector), TStates.Vectored);
    else if (this.im === 1) this.callHandler(() => MODE_1_HANDLER, TStates.Restart);
    else if ((interruptVector & RST_BITS) === RST_BITS)
      this.callHandler(() => interruptVector & ~RST_BITS, TStates.Restart);
    else {
      // The opcode comes from the bus and takes up no address. Any further bytes come from memory.
      this.pc--;
      this.pass(TStates.Acknowledge, 0);
      this.engine.stepper.runOpcode(interruptVector & 0xff);
    }
    return true;
  }

  /** The handler's address is read after the push, which may change it. */
  private callHandler(handler: () => number, tStates: number): void {
    const { pc } = this;
    this.writeByte((this.sp - 2) & 0xffff, pc & 0xff);
    this.writeByte((this.sp - 1) & 0xffff, pc >> 8);
    this.sp -= 2;
    this.pc = this.wz = handler();
    if (this.slots[Slot.ActiveMarks]) this.enterFrame(this.pc, pc, true);
    this.pass(tStates, 1);
  }

  private readWord(address: number): number {
    const [lowByte, highByte] = [address, (address + 1) & 0xffff].map((at) => {
      if (this.marks[at] & Mark.Read) this.watcher?.read(at);
      return this.memory[at];
    });
    return (highByte << 8) | lowByte;
  }

  private writeByte(address: number, value: number): void {
    this.analysis?.shadow.trust(address);
    this.memory[address] = this.marks[address] & Mark.Write ? (this.watcher?.write(address, value) ?? value) : value;
  }

  private enterFrame(target: number, returnAddress: number, isInterrupt: boolean): void {
    const { instructionStart: callSite, sp: slot, cycles: entryCycle } = this;
    this.calls.enter({ callSite, target, returnAddress, slot, isInterrupt, entryCycle });
  }

  private host(): Host {
    return {
      execute: (pc) => this.currentWatcher?.execute(pc) ?? false,
      read: (address) => this.currentWatcher?.read(address),
      write: (address, value) => this.currentWatcher?.write(address, value) ?? value,
      input: (port) => this.ports.input(port),
      output: (port, value) => this.ports.output(port, value),
      track: (transfer, target, nextInstruction) => {
        if (transfer === Transfer.Call) this.enterFrame(target, nextInstruction, false);
        else this.calls.follow(transfer, target, this.sp);
      },
    };
  }
}
