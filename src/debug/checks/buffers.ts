import { FCB_LENGTH, paddedName } from '../../cpm/bdos/fcb';
import { LineBuffer } from '../../cpm/bdos/line-input';
import { Bdos, bdosCall } from '../../cpm/calls';
import { TPA_BASE } from '../../cpm/layout';
import { Scb, ScbField } from '../../cpm/scb';
import { RECORD_SIZE } from '../../disk/directory';
import { Mark } from '../../z80/cpu';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { byteName, bytes, codeAfterData, culpritOf, firstCode, placeOf } from './places';

/** The types of file that are read over code on purpose. */
const CODE_FILE = /^(COM|OV.|PRL|BIN|CHN|\d\d\d)$/;

/** Never changed in place. */
interface State {
  /** The program's last call of F_DMASET. */
  readonly dmaSetAt?: number;
  /** Of the instructions that follow data. */
  readonly haveRun: readonly number[];
}

const AT_LOAD: State = { haveRun: [] };

/** Looks, before the BDOS does, at the buffers that it is to fill. */
export class Buffers extends BaseMonitor {
  private readonly scb = new Scb(this.machine.memory.visible);
  private readonly starts = this.watch({ execute: (pc) => (this.runs(pc), false) });
  private state = AT_LOAD;

  constructor(context: MonitorContext) {
    super(context);
    if (!context.events) return;
    this.beforeBdosCall(() => this.calls());
    this.listen({ loaded: ({ kind }) => kind === 'program' && this.restore(AT_LOAD) });
    this.followPrograms(() => this.restore(this.state));
  }

  save(): State {
    return this.state;
  }

  restore(state: State): void {
    this.state = state;
    const marks = codeAfterData(this.context, Mark.Execute);
    for (const address of state.haveRun) marks[address] = 0;
    this.starts.replace(marks);
  }

  private runs(pc: number): void {
    this.state = { ...this.state, haveRun: [...this.state.haveRun, pc] };
    this.starts.unmark(pc, 1, Mark.Execute);
  }

  private calls(): boolean {
    const { cpu, memory } = this.machine;
    const dma = this.scb.word(ScbField.Dma);
    switch (cpu.c) {
      case Bdos.F_DMASET:
        this.state = { ...this.state, dmaSetAt: culpritOf(this.context) };
        return false;
      case Bdos.C_READSTR:
        return this.fills('line', cpu.de || dma, LineBuffer.Text + memory.peek(cpu.de || dma));
      case Bdos.F_SFIRST:
      case Bdos.F_SNEXT:
        return this.fills('DMA', dma, RECORD_SIZE);
      case Bdos.F_READ:
      case Bdos.F_READRAND: {
        const [, type] = paddedName(memory.peekBytes(cpu.de, FCB_LENGTH.sequential));
        return !CODE_FILE.test(type) && this.fills('DMA', dma, RECORD_SIZE * this.scb.byte(ScbField.MultisectorCount));
      }
      default:
        return false;
    }
  }

  private fills(kind: 'DMA' | 'line', start: number, length: number): boolean {
    const { context } = this;
    const { dmaSetAt, haveRun } = this.state;
    const code = firstCode(context, start, start + length);
    const address = culpritOf(context);
    // A loader moves itself out of the way, and an overlay replaces an overlay.
    const placement = code === undefined ? undefined : this.programs.placementAt(code);
    if (code === undefined || placement !== this.programs.placementAt(address)) return false;
    if (placement?.start !== TPA_BASE && placement?.shift === 0) return false;
    const cause = kind === 'DMA' ? dmaSetAt : start;
    const call = bdosCall(this.machine.cpu.c)?.name;
    const lands = `${call}'s ${kind} buffer, ${bytes(length)} from ${byteName(context, start)}, lands on the code at ${placeOf(context, code)}.`;
    const set = kind === 'DMA' && cause !== undefined ? ` The DMA address was set at ${placeOf(context, cause)}.` : '';
    const finding = { filter: 'bdos-error', text: lands + set, address, cause, isFatal: true };
    const mayBeSpent = code === start || haveRun.includes(code);
    return mayBeSpent ? (context.reportIfRun(finding, code, start + length), false) : context.report(finding);
  }
}
