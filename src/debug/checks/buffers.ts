import { ByteRole } from '../../asm/debug-info';
import { FCB_LENGTH, paddedName } from '../../cpm/bdos/fcb';
import { LineBuffer } from '../../cpm/bdos/line-input';
import { Bdos, bdosCall } from '../../cpm/calls';
import { BDOS_BASE, BDOS_STUB, TPA_BASE } from '../../cpm/layout';
import { Scb, ScbField } from '../../cpm/scb';
import { RECORD_SIZE } from '../../disk/directory';
import { Mark } from '../../z80/cpu';
import { ADDRESS_SPACE } from '../../z80/layout';
import { quote } from '../inspect/format';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { byteName, bytes, culpritOf, placeOf } from './places';

/** No terminal needs so many NULs as padding. */
const EMPTY_RUN = 128;
/** The types of file that are read over code on purpose. */
const CODE_FILE = /^(COM|OV.|PRL|BIN|CHN|\d\d\d)$/;

/** Looks, before the BDOS does, at the text that it is to print and the buffers that it is to fill. */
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
      case Bdos.C_WRITESTR:
        return this.prints(cpu.de);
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

  private prints(start: number): boolean {
    const { context } = this;
    const delimiter = this.scb.byte(ScbField.Delimiter);
    const found = this.machine.memory.visible.indexOf(delimiter, start);
    const overrun = this.overrunOf(start, found < 0 ? ADDRESS_SPACE : found, found >= 0);
    if (!overrun) return false;
    const defined = this.programs.statementAt(start) ? `, from ${placeOf(context, start)},` : '';
    const text = `The text at ${byteName(context, start)}${defined} has no ${quote([delimiter])} at its end, so C_WRITESTR would print on into ${overrun}.`;
    return context.report({ filter: 'bdos-error', text, address: culpritOf(context), cause: start, isFatal: true });
  }

  /** What lies between the start of a text and the next delimiter, that cannot be part of it. */
  private overrunOf(start: number, end: number, isDelimited: boolean): string | undefined {
    const { visible } = this.machine.memory;
    const code = this.firstCode(start, end + 1);
    if (code !== undefined && code > start) return `the code at ${placeOf(this.context, code)}`;
    for (let address = start, zeros = 0; address < end; address++) {
      zeros = visible[address] === 0 ? zeros + 1 : 0;
      if (zeros === EMPTY_RUN) return 'empty memory';
    }
    return !isDelimited || (start < BDOS_BASE && end >= BDOS_BASE) ? 'the system' : undefined;
  }

  private fills(kind: 'DMA' | 'line', start: number, length: number): boolean {
    const { context, dmaSetAt } = this;
    const code = this.firstCode(start, start + length);
    const address = culpritOf(context);
    // A loader moves itself out of the way, and an overlay replaces an overlay.
    const placement = code === undefined ? undefined : this.programs.placementAt(code);
    if (code === undefined || placement !== this.programs.placementAt(address)) return false;
    if (placement?.start !== TPA_BASE && placement?.shift === 0) return false;
    const cause = kind === 'DMA' ? dmaSetAt : start;
    const call = bdosCall(this.machine.cpu.c)?.name;
    const lands = `${call}'s ${kind} buffer, ${bytes(length)} from ${byteName(context, start)}, lands on the code at ${placeOf(context, code)}.`;
    const set = kind === 'DMA' && cause !== undefined ? ` The DMA address was set at ${placeOf(context, cause)}.` : '';
    return context.report({ filter: 'bdos-error', text: lands + set, address, cause, isFatal: true });
  }

  /** The first byte in a range that is code, and that the program has not already put to another use. */
  private firstCode(start: number, end: number): number | undefined {
    const { memory } = this.machine;
    for (const { program, shift, bank, ...placed } of this.programs.placements) {
      if (!program || bank !== memory.bank) continue;
      const { bytes: built, origin, relocation } = program.info;
      for (let at = Math.max(start, placed.start); at < Math.min(end, placed.end); at++) {
        if (program.roleAt(at - shift) !== ByteRole.Code) continue;
        return relocation || memory.peek(at) === built[at - shift - origin] ? at : undefined;
      }
    }
    return undefined;
  }
}
