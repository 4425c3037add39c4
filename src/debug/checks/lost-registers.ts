import type { SystemCall } from '../../cpm/calls';
import type { Call } from '../../cpm/events';
import { Scb, ScbField } from '../../cpm/scb';
import { cellsOf, type RegisterCells } from '../../z80/shadow';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { halvesOf, packOrigin, type Register, REGISTERS } from './doubts';
import { culpritOf } from './places';

/** The BIOS entries that must keep some registers, or whose conventions are those of the ROM. */
const KEEPERS = ['SELMEM', 'SETBNK', 'XMOVE', 'TIME', 'TOROM'];
const CHANGED = packOrigin({ address: 0, isChanged: true });

interface Loss {
  readonly cells: RegisterCells;
  /** In `REGISTERS`. */
  readonly index: number;
  /** With no address yet. */
  readonly origin: number;
  readonly isResult: boolean;
}

function lossesOf(table: Call['table'], { name, results }: SystemCall): Loss[] {
  if (KEEPERS.includes(name)) return [];
  const returned = results.flatMap(({ register }) => halvesOf(register));
  const hasResult = table === 'bdos' && results.length > 0;
  if (hasResult) returned.push('a', 'l', results[0].register === 'HL' ? 'b' : 'h');
  // Beside a byte, H is 0 or an error code. A search's result in HL is a fair way to find its directory entry.
  const isBeside = (register: Register) =>
    hasResult && register === 'h' && results[0].register === 'A' && name !== 'F_SFIRST' && name !== 'F_SNEXT';
  return REGISTERS.flatMap((register, index) => {
    const isResult = isBeside(register);
    if (returned.includes(register) && !isResult) return [];
    return { cells: cellsOf(register), index, isResult, origin: packOrigin({ address: 0, register, isResult }) };
  });
}

/**
 * After each call of the BDOS or the BIOS, puts in doubt the registers that do not hold its result: all of them if the
 * filter stops, and those that the call has changed if it warns. The others keep the doubts that they had.
 */
export class LostRegisters extends BaseMonitor {
  private readonly shadow = this.analyse().shadow;
  private readonly losses = new Map<SystemCall, Loss[]>();
  /** As the program's call found them. */
  private values: readonly number[] = [];
  private readonly doubts = this.shadow.saveRegisters();

  constructor(context: MonitorContext) {
    super(context);
    this.listen({ callEntered: () => this.entered(), callReturned: (call) => this.returned(call) });
  }

  /** What the system has called, such as a patched BIOS entry, returns to a caller that relies on nothing. */
  private get isProgramsCall(): boolean {
    return this.machine.routines.suspended.length === 0;
  }

  /** In the order of `REGISTERS`. */
  private get pairs(): number[] {
    const { af, bc, de, hl, ix, iy, af2, bc2, de2, hl2 } = this.machine.cpu;
    return [af, bc, de, hl, ix, iy, af2, bc2, de2, hl2];
  }

  private entered(): void {
    if (this.isProgramsCall) {
      this.values = this.pairs;
      this.shadow.saveRegisters(this.doubts);
    }
    this.shadow.trustRegisters();
  }

  private returned({ table, definition }: Call): void {
    const { shadow, context, pairs, values } = this;
    shadow.trustRegisters();
    if (!definition || !this.isProgramsCall) return;
    let losses = this.losses.get(definition);
    if (!losses) this.losses.set(definition, (losses = lossesOf(table, definition)));
    const site = culpritOf(context);
    const mode = context.modeOf('clobbered');
    const [stops, warns] = [mode === 'stop', mode === 'warn'];
    for (const { cells, index, origin, isResult } of losses) {
      const isChanged = ((pairs[index >> 1] ^ values[index >> 1]) & (index & 1 ? 0xff : 0xff00)) !== 0;
      if (stops || (warns && isChanged)) shadow.doubtRegister(cells, origin + site + (isChanged ? CHANGED : 0));
      else if (!isChanged && !isResult) shadow.restoreRegister(cells, this.doubts);
    }
    if (definition.results.some(({ register }) => register === 'H') && this.mayCountRecords) shadow.trust('h');
  }

  /** After a transfer of one record that has worked, H has nothing to say. */
  private get mayCountRecords(): boolean {
    const { cpu, memory } = this.machine;
    return cpu.a !== 0 || new Scb(memory.visible).byte(ScbField.MultisectorCount) > 1;
  }
}
