/**
 * CP/M Plus on a machine: call `boot` or `launch`, then run the machine. The system's state is in guest memory and on
 * the disks, so this object and its parts hold nothing that a `restore` would have to put back.
 */
import type { Machine } from '../machine/machine';
import { type Routine, jumpTo } from '../machine/routines';
import { characterCalls } from './bdos/character-calls';
import { Console } from './bdos/console';
import { BdosDispatch } from './bdos/dispatch';
import { FileSystem } from './bdos/files/file-system';
import { systemCalls } from './bdos/system-calls';
import { bankEntries } from './bios/banks';
import { bootEntries, installSystemData } from './bios/boot';
import { characterEntries } from './bios/character';
import { clockEntries, startClock, updateClock } from './bios/clock';
import { CharacterDevices } from './bios/devices';
import { BiosDispatch } from './bios/dispatch';
import { Hooks } from './bios/hooks';
import { installTickHandler } from './bios/interrupts';
import { Bios } from './calls';
import { Ccp } from './ccp/ccp';
import { SystemEvents } from './events';
import { SYSTEM_STACK, biosEntry } from './layout';
import { RsxChain } from './loader/chain';
import { type Program, prepareLaunch } from './loader/launch';
import { CcpFlag, Scb, ScbField, exitStatus } from './scb';
import type { TransientProgram } from './transient';

export type { Program };

export interface SystemOptions {
  /** Whether a person is at the console. If not, there is no sign-on and no paging. */
  readonly interactive?: boolean;
  /** The drive of the first prompt, 0 for A:. */
  readonly defaultDrive?: number;
}

export class System {
  readonly events = new SystemEvents();
  /** By command name: what the CCP runs when the search chain has no such file. Add to it before the machine runs. */
  readonly programs = new Map<string, TransientProgram>();
  readonly scb: Scb;
  readonly bdos: BdosDispatch;
  readonly bios: BiosDispatch;
  readonly hooks: Hooks;
  readonly devices: CharacterDevices;
  readonly console: Console;
  readonly files: FileSystem;
  readonly chain: RsxChain;
  readonly ccp: Ccp;
  /** Whether the machine ends, where it would otherwise prompt for a command. */
  isLaunch = false;

  constructor(
    readonly machine: Machine,
    readonly options: SystemOptions = {},
  ) {
    this.scb = new Scb(machine.memory.visible);
    this.bdos = new BdosDispatch(machine, this.events);
    this.bios = new BiosDispatch(machine, this.events);
    this.hooks = new Hooks(machine, this.bios);
    this.devices = new CharacterDevices(machine, this.scb);
    this.console = new Console(this);
    this.files = new FileSystem(this);
    this.chain = new RsxChain(machine.memory, this.scb, this.events);
    this.ccp = new Ccp(this);
    for (const calls of [characterCalls, systemCalls]) this.bdos.handle(calls(this));
    for (const entries of [bootEntries, characterEntries, clockEntries, bankEntries]) this.bios.handle(entries(this));
    machine.onSecond = () => updateClock(this);
    this.install();
  }

  /** Whether the CCP is reading a command. */
  get atPrompt(): boolean {
    return this.scb.has(ScbField.CcpFlags, CcpFlag.ReadingCommand);
  }

  /** Puts the resident system in memory as a cold start finds it. */
  install(): void {
    installSystemData(this);
    this.bdos.install();
    this.bios.install();
    this.hooks.install();
    this.devices.install();
    this.files.install();
    installTickHandler(this.machine);
    startClock(this);
  }

  /** Makes the machine's first run a cold start. */
  boot(): void {
    this.machine.cpu.sp = SYSTEM_STACK.end;
    this.machine.cpu.pc = biosEntry(Bios.BOOT);
  }

  /** Makes the machine run one program and whatever it chains to. Throws an error for the user if it cannot be loaded. */
  launch(program: Program): void {
    prepareLaunch(this, program);
    this.isLaunch = true;
  }

  /** Ends the machine with the exit status that the return code stands for. */
  endLaunch(): Routine<never> {
    this.machine.end({ status: exitStatus(this.scb.word(ScbField.ReturnCode)) });
    return jumpTo(biosEntry(Bios.WBOOT));
  }
}
