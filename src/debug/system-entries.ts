import { BIOS_CALLS, Bios, type SystemCall } from '../cpm/calls';
import { BIOS_BASE, JUMP_SIZE, PageZero } from '../cpm/layout';
import { Bank } from '../machine/memory';
import type { Watch } from '../machine/watches';
import { Mark } from '../z80/cpu';
import { upcomingCall } from './inspect/system-call';
import type { Target } from './target';

const NEVER = -1;

export interface EntryListener {
  /** The CPU is at 0000h, at 0005h or in the BIOS's jump table. There is no `call` for a number that CP/M Plus lacks. */
  entered(call: SystemCall | undefined): void;
  /** It is back at the return address, or the call has turned out to have none. */
  left(hasReturned: boolean): void;
}

/**
 * Follows a program into the system and out again by addresses alone, so it serves for a user's own system, and counts
 * the RSXs on the way as part of the call. What the system calls meanwhile is not heard.
 */
export class SystemEntries {
  private readonly watch: Watch;
  private readonly stopFollowing: () => void;
  private table?: number;
  private returnAddress?: number;

  constructor(
    private readonly target: Target,
    private readonly listener: EntryListener,
  ) {
    this.watch = target.machine.watches.add({ execute: (pc) => (this.executes(pc), false) });
    for (const address of [PageZero.WarmBoot, PageZero.Bdos]) this.watch.mark(address, 1, Mark.Execute);
    let { transient } = target.programs.tracker.state;
    this.stopFollowing = target.programs.tracker.onChange(() => {
      const { state } = target.programs.tracker;
      if (target.events && state.transient === transient) return;
      transient = state.transient;
      this.leave(false);
      this.markTable();
    });
    this.markTable();
  }

  /** After a restore. */
  forget(): void {
    this.returnAddress = undefined;
  }

  dispose(): void {
    this.watch.dispose();
    this.stopFollowing();
  }

  private markTable(): void {
    const { events, machine } = this.target;
    const table = events ? BIOS_BASE : machine.memory.peekWord(PageZero.WarmBoot + 1, Bank.Transient) - JUMP_SIZE;
    if (table <= 0) return;
    this.table = table;
    for (const { number } of BIOS_CALLS) this.watch.mark(table + number * JUMP_SIZE, 1, Mark.Execute);
  }

  private executes(pc: number): void {
    const { cpu, memory } = this.target.machine;
    if (memory.bank !== Bank.Transient) return;
    if (pc === this.returnAddress) this.leave(true);
    const isInTable = this.table !== undefined && pc >= this.table && pc < this.table + BIOS_CALLS.length * JUMP_SIZE;
    if (pc === PageZero.WarmBoot) this.leave(false);
    else if (this.returnAddress !== undefined || !(pc === PageZero.Bdos || isInTable)) return;
    const call = pc === PageZero.WarmBoot ? BIOS_CALLS[Bios.WBOOT] : upcomingCall(this.target);
    this.returnAddress = call?.neverReturns ? NEVER : memory.peekWord(cpu.sp);
    if (this.returnAddress !== NEVER && !this.watch.marks[this.returnAddress])
      this.watch.mark(this.returnAddress, 1, Mark.Execute);
    this.listener.entered(call);
  }

  private leave(hasReturned: boolean): void {
    if (this.returnAddress === undefined) return;
    this.returnAddress = undefined;
    this.listener.left(hasReturned);
  }
}
