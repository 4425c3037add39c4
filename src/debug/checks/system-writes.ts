import { BIOS_CALLS, type BdosName, type BiosName } from '../../cpm/calls';
import * as layout from '../../cpm/layout';
import { Mark } from '../../z80/cpu';
import { hex4 } from '../../z80/hex';
import { ADDRESS_SPACE } from '../../z80/layout';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { isInSystem } from '../target';
import { culpritOf } from './places';

interface Range {
  readonly start: number;
  readonly end: number;
}

/** What any program may patch: the SCB with the hooks below it, the jump table of the BIOS, and the jump at the BDOS entry. */
const OPEN: readonly Range[] = [
  { start: layout.SCB_PAGE, end: layout.biosEntry(BIOS_CALLS.length) },
  { start: layout.BDOS_ENTRY + 1, end: layout.BDOS_STUB },
];
const VECTORS: Range = { start: ADDRESS_SPACE - 0x20, end: ADDRESS_SPACE };
const DISK_TABLES: Range = { start: layout.DISK_TABLES, end: layout.ERROR_STUB };

/** What a program may patch once a call has told it where that is. */
const REVEALED: Partial<Record<BdosName | BiosName, readonly Range[]>> = {
  DRV_DPB: [DISK_TABLES],
  DRVTBL: [DISK_TABLES, layout.TRANSLATION_TABLES],
  SELDSK: [DISK_TABLES, layout.TRANSLATION_TABLES],
  DEVTBL: [{ start: layout.DEVICE_TABLE, end: layout.TRANSLATION_TABLES.start }],
  S_SCB: [{ start: layout.COMMON_BUFFER, end: layout.COMMON_BUFFER + layout.RECORD_SIZE }],
};

const isIn = (address: number, { start, end }: Range) => address >= start && address < end;

/** Reports a write into the BDOS or the BIOS, unless it is to something that is there to be patched. */
export class SystemWrites extends BaseMonitor {
  private revealed: readonly Range[] = [];

  constructor(context: MonitorContext) {
    super(context);
    if (!context.events) return;
    const watch = this.watch({ write: (address) => void this.writes(address) });
    watch.mark(layout.BDOS_ENTRY, ADDRESS_SPACE, Mark.Write);
    for (const { start, end } of OPEN) watch.unmark(start, end - start, Mark.Write);
    this.listen({ callEntered: ({ definition }) => this.entered(definition?.name) });
  }

  save(): readonly Range[] {
    return this.revealed;
  }

  restore(revealed: readonly Range[]): void {
    this.revealed = revealed;
  }

  private entered(name = ''): void {
    const { cpu, memory } = this.machine;
    const ranges = REVEALED[(name === 'S_BIOS' ? BIOS_CALLS[memory.peek(cpu.de)]?.name : name) as BiosName];
    if (ranges && !ranges.every((range) => this.revealed.includes(range)))
      this.revealed = [...this.revealed, ...ranges];
  }

  private writes(address: number): void {
    const { cpu } = this.machine;
    // The registers are as they were before the instruction.
    const isPush = ((cpu.sp - address - 1) & 0xffff) < 2;
    if (!this.isProgramRunning || this.revealed.some((range) => isIn(address, range))) return;
    if (isIn(address, layout.SYSTEM_STACK) ? isIn(cpu.sp - 1, layout.SYSTEM_STACK) : isIn(address, VECTORS) && !isPush)
      return;
    const writer = isInSystem(this.context) ? 'This call' : isPush ? 'The stack' : 'The program';
    const part = address < layout.BIOS_BASE ? 'BDOS' : 'BIOS';
    this.context.report({
      filter: 'crash',
      text: `${writer} writes into the ${part}, at ${hex4(address)}h. A program's memory ends below the address in the word at 0006h.`,
      address: culpritOf(this.context),
      isFatal: true,
    });
  }
}
