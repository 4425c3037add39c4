import { Bank } from '../../machine/memory';
import type { Watch } from '../../machine/watches';
import { Mark } from '../../z80/cpu';
import { decode } from '../../z80/instructions';
import { isAsBuilt } from '../programs/image';
import { isBuiltIn, type Target } from '../target';
import type { Finding } from './monitor';

/** Code that something is about to write over. */
export interface Ruin {
  readonly start: number;
  /** As it was. */
  readonly bytes: Uint8Array;
  readonly finding: Finding;
}

/** More than this are not followed. */
const MAX_RUINS = 32;

/** Programs reuse the room of code that they are done with, so writing over code is a fault only if it is then run. */
export class RuinedCode {
  /** Never changed in place. */
  ruins: readonly Ruin[] = [];
  private readonly watch: Watch;

  constructor(
    private readonly target: Target,
    private readonly report: (finding: Finding) => boolean,
  ) {
    this.watch = target.machine.watches.add({ execute: (pc) => this.runs(pc) });
  }

  /** Call before the bytes are written. */
  add(finding: Finding, start: number, end: number): void {
    const { cpu, memory } = this.target.machine;
    if (this.ruins.length === MAX_RUINS || this.ruins.some((ruin) => ruin.start === start)) return;
    const bytes = memory.peekBytes(start, end - start);
    this.restore([...this.ruins, { start, bytes, finding: { ...finding, cycles: cpu.cycles } }]);
  }

  restore(ruins: readonly Ruin[]): void {
    for (const { start, bytes } of this.ruins) this.watch.unmark(start, bytes.length, Mark.Execute);
    for (const { start, bytes } of ruins) this.watch.mark(start, bytes.length, Mark.Execute);
    this.ruins = ruins;
  }

  private runs(pc: number): boolean {
    const { target } = this;
    const { cpu, memory } = target.machine;
    if (memory.bank !== Bank.Transient) return false;
    const ruin = this.ruins.find(({ start, bytes }) => {
      if (pc < start || pc >= start + bytes.length) return false;
      const was = (address: number) => bytes[address - start] ?? memory.peek(address);
      return memory.peekBytes(pc, decode(was, pc).length).some((byte, offset) => byte !== was(pc + offset));
    });
    if (!ruin) return (this.watch.unmark(pc, 1, Mark.Execute), false);
    this.restore(this.ruins.filter((one) => one !== ruin));
    // Code that has been moved or replaced knows what it has put here.
    const from = cpu.previousInstruction;
    if (!isBuiltIn(target, from) && !isAsBuilt(target, from)) return false;
    return this.report({ ...ruin.finding, text: `${ruin.finding.text} The program is about to run that code.` });
  }
}
