import { ByteRole } from '../../asm/debug-info';
import { isSystemAddress, JP, PageZero, TPA_BASE } from '../../cpm/layout';
import type { Frame } from '../../z80/cpu';
import { disassemble } from '../../z80/disassembler';
import { hex4 } from '../../z80/hex';
import { Reach } from '../../z80/layout';
import { routineName } from '../call-stack';
import { BaseMonitor } from '../monitors/base-monitor';
import { isBuiltIn } from '../target';
import { LOADER_SLOT, LOADER_STACK_SIZE } from './loader-stack';
import { bytes, culpritOf, placeOf } from './places';

/**
 * Judges each return that does not take its address from where the call put it. PUSH and RET as a jump, dropping
 * arguments, leaving two levels at once and switching stacks all do that, so it is a fault only if it leads nowhere.
 */
export class UnbalancedReturns extends BaseMonitor {
  private readonly analysis = this.analyse({ returnsUnbalanced: (target) => this.returns(target) });

  private returns(target: number): boolean {
    const { context } = this;
    const { calls, pc } = this.machine.cpu;
    if (!this.isProgramRunning || this.leadsToCode(target)) return false;
    const frame = calls.depth > 0 ? calls.frame(calls.depth - 1) : undefined;
    if ((!frame && isBuiltIn(context, pc)) || this.isIntended(target, frame)) return false;
    const returning = frame ? `${routineName(context, pc, frame)} returns` : 'The program returns';
    const text = `${returning} to ${hex4(target)}h through an unbalanced stack: ${this.explain(frame)}.`;
    return context.report({ filter: 'stack', text, address: culpritOf(context), isFatal: true });
  }

  private leadsToCode(target: number): boolean {
    const { memory } = this.machine;
    if (target === PageZero.WarmBoot) return false;
    if (isSystemAddress(target) || target < TPA_BASE)
      return memory.peek(target) === JP || this.machine.routines.isTrapAt(target);
    const { statement, shift = 0 } = this.programs.locate(target) ?? {};
    if (statement?.role === ByteRole.Code) return statement.address + shift === target;
    if (statement && statement.role !== ByteRole.Unknown) return false;
    return memory.peekWord(target) !== 0 || memory.peekWord(target + 2) !== 0;
  }

  private isIntended(target: number, frame?: Frame): boolean {
    const { calls, sp } = this.machine.cpu;
    if (calls.frames().some(({ slot, returnAddress }) => slot === sp || returnAddress === target)) return true;
    if (target !== PageZero.WarmBoot) return false;
    // With no source, there is no telling a lost 0 from a debugger's G0.
    if (sp === LOADER_SLOT || !this.programs.sourceAt(culpritOf(this.context))) return true;
    // Some programs end through a 0 that they have pushed on their own stack, or assembled at its top.
    if (this.programs.statementAt(sp)?.role === ByteRole.Data) return !this.programs.nameOf(sp) || this.isStackTop(sp);
    return !frame && !this.isOnLoaderStack && !this.isStackTop(sp);
  }

  private get isOnLoaderStack(): boolean {
    return Math.abs(LOADER_SLOT - this.machine.cpu.sp) < LOADER_STACK_SIZE;
  }

  /** Whether the program has an `LXI SP` with this address. */
  private isStackTop(address: number): boolean {
    const { memory } = this.machine;
    const { program, shift = 0 } = this.programs.placementAt(this.machine.cpu.pc) ?? {};
    const loadsIt = (at: number) => this.operationAt(at) === 'LD SP,nn' && memory.peekWord(at + 1) === address;
    return program?.instructions.some((statement) => loadsIt(statement.address + shift)) ?? false;
  }

  private explain(frame?: Frame): string {
    const { sp } = this.machine.cpu;
    if (!frame && !this.isOnLoaderStack) return "nothing called it, and SP has left the loader's stack";
    const excess = (frame?.slot ?? LOADER_SLOT) - sp;
    const isCalled = frame && !isBuiltIn(this.context, frame.callSite);
    const since = isCalled ? `since the call at ${placeOf(this.context, frame.callSite)}` : 'since it started';
    if (Math.abs(excess) > Reach.SameStack) return `SP has been moved to another stack ${since}`;
    if (excess < 0) return `it has popped ${bytes(-excess)} more than it has pushed ${since}`;
    const push = this.unmatchedPush(frame?.target ?? TPA_BASE, excess / 2);
    const suspect = push === undefined ? '' : `. The PUSH at ${placeOf(this.context, push)} has no POP`;
    return `it has pushed ${bytes(excess)} more than it has popped ${since}${suspect}`;
  }

  /** Reads down from a routine's entry to here. Good only if what has run of that accounts for the words left over. */
  private unmatchedPush(entry: number, words: number): number | undefined {
    const { runs } = this.analysis.counts;
    const pushes: number[] = [];
    for (let address = entry; address < this.machine.cpu.pc; address++) {
      const operation = runs[address] ? this.operationAt(address) : '';
      if (operation.startsWith('PUSH')) pushes.push(address);
      else if (operation.startsWith('POP')) pushes.pop();
    }
    return pushes.length === words ? pushes.at(-1) : undefined;
  }

  private operationAt(address: number): string {
    const { mnemonic, operands } = disassemble((at) => this.machine.memory.peek(at), address).instruction.zilog;
    return `${mnemonic} ${operands}`;
  }
}
