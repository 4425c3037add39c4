import { bdosCall, BIOS_CALLS, Bios, type SystemCall } from '../cpm/calls';
import { BDOS_STUB, BIOS_BASE, JP, JUMP_SIZE, PageZero } from '../cpm/layout';
import { Bank } from '../machine/memory';
import type { Watch } from '../machine/watches';
import { Mark } from '../z80/cpu';
import type { Target } from './target';

/** The return address of a call that does not return. */
const NEVER = -1;

export interface EntryListener {
  /** The CPU is at the first instruction of the system. There is no `call` for a number that CP/M Plus lacks. */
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
  /** Page zero's jumps, the BIOS table, and where they lead: programs copy those addresses and call them directly. */
  private readonly doors = new Map<number, SystemCall | 'bdos'>();
  private returnAddress?: number;

  constructor(
    private readonly target: Target,
    private readonly listener: EntryListener,
  ) {
    const { tracker } = target.programs;
    this.watch = target.machine.watches.add({ execute: (pc) => (this.executes(pc), false) });
    let { transient } = tracker.state;
    this.stopFollowing = tracker.onChange(() => {
      if (target.events && tracker.state.transient === transient) return;
      transient = tracker.state.transient;
      this.leave(false);
      this.findDoors();
    });
    this.findDoors();
  }

  /** After a restore. */
  forget(): void {
    this.returnAddress = undefined;
  }

  dispose(): void {
    this.watch.dispose();
    this.stopFollowing();
  }

  private findDoors(): void {
    const { doors } = this;
    const { events, machine } = this.target;
    const targetOf = (jump: number) => machine.memory.peekWord(jump + 1, Bank.Transient);
    const table = events ? BIOS_BASE : targetOf(PageZero.WarmBoot) - JUMP_SIZE;
    doors.clear();
    if (table <= 0) return;
    for (const call of BIOS_CALLS.toReversed()) {
      const entry = table + call.number * JUMP_SIZE;
      if (targetOf(entry) > table) doors.set(targetOf(entry), call);
      doors.set(entry, call);
    }
    doors.set(PageZero.WarmBoot, BIOS_CALLS[Bios.WBOOT]);
    doors.set(PageZero.Bdos, 'bdos').set(events ? BDOS_STUB : targetOf(PageZero.Bdos), 'bdos');
    for (const address of doors.keys()) this.watch.mark(address, 1, Mark.Execute);
  }

  private executes(pc: number): void {
    const { cpu, memory, routines } = this.target.machine;
    if (memory.bank !== Bank.Transient) return;
    if (pc === this.returnAddress) this.leave(true);
    // A program may have lent the warm start's address to a routine of its own.
    const door = pc === PageZero.WarmBoot && memory.peek(pc) !== JP ? undefined : this.doors.get(pc);
    // A program that catches the warm start goes on without returning from the call that led to it.
    const isNewCall = pc === PageZero.WarmBoot || (pc === PageZero.Bdos && routines.suspended.length === 0);
    if (!door || (this.returnAddress !== undefined && !isNewCall)) return;
    this.leave(false);
    const call = door === 'bdos' ? bdosCall(cpu.c) : door;
    this.returnAddress = call?.neverReturns ? NEVER : memory.peekWord(cpu.sp);
    if (this.returnAddress !== NEVER) this.watch.mark(this.returnAddress, 1, Mark.Execute);
    this.listener.entered(call);
  }

  private leave(hasReturned: boolean): void {
    if (this.returnAddress === undefined) return;
    this.returnAddress = undefined;
    this.listener.left(hasReturned);
  }
}
