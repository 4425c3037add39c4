import { Mark } from '../../z80/cpu';
import { decode } from '../../z80/instructions';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { takesAddress } from '../programs/image';
import { isInSystem } from '../target';
import { bytes, codeAfterData, placeOf } from './places';

/**
 * Watches the first byte of code after each stretch of data. A program that patches that byte has its address; one
 * that writes there without it has run past the end of the data.
 */
export class Overruns extends BaseMonitor {
  private readonly starts = this.watch({ write: (address, value) => void this.writes(address, value) });

  constructor(context: MonitorContext) {
    super(context);
    this.followPrograms(() => this.markStarts());
  }

  restore(): void {
    this.markStarts();
  }

  private markStarts(): void {
    this.starts.replace(codeAfterData(this.context, Mark.Write));
  }

  private writes(address: number, value: number): void {
    const { context, programs } = this;
    const { cpu, memory } = this.machine;
    const { program, statement, shift = 0 } = programs.locate(address) ?? {};
    const writer = cpu.instructionStart;
    const isPush = ((cpu.sp - address - 1) & 0xffff) < 2;
    if (!program || !statement || value === memory.peek(address) || isInSystem(context)) return;
    this.starts.unmark(address, 1, Mark.Write);
    const label = programs.labelAt(address - 1)?.symbol;
    const isIndexed = decode((at) => memory.peek(at), writer).encoding.includes('d');
    if (!label || isPush || isIndexed || !programs.sourceAt(writer) || takesAddress(program, address - shift)) return;
    const text = `This writes past the end of ${label.name}, which has ${bytes(address - shift - label.value)}, onto the code at ${placeOf(context, address)}.`;
    const finding = { filter: 'crash', text, address: writer, cause: address - 1, isFatal: true };
    context.reportIfRun(finding, address, address + statement.size);
  }
}
