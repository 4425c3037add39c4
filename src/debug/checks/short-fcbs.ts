import { ByteRole } from '../../asm/debug-info';
import { FCB, FCB_LENGTH } from '../../cpm/bdos/fcb';
import { Bdos, bdosCall } from '../../cpm/calls';
import { Scb, ScbField } from '../../cpm/scb';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { isAsBuilt } from '../programs/image';
import { byteName, bytes, culpritOf, placeOf } from './places';

const { sequential, random } = FCB_LENGTH;
/** How much of its FCB each call uses. */
const LENGTHS: Partial<Record<number, number>> = {
  ...{ [Bdos.F_OPEN]: sequential, [Bdos.F_MAKE]: sequential, [Bdos.F_READ]: sequential, [Bdos.F_WRITE]: sequential },
  ...{ [Bdos.F_SIZE]: random, [Bdos.F_RANDREC]: random },
  ...{ [Bdos.F_READRAND]: random, [Bdos.F_WRITERAND]: random, [Bdos.F_WRITEZF]: random },
};
/** Enough of a message to tell it from a field of the FCB. */
const WORDS = /[a-z]{2}[ -~]/i;
const WORDS_WITHIN = 16;
/** Perhaps a drive, and eight characters with no lower case. */
const PADDED_NAME = /^[\0-\x10]?[!-`][ -`]{7}/;

/** Reports an FCB whose fields, which the BDOS writes, lie on a message, on code or on the DMA buffer. */
export class ShortFcbs extends BaseMonitor {
  constructor(context: MonitorContext) {
    super(context);
    this.beforeBdosCall(() => this.calls());
  }

  private calls(): boolean {
    const { context, programs } = this;
    const { cpu, memory } = this.machine;
    const { c, de: fcb } = cpu;
    const length = LENGTHS[c];
    if (!length) return false;
    const call = bdosCall(c);
    const finding = (next: number, what: string) => ({
      filter: 'bdos-error',
      text: `${call?.name} needs an FCB of ${length} bytes, but the one at ${byteName(context, fcb)} has only ${bytes(next - fcb)} before ${what}.`,
      address: culpritOf(context),
      cause: fcb,
    });
    if (call?.dma) {
      const dma = new Scb(memory.visible).word(ScbField.Dma);
      const overlaps = dma > fcb && dma < fcb + length && programs.sourceAt(culpritOf(context)) !== undefined;
      return overlaps && context.report(finding(dma, `the DMA buffer at ${byteName(context, dma)}`));
    }
    if (programs.statementAt(fcb)?.role === ByteRole.Code) return false;
    for (let at = fcb + FCB.ex; at < fcb + length; at++) {
      const { statement, shift = 0 } = programs.locate(at) ?? {};
      if (statement?.address !== at - shift || !isAsBuilt(context, at)) continue;
      if (statement.role === ByteRole.Code) {
        context.reportIfRun({ ...finding(at, `the code at ${placeOf(context, at)}`), isFatal: true }, at, fcb + length);
        return false;
      }
      if (this.isMessage(at, at - fcb, statement.size))
        return context.report(finding(at, `the text at ${placeOf(context, at)}, which the BDOS will write over`));
    }
    return false;
  }

  /** F_RENAME's new name has its place in an FCB. */
  private isMessage(address: number, offset: number, size: number): boolean {
    const text = String.fromCharCode(...this.machine.memory.peekBytes(address, Math.min(size, WORDS_WITHIN)));
    const isNewName =
      (offset === FCB.blocks || offset === FCB.newName) && PADDED_NAME.test(text) && !text.endsWith('$');
    return this.programs.labelAt(address)?.offset === 0 && WORDS.test(text) && !isNewName;
  }
}
