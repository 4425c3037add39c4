import type { SourceLine } from '../asm/debug-info';
import { JP, PageZero } from '../cpm/layout';
import type { Bank } from '../machine/memory';
import type { Frame } from '../z80/cpu';
import { hex4 } from '../z80/hex';
import type { Debugger } from './debugger';
import { upcomingCall } from './inspect/system-call';
import { linesOf, macroCalls } from './programs/lines';
import { isBuiltIn, isInSystem, servedCall, type Target } from './target';

/** A routine or a macro expansion that is in progress. */
export interface StackFrame {
  readonly name: string;
  /** Of the next instruction in the innermost frame, and of the call in the others. */
  readonly address: number;
  readonly source?: SourceLine;
}

const MAX_JUMPS_FOLLOWED = 4;

/** The name of the routine that `call` entered, which has now come to `address`. */
export function routineName({ programs, machine }: Target, address: number, call?: Frame, bank?: Bank): string {
  const { program, shift = 0 } = programs.locate(address, bank) ?? programs.placementAt(address, bank) ?? {};
  let entry = call?.target ?? (program ? program.info.entry + shift : address);
  for (let jumps = 0; jumps < MAX_JUMPS_FOLLOWED; jumps++) {
    const label = programs.labelAt(entry, bank);
    const isOwn = (programs.locate(entry, bank) ?? programs.placementAt(entry, bank))?.program === program;
    if (label?.offset === 0 && isOwn) return label.symbol.name;
    if (machine.memory.peek(entry, bank) !== JP) break;
    entry = machine.memory.peekWord(entry + 1, bank);
  }
  if (!program && call?.target === PageZero.Bdos) return 'BDOS';
  const nearest = program?.labelBefore(address - shift, ({ kind, isLocal }) => kind === 'code' && !isLocal);
  if (nearest) return nearest.name;
  return call
    ? (programs.nameOf(call.target, bank) ?? `${hex4(call.target)}h`)
    : (program?.name ?? programs.tracker.state.transient?.name ?? `${hex4(address)}h`);
}

/** Whether a finding at an address is about the call that the system is serving, and not a jump into the system. */
function isSystemCall(target: Target, address: number): boolean {
  return isBuiltIn(target, address) || address === servedCall(target)?.callSite;
}

/** Innermost first. The built-in system has no frames of its own: the caller's says which call it is in. */
export function callStack(session: Debugger): StackFrame[] {
  const { programs, machine, stop } = session;
  const calls = machine.cpu.calls.frames();
  const culprit = stop?.address;
  const isServing = isInSystem(session) && (culprit === undefined || isSystemCall(session, culprit));
  const stack: StackFrame[] = [];
  const add = (address: number, call: Frame | undefined, level = Infinity) => {
    const routine = routineName(session, address, call) + (call?.isInterrupt ? ' (interrupt)' : '');
    // A program that has run into reserved bytes is at the line that reserved them.
    const statement = (address === culprit ? programs.locate(address) : programs.sourceAt(address))?.statement;
    if (!statement) return void stack.push({ name: routine, address });
    const names = [routine, ...macroCalls(statement).map(({ name }) => `${name} (macro)`)];
    const frames = linesOf(statement).map((source, index) => ({ name: names[index], address, source }));
    stack.push(...frames.slice(0, level + 1).reverse());
  };

  // A finding may be about a call that has just been made: then the frame that it made is not shown.
  if (culprit !== undefined && !isServing && calls.at(-1)?.callSite === culprit) calls.pop();
  if (!isServing) add(culprit ?? machine.cpu.pc, calls.at(-1), culprit === undefined ? session.level : Infinity);
  for (let index = calls.length - 1; index >= 0; index--) {
    if (!isBuiltIn(session, calls[index].callSite)) add(calls[index].callSite, calls[index - 1]);
  }
  if (!isServing) return stack;
  const served = upcomingCall(session) ?? session.lastCall?.definition;
  const [caller = { name: 'CP/M', address: machine.cpu.pc }, ...rest] = stack;
  return [{ ...caller, name: `${caller.name} (in ${served?.name ?? 'the system'})` }, ...rest];
}
