import { LOADER_BASE, PageZero } from '../../cpm/layout';
import { Watch } from '../../machine/watches';
import { Mark } from '../../z80/cpu';
import { decode, Prefix } from '../../z80/instructions';
import { turnOf } from '../../z80/interrupts';
import type { Lookout } from '../history/search';
import { macroCalls } from '../programs/lines';
import type { Located } from '../programs/program-map';
import { isBuiltIn, isInSystem, type Target } from '../target';

/** A set of instructions that a step may end at. */
export interface Places {
  /** Marks at least their addresses. */
  mark(marks: Uint8Array): void;
  has(pc: number): boolean;
}

/** Anywhere but in the built-in system. */
export function guestCode(target: Target): Places {
  return {
    mark(marks) {
      marks.fill(Mark.Execute, 0, target.events && LOADER_BASE);
      if (target.events) marks[PageZero.WarmBoot] = marks[PageZero.Bdos] = 0;
    },
    has: (pc) => !isBuiltIn(target, pc) && !target.machine.routines.isTrapAt(pc),
  };
}

/** Wherever there is a source line. */
export function sourceCode({ programs }: Target): Places {
  return {
    mark(marks) {
      for (const { program, shift } of programs.placements) {
        for (const { address } of program?.instructions ?? []) marks[address + shift] = Mark.Execute;
      }
    },
    has: (pc) => programs.sourceAt(pc) !== undefined,
  };
}

/** Calls `reached` before each instruction in `places`; true stops the machine. Returns the function that ends it. */
export function watchFor({ machine, programs }: Target, places: Places, reached: () => boolean): () => void {
  const watch = new Watch({ execute: (pc) => places.has(pc) && reached() }, machine.watches);
  places.mark(watch.marks);
  machine.watches.attach(watch);
  const stopFollowing = programs.tracker.onChange(() => {
    places.mark(watch.marks.fill(0));
    watch.replace(watch.marks);
  });
  return () => {
    stopFollowing();
    watch.dispose();
  };
}

/** For a search of the past. */
export function lookFor(target: Target, places: Places): Lookout {
  return (found) => watchFor(target, places, () => (found(target.machine.cpu.cycles), false));
}

/** The line that the program is about to run. */
export function currentSource(target: Target): Located | undefined {
  return isInSystem(target) ? undefined : target.programs.sourceAt(target.machine.cpu.pc);
}

/** The level to show a statement at: the call of a macro that has not begun, and the text of one that has. */
export function naturalLevel(located: Located | undefined, atLeast = 0): number {
  if (!located) return 0;
  const { program, statement } = located;
  return Math.min(Math.max(program.firstLevel(statement), atLeast), macroCalls(statement).length);
}

/** Whether the CPU is between two turns of an instruction such as LDIR, with or without an interrupt between them. */
export function isRepeating({ machine: { cpu, memory } }: Target): boolean {
  if (memory.peek(cpu.pc) !== Prefix.Extended) return false;
  const instructionAt = (at: number) => decode((address) => memory.peek(address), at);
  const isBackFromInterrupt =
    cpu.interruptedTurn === turnOf(cpu) && instructionAt(cpu.previousInstruction).zilog.mnemonic.startsWith('RET');
  return (
    (cpu.previousInstruction === cpu.pc || isBackFromInterrupt) && instructionAt(cpu.pc).tStatesTaken !== undefined
  );
}
