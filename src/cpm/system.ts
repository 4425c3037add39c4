/**
 * CP/M Plus on a machine. The system's state is in guest memory and on the disks, so this object and its parts hold
 * nothing that a `restore` would have to put back.
 */
import type { Machine } from '../machine/machine';
import { BdosDispatch } from './bdos/dispatch';
import { FileSystem } from './bdos/files/file-system';
import { BiosDispatch } from './bios/dispatch';
import { installTickHandler } from './bios/interrupts';
import { SystemEvents } from './events';
import { Scb } from './scb';

export interface SystemOptions {
  /** Whether a person is at the console. If not, there is no sign-on and no paging. */
  readonly interactive?: boolean;
  /** The drive of the first prompt, 0 for A:. */
  readonly defaultDrive?: number;
}

export class System {
  readonly events = new SystemEvents();
  readonly scb: Scb;
  readonly bdos: BdosDispatch;
  readonly bios: BiosDispatch;
  readonly files: FileSystem;

  constructor(
    readonly machine: Machine,
    readonly options: SystemOptions = {},
  ) {
    this.scb = new Scb(machine.memory.visible);
    this.bdos = new BdosDispatch(machine, this.events);
    this.bios = new BiosDispatch(machine, this.events);
    this.files = new FileSystem(this);
    this.install();
  }

  /** Puts the resident system in memory as a cold start finds it. */
  install(): void {
    this.bdos.install();
    this.bios.install();
    this.files.install();
    installTickHandler(this.machine);
  }
}
