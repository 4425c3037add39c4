// What checks, profiles and coverage need from the CPU. A CPU with no analysis runs none of this.
//
//   const analysis = (cpu.analysis = new Analysis(cpu, { relies: (use, origin) => report(cpu.pc, use, origin) }));
//   analysis.shadow.doubt(0x4000, 1);      nothing has written this byte
//   analysis.shadow.doubt('b', 2);         nothing promised to keep this register

import type { Z80 } from './cpu';
import { ANALYSER } from './generated/modules';
import { ADDRESS_SPACE, ORIGIN_SHIFT, Region, type Use } from './layout';
import { Shadow, type ShadowState } from './shadow';

export { Use } from './layout';

/**
 * The first three come before the instruction at `cpu.pc`, and after `Watcher.execute`. True stops the run there with
 * nothing changed; when it goes on, neither the observer nor `Watcher.execute` hears of that instruction again.
 */
export interface AnalysisObserver {
  /** It relies on bits that are in doubt. Copying them, or computing with them, is not relying on them. */
  relies?(use: Use, origin: number): boolean;
  /** It pushes a word at this address, and `stackGuards` is set for either byte. */
  pushesOntoGuard?(address: number): boolean;
  /** It returns, and SP is not at the newest frame's slot, or there is no frame. */
  returnsUnbalanced?(target: number): boolean;
  /** Comes between instructions: `cpu.calls` has changed, and `cpu.cycles` includes the call or the return. */
  framesChanged?(): void;
}

/** By the address of an instruction, in whichever bank. */
export interface Counts {
  /** Time that no instruction takes (a system call, a halt, an interrupt's entry) goes to the one before it. */
  readonly tStates: Float64Array;
  readonly runs: Float64Array;
  /** How many of the runs of a conditional or repeating instruction branched. */
  readonly taken: Float64Array;
}

export class Analysis {
  readonly shadow: Shadow;
  /** Not zero at each address that the stack must keep out of. */
  readonly stackGuards: Uint8Array;
  private readonly tables: Counts;
  private readonly chargedUntil: Float64Array;
  private readonly analyser: { run(): void };
  private stopping = false;
  private stop?: { readonly pc: number; readonly cycles: number };

  /** Starts with no doubts, guards or counts. A CPU has room for one analysis at a time. */
  constructor(
    private readonly cpu: Z80,
    observer: AnalysisObserver = {},
  ) {
    const { engine } = cpu;
    const table = (region: Region) => new Float64Array(engine.buffer, region, ADDRESS_SPACE);
    this.shadow = new Shadow(engine.buffer);
    this.stackGuards = new Uint8Array(engine.buffer, Region.StackGuards, ADDRESS_SPACE).fill(0);
    this.tables = { tStates: table(Region.TStates), runs: table(Region.Runs), taken: table(Region.Taken) };
    this.chargedUntil = new Float64Array(engine.buffer, Region.ChargedUntil, 1);
    this.shadow.clear();
    this.clearCounts();
    this.analyser = engine.instantiate(ANALYSER, {
      execute: (pc: number) => !this.isResuming() && cpu.watcher?.execute(pc),
      relies: (use: Use, cell: number) =>
        !this.isResuming() && this.obey(observer.relies?.(use, cell >>> ORIGIN_SHIFT)),
      pushesOntoGuard: (address: number) => !this.isResuming() && this.obey(observer.pushesOntoGuard?.(address)),
      returnsUnbalanced: (target: number) => !this.isResuming() && this.obey(observer.returnsUnbalanced?.(target)),
      framesChanged: () => observer.framesChanged?.(),
      runOpcode: engine.stepper.runOpcode,
    });
  }

  /** The T-states add up to all the time since the counts were cleared. Time that is run again is counted again. */
  get counts(): Counts {
    this.chargeOtherTime();
    return this.tables;
  }

  clearCounts(): void {
    for (const table of Object.values(this.tables)) table.fill(0);
    this.chargedUntil[0] = this.cpu.cycles;
  }

  // The rest is for the CPU to call.

  runSlice(): void {
    this.chargeOtherTime();
    this.stopping = false;
    this.analyser.run();
    if (this.stopping) this.stop = { pc: this.cpu.pc, cycles: this.cpu.cycles };
  }

  /** Comes before the CPU's own state is restored. With no state, nothing was in doubt. */
  restore(state: ShadowState | undefined, cycles: number): void {
    this.chargeOtherTime();
    this.chargedUntil[0] = cycles;
    this.stop = undefined;
    if (state) this.shadow.restore(state);
    else this.shadow.clear();
  }

  private chargeOtherTime(): void {
    const { cycles, previousInstruction } = this.cpu;
    this.tables.tStates[previousInstruction] += cycles - this.chargedUntil[0];
    this.chargedUntil[0] = cycles;
  }

  private isResuming(): boolean {
    return this.stop?.cycles === this.cpu.cycles && this.stop.pc === this.cpu.pc;
  }

  private obey(stop = false): boolean {
    this.stopping ||= stop;
    return stop;
  }
}
