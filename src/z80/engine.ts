// Loads the generated WebAssembly. Each module is compiled when it is first needed, once for all the CPUs.

import { PLAIN_LOOP, STEPPER, WATCHED_LOOP } from './generated/modules';
import { MEMORY_PAGES, type Transfer } from './layout';
import { unpack, type Packed } from './packing';

/** TypeScript declares WebAssembly only along with the DOM. */
declare const WebAssembly: {
  Memory: new (limits: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

/** What the stepper calls. */
export interface Host {
  execute(pc: number): boolean;
  read(address: number): void;
  write(address: number, value: number): number;
  input(port: number): number;
  output(port: number, value: number): void;
  track(transfer: Transfer, target: number, nextInstruction: number): void;
}

interface Stepper {
  /** Runs to the end of the slice, or only to the next unmarked instruction. Says whether the slice is over. */
  step(wholeSlice: boolean): number;
  /** Runs the instruction at PC as if this were its first byte. */
  runOpcode(opcode: number): void;
}

interface Loop {
  run(): void;
}

/** Compiling a fast loop costs more than it saves until the stepper has run about this many T-states. */
const WARM_UP_T_STATES = 2_000_000;

let steppedTStates = 0;

/** Makes every CPU use the fast loops from now on, however little it runs. */
export function skipWarmUp(): void {
  steppedTStates = WARM_UP_T_STATES;
}

const compiled = new Map<Packed, object>();

function compile(code: Packed): object {
  const module = compiled.get(code) ?? new WebAssembly.Module(unpack(code));
  compiled.set(code, module);
  return module;
}

export class Engine {
  private readonly memory = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
  readonly buffer = this.memory.buffer;
  private stepperInstance?: Stepper;
  private plainLoop?: Loop;
  private watchedLoop?: Loop;

  constructor(private readonly host: () => Host) {}

  get stepper(): Stepper {
    return (this.stepperInstance ??= this.instantiate<Stepper>(STEPPER, this.host()));
  }

  /** Runs until the counter reaches zero or a signal is raised. */
  runSlice(watched: boolean): void {
    if (steppedTStates < WARM_UP_T_STATES) this.stepper.step(true);
    else if (watched) (this.watchedLoop ??= this.loop(WATCHED_LOOP)).run();
    else (this.plainLoop ??= this.loop(PLAIN_LOOP)).run();
  }

  /** Counts towards the end of the warm-up. */
  ran(tStates: number): void {
    if (steppedTStates < WARM_UP_T_STATES) steppedTStates += tStates;
  }

  /** Gives a module this CPU's memory, and these functions to call. */
  instantiate<Exports>(code: Packed, functions: object): Exports {
    return new WebAssembly.Instance(compile(code), { cpu: { ...functions, memory: this.memory } }).exports as Exports;
  }

  private loop(code: Packed): Loop {
    return this.instantiate(code, { step: this.stepper.step });
  }
}
