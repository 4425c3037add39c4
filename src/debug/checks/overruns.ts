import { ByteRole } from '../../asm/debug-info';
import { Mark } from '../../z80/cpu';
import { decode } from '../../z80/instructions';
import { ADDRESS_SPACE } from '../../z80/layout';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { takesAddress } from '../programs/image';
import { isInSystem } from '../target';
import { bytes, placeOf } from './places';

const DATA_ROLES = [ByteRole.Data, ByteRole.Reserved];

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
    const marks = new Uint8Array(ADDRESS_SPACE);
    for (const { program, shift } of this.programs.placements) {
      for (const { address, loadAddress, role } of program?.instructions ?? []) {
        if (role !== ByteRole.Code || address !== loadAddress) continue;
        if (program && DATA_ROLES.includes(program.roleAt(address - 1))) marks[address + shift] = Mark.Write;
      }
    }
    this.starts.replace(marks);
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
