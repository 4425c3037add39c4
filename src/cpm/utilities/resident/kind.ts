import { sameBytes } from '../../../disk/bytes';
import { STUB_SIZE } from '../../../machine/routines';
import { PAGE_SIZE } from '../../layout';
import { baseBelow } from '../../loader/chain';
import type { System } from '../../system';
import { refuse } from '../support/refusal';
import { BDOS_STUB_AT, MODULE_SIZE, type ResidentModule, Stage } from './module';

/** No module goes below this, so that the utilities always have room to run. */
const LOWEST_BASE = 0x4000;

/** Makes and finds the modules of one class. */
export class ResidentKind<Module extends ResidentModule> {
  private readonly stub: Uint8Array;

  constructor(
    private readonly system: System,
    private readonly view: (base: number) => Module,
  ) {
    const { cpu, routines } = system.machine;
    // The trap has been run, and its stub's last byte is next.
    this.stub = routines.define(() => view(cpu.pc & -PAGE_SIZE).enter(cpu.pc - (STUB_SIZE - 1)));
  }

  /** Where the next module will go, now that those that have finished are gone. */
  makeRoom(): number {
    const { chain } = this.system;
    chain.removeFlagged();
    const base = baseBelow(chain.top, MODULE_SIZE);
    return base >= LOWEST_BASE
      ? base
      : refuse('There is no room for another RSX: SUBMIT, GET and PUT are nested too deeply.');
  }

  /** Adds a module that hears the given BIOS entries. */
  add(name: string, entries: readonly number[] = []): Module {
    const module = this.view(this.makeRoom());
    module.install(name, this.stub, entries);
    return module;
  }

  /** Those that have not finished, newest first. */
  live(): Module[] {
    const { chain, machine } = this.system;
    return (chain.modules() ?? [])
      .filter((base) => sameBytes(machine.memory.peekBytes(base + BDOS_STUB_AT, STUB_SIZE), this.stub))
      .map(this.view)
      .filter((module) => module.stage !== Stage.Done);
  }
}
