// Does CPMLDR's work for a user's own CPM3.SYS, and follows that system from outside, by its SCB.
import type { Machine } from '../../machine/machine';
import { Bank, Select } from '../../machine/memory';
import { jumpTo, type Routine } from '../../machine/routines';
import { BDOS_BASE, LOADER_BASE, PAGE_SIZE, PageZero, SCB_BASE, TPA_BASE } from '../layout';
import { hasHeader, LoadError } from '../loader/formats';
import { commandTail, type Program } from '../loader/launch';
import { prepareProgram } from '../loader/start';
import { CcpFlag, exitStatus, PROFILE_TRIED, ReturnCode, Scb, ScbField } from '../scb';
import { attachClockPort } from './clock-port';
import { attachCharacterPorts, attachDiskPorts } from './ports';
import { HAS_LAUNCHED } from './scratch';
import { readSystemFile, type SystemFile } from './system-file';

interface Command {
  readonly image: Uint8Array;
  readonly tail: string;
}

const LOADER_SIZE = BDOS_BASE - LOADER_BASE;
const RETURN_ADDRESS_SIZE = 2;

/** Throws an error for the user if `file` is not a system that the Executive can hold. */
export function coldBoot(machine: Machine, file: Uint8Array): ColdBoot {
  return new ColdBoot(machine, readSystemFile(file));
}

/** A system that is all guest code. As with the built-in one, call `boot` or `launch`, then run the machine. */
export class ColdBoot {
  /** Guest code tells nobody what it does. */
  readonly events = undefined;
  /** It is in the last page of the BDOS, just below the BIOS. */
  private readonly scb: Scb;
  private command?: Command;

  constructor(
    private readonly machine: Machine,
    private readonly file: SystemFile,
  ) {
    const biosPage = file.entry - (file.entry % PAGE_SIZE);
    this.scb = new Scb(machine.memory.visible, biosPage - PAGE_SIZE + (SCB_BASE % PAGE_SIZE));
    attachCharacterPorts(machine, () => this.onKeyRequest());
    attachDiskPorts(machine);
    attachClockPort(machine);
  }

  /** Whether the CCP is reading a command. */
  get atPrompt(): boolean {
    return this.hasScb && this.scb.has(ScbField.CcpFlags, CcpFlag.ReadingCommand);
  }

  private get hasScb(): boolean {
    return this.scb.word(ScbField.OwnAddress) === this.scb.base;
  }

  /** Loads the system, and makes the machine's first run enter its BIOS with bank 0 selected. */
  boot(): void {
    const { machine } = this;
    const { resident, banked, entry, message } = this.file;
    machine.selectBanks(banked.bytes.length > 0 ? 0 : Select.Transient);
    machine.memory.pokeBytes(resident.base, resident.bytes);
    machine.memory.pokeBytes(banked.base, banked.bytes);
    for (const byte of message) machine.screen.write(byte);
    machine.cpu.sp = TPA_BASE;
    machine.cpu.pc = entry;
  }

  /** Boots, runs a program at the first prompt, and ends the machine at the next. */
  launch({ name, image, tail }: Program): void {
    const refuse = (reason: string) => new LoadError(`${name} cannot be loaded: ${reason}.`);
    if (image.length === 0) throw refuse('it is empty');
    if (TPA_BASE + image.length > this.file.resident.base - LOADER_SIZE - RETURN_ADDRESS_SIZE)
      throw refuse("it is larger than this system's TPA");
    if (hasHeader(image) || name.endsWith('.PRL')) {
      throw refuse("it needs this system's own loader, so put it on a drive and run it from the prompt");
    }
    this.command = { image, tail: commandTail(tail) };
    this.boot();
    if (this.hasScb) this.scb.setBits(ScbField.ProfileFlags, PROFILE_TRIED);
  }

  /** At the prompt no file is half written, so the host gets them all, whether or not the BIOS has asked for that. */
  private onKeyRequest(): Routine | undefined {
    if (!this.atPrompt) return undefined;
    this.machine.drives.endProgram();
    const isFromKeyboard = !this.scb.has(ScbField.CcpFlags, CcpFlag.InputRedirected);
    this.machine.drives.startCommand(isFromKeyboard);
    return this.command && isFromKeyboard ? this.answerPrompt(this.command) : undefined;
  }

  private *answerPrompt({ image, tail }: Command): Routine {
    const { machine, scb } = this;
    const { cpu, memory } = machine;
    if (memory.peek(HAS_LAUNCHED, Bank.Rom)) return machine.end({ status: exitStatus(scb.word(ScbField.ReturnCode)) });
    memory.poke(HAS_LAUNCHED, 1, Bank.Rom);

    machine.selectBanks(Select.Transient);
    scb.setBits(ScbField.CcpFlags, CcpFlag.ReadingCommand | CcpFlag.OwnRecallBuffer, false);
    scb.setWord(ScbField.ReturnCode, ReturnCode.Success);
    prepareProgram({ machine, scb }, tail, scb.byte(ScbField.Drive), memory.peek(PageZero.BdosAddress + 1) * PAGE_SIZE);
    memory.pokeBytes(TPA_BASE, image);
    cpu.af = cpu.bc = cpu.de = cpu.hl = 0;
    yield* jumpTo(TPA_BASE);
  }
}
