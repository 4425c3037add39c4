import type { SystemCall } from '../../cpm/calls';
import type { Call } from '../../cpm/events';
import { Scb, ScbField } from '../../cpm/scb';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { halvesOf, packOrigin, type Register, REGISTERS } from './doubts';
import { culpritOf } from './places';

/** The BIOS entries that must keep some registers, or whose conventions are those of the ROM. */
const KEEPERS = ['SELMEM', 'SETBNK', 'XMOVE', 'TIME', 'TOROM'];

interface Loss {
  readonly register: Register;
  /** With no address yet. */
  readonly origin: number;
}

function lossesOf(table: Call['table'], { name, results }: SystemCall): Loss[] {
  if (KEEPERS.includes(name)) return [];
  const returned = results.flatMap(({ register }) => halvesOf(register));
  const hasResult = table === 'bdos' && results.length > 0;
  if (hasResult) returned.push('a', 'l', results[0].register === 'HL' ? 'b' : 'h');
  // Beside a byte, H is 0 or an error code. A search's result in HL is a fair way to find its directory entry.
  const isBeside = (register: Register) =>
    hasResult && register === 'h' && results[0].register === 'A' && name !== 'F_SFIRST' && name !== 'F_SNEXT';
  return REGISTERS.filter((register) => !returned.includes(register) || isBeside(register)).map((register) => ({
    register,
    origin: packOrigin({ address: 0, register, isResult: isBeside(register) }),
  }));
}

/** After each call of the BDOS or the BIOS, puts in doubt every register that does not hold its result. */
export class LostRegisters extends BaseMonitor {
  private readonly shadow = this.analyse().shadow;
  private readonly losses = new Map<SystemCall, Loss[]>();

  constructor(context: MonitorContext) {
    super(context);
    this.listen({ callReturned: (call) => this.returned(call) });
  }

  private returned({ table, definition }: Call): void {
    // What the system has called, such as a patched BIOS entry, returns to a caller that relies on nothing.
    if (!definition || this.machine.routines.suspended.length > 0) return;
    const losses = this.losses.get(definition) ?? lossesOf(table, definition);
    this.losses.set(definition, losses);
    const site = culpritOf(this.context);
    for (const { register, origin } of losses) this.shadow.doubt(register, origin + site);
    if (definition.results.some(({ register }) => register === 'H') && this.mayCountRecords) this.shadow.trust('h');
  }

  /** After a transfer of one record that has worked, H has nothing to say. */
  private get mayCountRecords(): boolean {
    const { cpu, memory } = this.machine;
    return cpu.a !== 0 || new Scb(memory.visible).byte(ScbField.MultisectorCount) > 1;
  }
}
