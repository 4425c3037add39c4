import { Bdos } from '../../cpm/calls';
import { BDOS_BASE } from '../../cpm/layout';
import { Scb, ScbField } from '../../cpm/scb';
import { ADDRESS_SPACE } from '../../z80/layout';
import { quote } from '../inspect/format';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { isAsBuilt } from '../programs/image';
import { byteName, culpritOf, firstCode, placeOf } from './places';

/** No terminal needs so many NULs as padding. */
const EMPTY_RUN = 128;

/** A text, and the address of its delimiter. */
interface Printed {
  readonly start: number;
  readonly end: number;
}

/** Looks, before the BDOS does, at the text that C_WRITESTR is to print. */
export class Strings extends BaseMonitor {
  private readonly scb = new Scb(this.machine.memory.visible);
  /** What the program's last call printed. */
  private last?: Printed;

  constructor(context: MonitorContext) {
    super(context);
    this.beforeBdosCall(() => this.calls());
  }

  save(): Printed | undefined {
    return this.last;
  }

  restore(last: Printed | undefined): void {
    this.last = last;
  }

  private calls(): boolean {
    const { cpu, memory } = this.machine;
    const { last } = this;
    this.last = undefined;
    if (cpu.c !== Bdos.C_WRITESTR) return false;
    const start = cpu.de;
    const found = memory.visible.indexOf(this.scb.byte(ScbField.Delimiter), start);
    const end = found < 0 ? ADDRESS_SPACE : found;
    this.last = { start, end };
    const overrun = this.overrunOf(start, end);
    if (overrun) return this.report(start, `would print on into ${overrun}`, true);
    if (!last || !this.isPrintedTwice(last, start)) return false;
    return this.report(last.start, `has printed on into ${byteName(this.context, start)}, which is now printed again`);
  }

  /** What lies between the start of a text and the next delimiter, that cannot be part of it. */
  private overrunOf(start: number, end: number): string | undefined {
    const { visible } = this.machine.memory;
    const code = firstCode(this.context, start, end + 1);
    if (code !== undefined && code > start) return `the code at ${placeOf(this.context, code)}`;
    for (let address = start, zeros = 0; address < end; address++) {
      zeros = visible[address] === 0 ? zeros + 1 : 0;
      if (zeros === EMPTY_RUN) return 'empty memory';
    }
    return end === ADDRESS_SPACE || (start < BDOS_BASE && end >= BDOS_BASE) ? 'the system' : undefined;
  }

  /** Texts share their endings on purpose, but not so as to print the same words twice in a row. */
  private isPrintedTwice(last: Printed, start: number): boolean {
    if (start <= last.start || start >= last.end || this.programs.labelAt(start)?.offset !== 0) return false;
    const words = String.fromCharCode(...this.machine.memory.peekBytes(start, Math.min(last.end - start, EMPTY_RUN)));
    return /[a-z]{2}/i.test(words) && isAsBuilt(this.context, last.start) && isAsBuilt(this.context, start);
  }

  private report(start: number, effect: string, isFatal = false): boolean {
    const { context } = this;
    const defined = this.programs.statementAt(start) ? `, from ${placeOf(context, start)},` : '';
    const delimiter = quote([this.scb.byte(ScbField.Delimiter)]);
    const text = `The text at ${byteName(context, start)}${defined} has no ${delimiter} at its end, so C_WRITESTR ${effect}.`;
    return context.report({ filter: 'bdos-error', text, address: culpritOf(context), cause: start, isFatal });
  }
}
