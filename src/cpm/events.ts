import type { SystemCall } from './calls';

/** Code that has just been put in memory, relocated if it is an RSX or a PRL file, and has not run yet. */
export interface Load {
  /** A `utility` is the CCP or a built-in program: it replaces the last program, and has no code of its own. */
  readonly kind: 'program' | 'overlay' | 'rsx' | 'utility';
  /** A file name such as `HELLO.COM`, or the name in an RSX's prefix. */
  readonly name: string;
  readonly address: number;
  readonly size: number;
}

/** A call that came through the BDOS entry or the BIOS jump table. */
export interface Call {
  readonly table: 'bdos' | 'bios';
  readonly number: number;
  /** Absent for a number that CP/M Plus does not have. */
  readonly definition?: SystemCall;
}

export interface BdosFailure {
  /** The code that H holds in the error modes that return. */
  readonly code: number;
  readonly drive: number;
  readonly call: number;
  /** The FCB's address, if the call takes one. */
  readonly fcb?: number;
}

/** Hears what the system does, in a replay as well. A listener may call `machine.stop()`, and changes nothing. */
export interface SystemListener {
  loaded?(load: Load): void;
  rsxRemoved?(address: number): void;
  /** The registers are the caller's, and the return address is on top of the stack. */
  callEntered?(call: Call): void;
  /** The registers hold the result. */
  callReturned?(call: Call): void;
  /** An error that is about to end the program. The machine can stop right after this. */
  fatalError?(failure: BdosFailure): void;
  /** The program has ended, and its memory is still as it left it. */
  warmBoot?(): void;
}

export class SystemEvents {
  private listeners: readonly SystemListener[] = [];

  get isHeard(): boolean {
    return this.listeners.length > 0;
  }

  /** Returns the function that removes the listener. */
  listen(listener: SystemListener): () => void {
    this.listeners = [...this.listeners, listener];
    return () => (this.listeners = this.listeners.filter((other) => other !== listener));
  }

  emit(tell: (listener: SystemListener) => void): void {
    this.listeners.forEach(tell);
  }
}
