import { FCB_LENGTH, paddedName } from '../../cpm/bdos/fcb';
import { LineBuffer } from '../../cpm/bdos/line-input';
import { Bdos, bdosCall } from '../../cpm/calls';
import { BDOS_STUB, TPA_BASE } from '../../cpm/layout';
import { Scb, ScbField } from '../../cpm/scb';
import { RECORD_SIZE } from '../../disk/directory';
import { Mark } from '../../z80/cpu';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { byteName, bytes, culpritOf, firstCode, placeOf } from './places';

/** The types of file that are read over code on purpose. */
const CODE_FILE = /^(COM|OV.|PRL|BIN|CHN|\d\d\d)$/;

/** Looks, before the BDOS does, at the buffers that it is to fill. */
export class Buffers extends BaseMonitor {
  private readonly scb = new Scb(this.machine.memory.visible);
  /** The program's last call of F_DMASET. */
  private dmaSetAt?: number;

  constructor(context: MonitorContext) {
    super(context);
    if (!context.events) return;
    this.watch({ execute: () => this.isProgramRunning && this.calls() }).mark(BDOS_STUB, 1, Mark.Execute);
    this.listen({ loaded: ({ kind }) => kind === 'program' && this.restore(undefined) });
  }

  save(): number | undefined {
    return this.dmaSetAt;
  }

  restore(dmaSetAt: number | undefined): void {
    this.dmaSetAt = dmaSetAt;
  }

  private calls(): boolean {
    const { cpu, memory } = this.machine;
    const dma = this.scb.word(ScbField.Dma);
    switch (cpu.c) {
      case Bdos.F_DMASET:
        this.dmaSetAt = culpritOf(this.context);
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
    const { context, dmaSetAt } = this;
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
    // A buffer with no room of its own has been put over code that the program means to be done with.
    return code > start ? context.report(finding) : (context.reportIfRun(finding, start, start + length), false);
  }
}
