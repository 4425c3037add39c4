import type { SourceLine } from '../../asm/debug-info';
import type { Load } from '../../cpm/events';
import type { Bank } from '../../machine/memory';
import type { Target } from '../target';

/** A fault in the guest, before it is put into words. */
export interface Suspicion {
  /** The exception filter that it belongs to. */
  readonly filter: string;
  /** The instruction at fault. */
  readonly address: number;
  /** The instruction or the byte that led to it. A comment on its line silences the finding too. */
  readonly cause?: number;
}

export interface Finding extends Suspicion {
  /** Whole sentences. */
  readonly text: string;
  /** Whatever the program does next follows from this, so a run with no debugger ends here. */
  readonly isFatal?: boolean;
  /** When it happened, if that was before it was found to be a fault. */
  readonly cycles?: number;
}

/** What a filter's findings do. */
export type Mode = 'stop' | 'warn';

/** A debug session, or a command that has none. */
export interface MonitorHost extends Target {
  /** For the comments that silence findings. */
  textOf?(line: SourceLine): string | undefined;
  /**
   * True if the machine is going to stop, which it does after the running instruction. An `execute` observer returns
   * this to stop before it.
   */
  report(finding: Finding): boolean;
  /** Takes the findings of the filters that only warn. */
  readonly warnings?: { wants(suspicion: Suspicion): boolean; add(finding: Finding): void };
  /** A line for the user about the instruction at an address. A replay shows nothing twice. */
  log(text: string, address?: number): void;
}

/** What a monitor is given. */
export interface MonitorContext extends Omit<MonitorHost, 'textOf' | 'warnings'> {
  /** Undefined while the filter is off. */
  modeOf(filter: string): Mode | undefined;
  /** Whether `report` would pass it on. This is quick, for a fault that may come round in every turn of a loop. */
  wants(suspicion: Suspicion): boolean;
  /** Call before code is written over. The finding is reported if what has then changed is ever run. */
  reportIfRun(finding: Finding, start: number, end: number): void;
  /** The instruction that last went to 0005h. If that was a jump, no frame tells of it. */
  lastBdosCaller(): number;
}

/**
 * Follows the machine through watches and system events, and never changes it. It is made before the machine first
 * runs: if the user turns it on later, the run so far is replayed for it. One that only warns may instead be made as a
 * program is loaded, or just before a restore.
 */
export interface Monitor<State = unknown> {
  /** For one that remembers things. Called every few milliseconds: share what has not changed, and stay under 100K. */
  save?(): State;
  /** Called after the machine and the program map have been restored. It must not change `state`. */
  restore?(state: State): void;
  /** Unlike a listener to the system's events, this also hears of the load that the monitor was made for. */
  loaded?(load: Load): void;
  /** The user has written to memory. */
  edited?(address: number, length: number, bank?: Bank): void;
  dispose(): void;
}

export interface MonitorKind {
  /** It runs while any of these is on, or always if there are none. `trace` is on with the launch configuration's key of that name. */
  readonly filters: readonly string[];
  create(context: MonitorContext): Monitor;
}
