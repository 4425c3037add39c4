import type { Load } from '../../cpm/events';
import { TPA_BASE } from '../../cpm/layout';
import { Mark } from '../../z80/cpu';
import { BaseMonitor } from '../monitors/base-monitor';
import { packOrigin, REGISTERS } from './doubts';

/** Puts every register but SP in doubt at a program's first instruction. CP/M promises nothing of them. */
export class UnsetRegisters extends BaseMonitor {
  private readonly shadow = this.analyse().shadow;
  private readonly entry = this.watch({ execute: () => (this.starts(), false) });
  private isAboutToStart = false;

  loaded({ kind }: Load): void {
    if (kind === 'program' || kind === 'utility') this.restore(kind === 'program');
  }

  save(): boolean {
    return this.isAboutToStart;
  }

  restore(isAboutToStart: boolean): void {
    this.isAboutToStart = isAboutToStart;
    this.entry[isAboutToStart ? 'mark' : 'unmark'](TPA_BASE, 1, Mark.Execute);
  }

  private starts(): void {
    this.restore(false);
    // A unit test starts elsewhere, and may call this address with registers that it has set.
    if (this.machine.cpu.calls.depth > 0) return;
    for (const register of REGISTERS) this.shadow.doubt(register, packOrigin({ address: 0, register, isUnset: true }));
  }
}
