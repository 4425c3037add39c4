/**
 * The Osborne Executive. Put code in `memory`, set `cpu.pc`, and call `run` with the T-state count to reach.
 *
 * It is deterministic: a T-state count names one moment, and `restore` of an earlier `save` followed by `run` to that
 * count comes back to it exactly, provided that `journal.recording` was on.
 */
import type { Disk } from '../disk/disk';
import { type CpuState, Exit, Z80 } from '../z80/cpu';
import { Clock, type ClockSource } from './clock';
import { Devices } from './devices';
import { Drives, type DrivesState } from './drives';
import { Journal, type JournalState } from './journal';
import { KeyQueue } from './key-queue';
import { Keyboard } from './keyboard';
import { Memory, type MemoryState, Select } from './memory';
import type { Outside } from './outside';
import { Overlays } from './overlays';
import { Port, PortBus } from './ports';
import { type Routine, Routines } from './routines';
import { Screen, type ScreenState, type TerminalKind } from './screen/screen';
import { SpinDetector } from './spin-detector';
import { Tick, type TickState } from './tick';
import { TICKS_PER_SECOND } from './timing';
import { Watches } from './watches';

/** Why `run` returned. */
export enum Outcome {
  /** The T-state count was reached, or passed by the last instruction or stretch of a routine. */
  Limit,
  /** A watch stopped it, or `stop` was called. */
  Stopped,
  /** It is spinning on console status or halted between ticks: it can go on, but the host may as well rest first. */
  Idle,
  /** It cannot go on until there is a key. */
  Waiting,
  /** It waits for a key, and the keys have ended. */
  Starved,
  /** It has run a HALT that nothing can end. */
  Halted,
  /** `end` was called. */
  Ended,
}

export interface Ending {
  readonly status: number;
  readonly message?: string;
}

export interface MachineOptions {
  /** By drive number. */
  readonly disks?: readonly (Disk | undefined)[];
  readonly clock: ClockSource;
  readonly terminal?: TerminalKind;
  readonly outside?: Outside;
}

export interface MachineState {
  readonly cycles: number;
  readonly cpu: CpuState;
  readonly memory: MemoryState;
  readonly tick: TickState;
  readonly screen: ScreenState;
  readonly drives: DrivesState;
  readonly journal: JournalState;
  readonly attributeLatch: number;
  readonly keyLatch?: number;
  readonly clockReading: number;
  readonly ending?: Ending;
}

export class Machine {
  readonly ports = new PortBus();
  readonly cpu = new Z80(this.ports);
  readonly watches = new Watches(this.cpu);
  readonly memory = new Memory(this.cpu, this.watches);
  readonly routines = new Routines(this.cpu);
  readonly journal = new Journal(this.cpu);
  readonly tick = new Tick(this.cpu);
  readonly keys: KeyQueue;
  readonly keyboard: Keyboard;
  readonly screen: Screen;
  readonly devices: Devices;
  readonly drives: Drives;
  readonly clock: Clock;
  /** Called between instructions once in each second of T-states. */
  onSecond?: () => void;
  ending?: Ending;
  /** Counts calls of `restore`: a cache of anything in the machine is good while this stays the same. */
  restores = 0;

  private readonly overlays = new Overlays(this.memory, this.watches);
  private readonly spin = new SpinDetector(this.cpu);
  private readonly outside: Outside;
  private readonly noticed = new Set<string>();
  private isCpuRunning = false;
  private interruption?: Outcome;
  private interjection?: Routine;

  constructor(options: MachineOptions) {
    const { journal, spin } = this;
    this.outside = options.outside ?? {};
    this.keys = new KeyQueue(options.terminal === 'ansi');
    this.keyboard = new Keyboard(this.keys, journal, spin, () => this.rest());
    this.screen = new Screen(options.terminal ?? 'raw', this.memory, this.keys, journal, spin, this.outside);
    this.devices = new Devices(this.outside, journal, spin);
    this.drives = new Drives(options.disks ?? [], journal, spin);
    this.clock = new Clock(options.clock, this.cpu, journal);
    this.ports.attach(Port.Banks, 1, {
      input: () => this.memory.selection,
      output: (_port, value) => this.selectBanks(value),
    });
    this.ports.attach(Port.System, 2, this.tick);
    this.ports.attach(Port.TickCounter, 4, this.tick);
  }

  /** Whether `save` may be called: no TypeScript routine is in mid-call. */
  get canSave(): boolean {
    return this.routines.isQuiet;
  }

  /** Whether the program is spinning on console status. */
  get isSpinning(): boolean {
    return this.spin.isSpinning;
  }

  run(until: number): Outcome {
    const { cpu, routines } = this;
    this.interruption = undefined;
    for (;;) {
      const nextEdit = this.journal.replayEdits();
      if (this.interruption !== undefined) return this.interruption;
      if (this.ending) return Outcome.Ended;
      if (cpu.cycles >= until) return Outcome.Limit;
      if (!routines.isActive) this.runCpu(Math.min(until, nextEdit));
      else if (!routines.isBlocked) routines.advance();
      else return this.keys.isExhausted ? Outcome.Starved : Outcome.Waiting;
    }
  }

  /** Makes `run` return `Stopped` after the current instruction or stretch of a routine. For watches and listeners. */
  stop(): void {
    this.interruption = Outcome.Stopped;
    this.leaveCpu();
  }

  /** Ends the run for good, with an exit status. */
  end(ending: Ending): void {
    this.ending = ending;
    this.leaveCpu();
  }

  /** For a port's device: runs a routine once the current instruction has ended. */
  interject(routine: Routine): void {
    this.interjection = routine;
    this.leaveCpu();
  }

  /** Tells the user something from the emulator itself, once. */
  notice(text: string): void {
    this.journal.tell(() => {
      if (!this.noticed.has(text)) this.outside.notice?.(text);
      this.noticed.add(text);
    });
  }

  /** What a write to port 00h does. */
  selectBanks(selection: number): void {
    this.memory.select(selection);
    if (selection & Select.Video) this.screen.noteFullScreenUse();
    if (this.overlays.follow()) this.leaveCpu();
  }

  save(): MachineState {
    if (!this.canSave) throw new Error('A routine is in mid-call');
    return {
      cycles: this.cpu.cycles,
      cpu: this.cpu.save(),
      memory: this.memory.save(),
      tick: this.tick.save(),
      screen: this.screen.save(),
      drives: this.drives.save(),
      journal: this.journal.save(),
      attributeLatch: this.overlays.latch,
      keyLatch: this.keyboard.latch,
      clockReading: this.clock.lastReading,
      ending: this.ending,
    };
  }

  restore(state: MachineState): void {
    this.screen.restore(state.screen);
    this.routines.clear();
    this.watches.forgetStop();
    this.spin.reset();
    this.cpu.restore(state.cpu);
    this.memory.restore(state.memory);
    this.overlays.follow();
    this.tick.restore(state.tick);
    this.drives.restore(state.drives);
    this.journal.restore(state.journal);
    this.overlays.latch = state.attributeLatch;
    this.keyboard.latch = state.keyLatch;
    this.keys.editingLine = false;
    this.clock.lastReading = state.clockReading;
    this.ending = state.ending;
    this.restores++;
  }

  private runCpu(until: number): void {
    const { cpu, tick } = this;
    if (cpu.cycles >= tick.due) this.fireTick();
    const limit = Math.min(until, tick.due);
    this.isCpuRunning = true;
    const exit = cpu.run(limit);
    this.isCpuRunning = false;
    if (exit === Exit.Trap) this.routines.enter();
    else if (exit === Exit.Halt) this.halt(limit);
    if (this.interjection) this.routines.start(this.interjection);
    this.interjection = undefined;
    if (this.watches.takeStop() || (exit === Exit.Stop && cpu.calls.stopDepth >= 0))
      this.interruption = Outcome.Stopped;
  }

  private fireTick(): void {
    const second = () => Math.floor(this.tick.count / TICKS_PER_SECOND);
    const before = second();
    this.tick.fire();
    if (second() !== before) this.onSecond?.();
  }

  private halt(limit: number): void {
    const { cpu, tick } = this;
    if (!cpu.iff1 || !tick.interrupts) {
      this.interruption ??= Outcome.Halted;
      return;
    }
    cpu.idle(limit);
    if (cpu.cycles >= tick.due) this.interruption ??= Outcome.Idle;
  }

  private rest(): void {
    this.interruption ??= this.keys.isExhausted && this.spin.isEndless ? Outcome.Starved : Outcome.Idle;
    this.leaveCpu();
  }

  private leaveCpu(): void {
    if (this.isCpuRunning) this.cpu.requestStop();
  }
}
