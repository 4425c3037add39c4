import type { Bank } from '../../machine/memory';
import type { Target } from '../target';

/** A fault in the guest. */
export interface Finding {
  /** The exception filter that it belongs to. */
  readonly filter: string;
  /** Whole sentences. */
  readonly text: string;
  /** The instruction at fault. */
  readonly address: number;
}

/** What a monitor is given, by a debug session or by a command that has none. */
export interface MonitorContext extends Target {
  /**
   * True if the machine is going to stop, which it does after the running instruction. An `execute` observer returns
   * this to stop before it.
   */
  report(finding: Finding): boolean;
  /** A line for the user about the instruction at an address. A replay shows nothing twice. */
  log(text: string, address?: number): void;
}

/**
 * Follows the machine through watches and system events, and never changes it. It is made before the machine first
 * runs: if the user turns it on later, the run so far is replayed for it.
 */
export interface Monitor<State = unknown> {
  /** For one that remembers things. Called every few milliseconds: share what has not changed, and stay under 100K. */
  save?(): State;
  /** Called after the machine and the program map have been restored. It must not change `state`. */
  restore?(state: State): void;
  /** The user has written to memory. */
  edited?(address: number, length: number, bank?: Bank): void;
  dispose(): void;
}

export interface MonitorKind {
  /** It runs while any of these is on. `trace` is on with the launch configuration's key of that name. */
  readonly filters: readonly string[];
  create(context: MonitorContext): Monitor;
}
