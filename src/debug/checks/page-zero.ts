import { ByteRole } from '../../asm/debug-info';
import { BDOS_BASE, JP, JUMP_SIZE, PageZero, TPA_BASE } from '../../cpm/layout';
import { Bank } from '../../machine/memory';
import { Mark } from '../../z80/cpu';
import { hex4 } from '../../z80/hex';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { culpritOf } from './places';

const JUMPS = { [PageZero.WarmBoot]: 'the warm start', [PageZero.Bdos]: 'the BDOS' };
type Jump = keyof typeof JUMPS;

/** A write to the address in a jump, of which it is too soon to say whether it leads to code. */
interface Patch {
  readonly jump: Jump;
  readonly byte: number;
  readonly writer: number;
}

/**
 * Reports a write over one of page zero's two jumps. Programs redirect them on purpose, and may put the code in place
 * afterwards, so an address that could yet come right is judged when the system is next called.
 */
export class PageZeroWrites extends BaseMonitor {
  private readonly jumps = this.watch({
    write: (address, value) => void this.writes(address, value),
    execute: () => this.judge(),
  });
  private patches: readonly Patch[] = [];

  constructor(context: MonitorContext) {
    super(context);
    for (const jump of [PageZero.WarmBoot, PageZero.Bdos]) this.jumps.mark(jump, JUMP_SIZE, Mark.Write);
    this.listen({ loaded: () => this.restore([]) });
  }

  save(): readonly Patch[] {
    return this.patches;
  }

  restore(patches: readonly Patch[]): void {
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
    if (byte === jump) return void (value !== JP && this.report(patch, 'is no longer a jump'));
    const isSecondHalf = this.patches.some((one) => one.jump === jump && one.byte !== byte);
    const [low, high] = [jump + 1, jump + 2].map((at) => (at === byte ? value : memory.peek(at)));
    const target = low | (high << 8);
    const others = this.patches.filter((one) => one.jump !== jump);
    const isWrong = isSecondHalf && (target < TPA_BASE || target >= BDOS_BASE) && !this.leadsToCode(target);
    this.restore(isWrong ? others : [...others, patch]);
    if (isWrong) this.reportTarget(patch, target);
  }

  private judge(): boolean {
    const { memory } = this.machine;
    if (memory.bankAt(PageZero.Bdos) !== Bank.Transient) return false;
    const targetOf = ({ jump }: Patch) => memory.peekWord(jump + 1);
    const wrong = this.patches.find((patch) => !this.leadsToCode(targetOf(patch)));
    this.restore([]);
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
