/**
 * The hooks in the SCB's page, by which the BDOS reaches WBOOT and the console and list entries. Each is a jump to its
 * BIOS entry, then a jump to a helper. GET, PUT and SAVE turn the first jump into a load of HL so that the helper runs
 * the entry in their bank. Here the program's bank is selected already, and the helper only jumps to HL.
 */
import type { Machine } from '../../machine/machine';
import type { Routine } from '../../machine/routines';
import { Bios } from '../calls';
import { callGuest } from '../guest-call';
import { JP, JUMP_SIZE, SCB_PAGE, biosEntry, jump } from '../layout';
import type { BiosDispatch } from './dispatch';

const FIRST_HOOK = SCB_PAGE + 0x68;
const HOOK_SIZE = 2 * JUMP_SIZE;
const HELPER = FIRST_HOOK - 1;
const LD_HL = 0x21;
const JP_HL = 0xe9;

/** For the BIOS entries from WBOOT to LIST. */
export function hookAddress(number: number): number {
  return FIRST_HOOK + (number - Bios.WBOOT) * HOOK_SIZE;
}

export class Hooks {
  constructor(
    private readonly machine: Machine,
    private readonly bios: BiosDispatch,
  ) {}

  install(): void {
    const { memory } = this.machine;
    memory.poke(HELPER, JP_HL);
    for (let number = Bios.WBOOT; number <= Bios.LIST; number++) {
      memory.pokeBytes(hookAddress(number), [...jump(biosEntry(number)), ...jump(HELPER)]);
    }
  }

  /** Whether a call would reach our own BIOS, with no guest code on the way. */
  isDirect(number: number): boolean {
    return this.leadsToTable(number) && !this.bios.isPatched(number);
  }

  /** With the registers as they are. */
  call(number: number): Routine {
    return this.leadsToTable(number) ? this.bios.call(number) : callGuest(this.machine, hookAddress(number));
  }

  private leadsToTable(number: number): boolean {
    const { memory } = this.machine;
    const hook = hookAddress(number);
    const opcode = memory.peek(hook);
    if (memory.peekWord(hook + 1) !== biosEntry(number)) return false;
    return opcode === JP || (opcode === LD_HL && memory.peekWord(hook + JUMP_SIZE + 1) === HELPER);
  }
}
