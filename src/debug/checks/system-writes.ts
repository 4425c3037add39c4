import { BIOS_CALLS, type BdosName, type BiosName } from '../../cpm/calls';
import * as layout from '../../cpm/layout';
import { RECORD_SIZE } from '../../disk/directory';
import { Mark } from '../../z80/cpu';
import { hex4 } from '../../z80/hex';
import { ADDRESS_SPACE } from '../../z80/layout';
import { BaseMonitor } from '../monitors/base-monitor';
import type { Finding, MonitorContext } from '../monitors/monitor';
import { isInSystem } from '../target';
import { culpritOf, isProbing } from './places';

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
  S_SCB: [{ start: layout.COMMON_BUFFER, end: layout.COMMON_BUFFER + RECORD_SIZE }],
};

const isIn = (address: number, { start, end }: Range) => address >= start && address < end;

interface State {
  readonly revealed: readonly Range[];
  /** The first write by code that has no source. */
  readonly pending?: Finding;
}

/**
 * Reports a write into the BDOS or the BIOS, unless it is to something that is there to be patched. Code with no source
 * may be for a machine that has something else there, so it is let be until the damage is run into, or it ends.
 */
export class SystemWrites extends BaseMonitor {
  private readonly system = this.watch({
    write: (address) => void this.writes(address),
    execute: () => this.reportPending(),
  });
  private state: State = { revealed: [] };

  constructor(context: MonitorContext) {
    super(context);
    if (!context.events) return;
    this.system.mark(layout.BDOS_ENTRY, ADDRESS_SPACE, Mark.Write);
    for (const { start, end } of OPEN) this.system.unmark(start, end - start, Mark.Write);
    this.listen({ callEntered: ({ definition }) => this.entered(definition?.name) });
    this.followEnding(() => this.reportPending());
  }

  save(): State {
    return this.state;
  }

  restore(state: State): void {
    this.state = state;
  }

  private entered(name = ''): void {
    const { cpu, memory } = this.machine;
    const { revealed } = this.state;
    const ranges = REVEALED[(name === 'S_BIOS' ? BIOS_CALLS[memory.peek(cpu.de)]?.name : name) as BiosName];
    if (ranges?.some((range) => !revealed.includes(range)))
      this.state = { ...this.state, revealed: [...revealed, ...ranges] };
  }

  private writes(address: number): void {
    const { context, state } = this;
    // The registers are as they were before the instruction.
    const { sp } = this.machine.cpu;
    const isPush = ((sp - address - 1) & 0xffff) < 2;
    if (!this.isProgramRunning || state.revealed.some((range) => isIn(address, range))) return;
    if (isIn(address, layout.SYSTEM_STACK) && isIn(sp - 1, layout.SYSTEM_STACK)) return;
    if (isIn(address, VECTORS) && !isPush) return;
    if (isProbing(context, address)) return;
    const culprit = culpritOf(context);
    const hasSource = this.programs.sourceAt(culprit) !== undefined;
    if (!hasSource) this.system.mark(address, 1, Mark.Execute);
    if (!hasSource && state.pending) return;
    const writer = isInSystem(context) ? 'This call' : isPush ? 'The stack' : 'The program';
    const part = address < layout.BIOS_BASE ? 'BDOS' : 'BIOS';
    const text = `${writer} writes into the ${part}, at ${hex4(address)}h. A program's memory ends below the address in the word at 0006h.`;
    const finding = { filter: 'crash', text, address: culprit, isFatal: true };
    if (hasSource) context.report(finding);
    else this.state = { ...state, pending: finding };
  }

  private reportPending(): boolean {
    const { pending, revealed } = this.state;
    if (pending) this.state = { revealed };
    return pending !== undefined && this.context.report(pending);
  }
}
