import { ByteRole } from '../../asm/debug-info';
import { BDOS_BASE, JP, JUMP_SIZE, PageZero, RET, TPA_BASE } from '../../cpm/layout';
import { Bank } from '../../machine/memory';
import { Mark } from '../../z80/cpu';
import { hex4 } from '../../z80/hex';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { culpritOf } from './places';

const JUMPS = { [PageZero.WarmBoot]: 'the warm start', [PageZero.Bdos]: 'the BDOS' };
type Jump = keyof typeof JUMPS;

/** What DDT and SID plant as a breakpoint, here too when they trace a call. */
const RST_7 = 0xff;
const RST_7_HANDLER = 0x38;
/** How a routine begins that a program puts there to learn its own address: RET, POP rr, EX (SP),HL or JP (HL). */
const LENT_OPCODES = [RET, 0xc1, 0xd1, 0xe1, 0xe3, 0xe9];
const NO_JUMP = 'is no longer a jump';

/** A write to a jump, of which it is too soon to say whether it does harm. */
interface Patch {
  readonly jump: Jump;
  readonly byte: number;
  readonly writer: number;
  /** The other byte of the address has yet to be written. */
  readonly isFirstHalf?: boolean;
}

interface State {
  readonly patches: readonly Patch[];
  /** The last read of a jump's opcode. A program that has saved one may mean to put it back. */
  readonly read?: { readonly jump: number; readonly reader: number };
}

/**
 * Reports a write over one of page zero's two jumps. Programs redirect them on purpose, and may put the code in place
 * afterwards, so an address that could yet come right is judged later. So is an opcode that is only borrowed, and
 * whatever code with no source does.
 */
export class PageZeroWrites extends BaseMonitor {
  private readonly jumps = this.watch({
    write: (address, value) => void this.writes(address, value),
    read: (jump) => (this.read = { jump, reader: this.machine.cpu.instructionStart }),
    execute: (pc) => this.judge(pc),
  });
  private patches: readonly Patch[] = [];
  private read: State['read'];

  constructor(context: MonitorContext) {
    super(context);
    for (const jump of [PageZero.WarmBoot, PageZero.Bdos]) {
      this.jumps.mark(jump, JUMP_SIZE, Mark.Write);
      this.jumps.mark(jump, 1, Mark.Read);
    }
    this.listen({ loaded: () => this.restore({ patches: [] }) });
  }

  save(): State {
    return { patches: this.patches, read: this.read };
  }

  restore({ patches, read }: State): void {
    this.read = read;
    this.follow(patches);
  }

  private follow(patches: readonly Patch[]): void {
    this.patches = patches;
    for (const jump of [PageZero.WarmBoot, PageZero.Bdos]) {
      this.jumps[patches.length > 0 ? 'mark' : 'unmark'](jump, 1, Mark.Execute);
    }
  }

  private writes(byte: number, value: number): void {
    const { memory } = this.machine;
    if (!this.isProgramRunning || memory.bankAt(byte) !== Bank.Transient) return;
    const jump = byte < PageZero.Bdos ? PageZero.WarmBoot : PageZero.Bdos;
    const patch: Patch = { jump, byte, writer: culpritOf(this.context) };
    if (byte === jump) return this.writesOpcode(patch, value);
    const isSecondHalf = this.patches.some((one) => one.jump === jump && one.byte !== byte && one.isFirstHalf);
    const [low, high] = [jump + 1, jump + 2].map((at) => (at === byte ? value : memory.peek(at)));
    const target = low | (high << 8);
    const others = this.patches.filter((one) => one.jump !== jump || one.byte === jump);
    const isOutside = target < TPA_BASE || target >= BDOS_BASE;
    const isWrong = isSecondHalf && isOutside && memory.peek(jump) === JP && !this.leadsToCode(target);
    this.follow(isWrong ? others : [...others, { ...patch, isFirstHalf: !isSecondHalf }]);
    if (isWrong) this.reportTarget(patch, target);
  }

  private writesOpcode(patch: Patch, opcode: number): void {
    const isBreakpoint = opcode === RST_7 && this.machine.memory.peek(RST_7_HANDLER) === JP;
    if (opcode === JP || isBreakpoint) return;
    const isSaved = this.read?.jump === patch.jump && this.read.reader !== patch.writer;
    const isLoan = isSaved || LENT_OPCODES.includes(opcode);
    if (!isLoan && this.programs.sourceAt(patch.writer)) this.report(patch, NO_JUMP);
    else this.follow([...this.patches.filter(({ byte }) => byte !== patch.byte), patch]);
  }

  /** An opcode is judged when it is about to run, and an address at the first use of either jump. */
  private judge(pc: number): boolean {
    const { cpu, memory } = this.machine;
    const isCalled = cpu.calls.depth > 0 && cpu.calls.frame(cpu.calls.depth - 1).callSite === cpu.previousInstruction;
    const isLent = pc === PageZero.WarmBoot && isCalled && LENT_OPCODES.includes(memory.peek(pc));
    if (isLent || memory.bankAt(pc) !== Bank.Transient) return false;
    const targetOf = ({ jump }: Patch) => memory.peekWord(jump + 1);
    const ruin = this.patches.find(({ byte }) => byte === pc && memory.peek(pc) !== JP);
    const isAddress = ({ byte, jump }: Patch) => byte !== jump && memory.peek(jump) === JP;
    const wrong = this.patches.find((patch) => isAddress(patch) && !this.leadsToCode(targetOf(patch)));
    this.follow(this.patches.filter(({ byte, jump }) => byte === jump && byte !== pc));
    if (ruin) return this.report(ruin, NO_JUMP);
    return wrong !== undefined && this.reportTarget(wrong, targetOf(wrong));
  }

  private leadsToCode(target: number): boolean {
    const opcode = this.machine.memory.peek(target);
    const role = this.programs.statementAt(target)?.role;
    if (target < TPA_BASE) return opcode === JP && target > PageZero.Bdos;
    if (role === ByteRole.Data || target >= BDOS_BASE) return opcode === JP;
    return role === ByteRole.Code || opcode !== 0;
  }

  private reportTarget(patch: Patch, target: number): boolean {
    return this.report(patch, `now leads to ${hex4(target)}h, where there is no code`);
  }

  private report({ jump, byte, writer }: Patch, effect: string): boolean {
    const text = `A write to ${hex4(byte)}h ruins page zero's jump to ${JUMPS[jump]} at ${hex4(jump)}h, which ${effect}.`;
    return this.context.report({ filter: 'crash', text, address: writer, isFatal: true });
  }
}
