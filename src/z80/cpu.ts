// A Z80 with 64K of flat memory.
//
//   const cpu = new Z80(ports);
//   cpu.memory.set(program, 0x100);
//   cpu.pc = 0x100;
//   while (cpu.run(cpu.cycles + 1_000_000) === Exit.Limit);

import type { Analysis } from './analysis';
import { CallStack } from './call-stack';
import { Engine, type Host } from './engine';
import { takeInterrupt } from './interrupts';
import { ADDRESS_SPACE, Mark, MAX_SLICE, Region, Signal, Slot, Transfer } from './layout';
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

const SAVED_NUMBERS = ['af', 'bc', 'de', 'hl', 'ix', 'iy', 'sp', 'pc', 'af2', 'bc2', 'de2', 'hl2', 'i', 'r', 'wz', 'im', 'cycles', 'interruptVector', 'previousInstruction', 'interruptedTurn', 'latches'] as const; // prettier-ignore
const SAVED_BOOLEANS = ['iff1', 'iff2', 'halted', 'interruptLine', 'nmiPending'] as const;

/** Everything but memory and marks. */
export type CpuState = Record<(typeof SAVED_NUMBERS)[number], number> &
  Record<(typeof SAVED_BOOLEANS)[number], boolean> & { calls: Uint8Array; shadow?: ShadowState };

const HALTED_NOP_T_STATES = 4;

export class Z80 extends Registers {
  /** Never replaced. It may be written between runs and in any callback. */
  readonly memory: Uint8Array;
  /** `Mark` bits for each address. They count only while there is a watcher. */
  readonly marks: Uint8Array;
  /** Kept only while there is a watcher or an analysis. */
  readonly calls: CallStack;
  /** Not zero at each address that a word has been pushed to. Kept only while there is a watcher, and not saved. */
  readonly pushes: Uint8Array;
  /** The byte on the bus when an interrupt is taken. */
  interruptVector = 0xff;
  nmiPending = false;
  /** The `turnOf` the repeating instruction that an interrupt last put off, or -1. */
  interruptedTurn = -1;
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
    this.pushes = new Uint8Array(engine.buffer, Region.Pushes, ADDRESS_SPACE);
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
      if (!interrupting || !takeInterrupt(this)) {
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
    const steps = Math.ceil((until - this.cycles) / HALTED_NOP_T_STATES);
    if (steps > 0) this.pass(steps * HALTED_NOP_T_STATES, steps % 0x80);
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

  private host(): Host {
    return {
      execute: (pc) => this.currentWatcher?.execute(pc) ?? false,
      read: (address) => this.currentWatcher?.read(address),
      write: (address, value) => this.currentWatcher?.write(address, value) ?? value,
      input: (port) => this.ports.input(port),
      output: (port, value) => this.ports.output(port, value),
      track: (transfer, target, returnAddress) => {
        const { instructionStart: callSite, sp: slot, cycles: entryCycle } = this;
        if (transfer !== Transfer.Call) this.calls.follow(transfer, target, slot);
        else this.calls.enter({ callSite, target, returnAddress, slot, isInterrupt: false, entryCycle });
      },
    };
  }
}
