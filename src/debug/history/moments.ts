// The moments that a user asks to be taken to.
import type { Bank } from '../../machine/memory';
import { Mark } from '../../z80/cpu';
import { describeAccess, noteAccess } from '../breakpoints/access';
import { isAt } from '../breakpoints/sites';
import { hex } from '../inspect/format';
import type { Warning } from '../monitors/warnings';
import { guestCode, lookFor, type Places, sourceCode } from '../stepping/places';
import type { Stop } from '../stop';
import { isInSystem, type Target } from '../target';
import { goBackTo, type Lookout } from './search';
import type { Task, Timeline } from './timeline';

export function* toMoment(timeline: Timeline, cycles: number): Task<Stop> {
  yield* timeline.seek(Math.min(Math.max(cycles, timeline.floor), timeline.frontier));
  return { reason: 'step' };
}

/** To just before the instruction at fault. */
export function* toWarning(target: Target, timeline: Timeline, { filter, text, address, cycles }: Warning): Task<Stop> {
  const stop = { reason: 'finding', filter, text } as const;
  const culprit: Places = { mark: (marks) => (marks[address] = Mark.Execute), has: () => true };
  yield* timeline.seek(cycles);
  const isThere = timeline.now === cycles && target.machine.cpu.pc === address && !isInSystem(target);
  if (isThere || (yield* goBackTo(timeline, lookFor(target, culprit)))) return stop;
  yield* timeline.seek(cycles);
  return { ...stop, address };
}

/** To just before the last instruction that the program ran: the last with a source line, if it has any. */
export function* toEnd(target: Target, timeline: Timeline, text?: string): Task<Stop> {
  yield* timeline.seek(timeline.frontier);
  yield* goBackTo(timeline, lookFor(target, target.programs.hasSource ? sourceCode(target) : guestCode(target)));
  return { reason: 'step', text };
}

/** To just before the instruction or the system call that last wrote a byte. If none has, it stays where it is. */
export function* toLastWrite(target: Target, timeline: Timeline, address: number, bank?: Bank): Task<Stop> {
  const { machine, programs } = target;
  const origin = timeline.now;
  const site = { kind: 'address', address, bank: bank ?? machine.memory.bankAt(address) } as const;
  let text: string | undefined;
  const lookout: Lookout = (found) => {
    const write = (_: number, value: number) => {
      if (!isAt(site, address, target)) return undefined;
      const access = noteAccess(target, address, Mark.Write);
      text = describeAccess(target, access, value);
      return void found(access.cycles);
    };
    const watch = machine.watches.add({ write });
    watch.mark(address, 1, Mark.Write);
    return () => watch.dispose();
  };
  if (yield* goBackTo(timeline, lookout)) return { reason: 'data', text };
  yield* timeline.seek(origin);
  const name = programs.nameOf(address, bank) ?? hex(address);
  return { reason: 'step', text: `Nothing has written to ${name} since the program was loaded.` };
}
