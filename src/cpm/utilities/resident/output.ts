/** Console or printer output to a file, for PUT. It takes what reaches the BIOS, so it misses nothing. */
import { RECORD_SIZE } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import { Ascii } from '../../ascii';
import { FCB_LENGTH } from '../../bdos/fcb';
import { Bdos } from '../../calls';
import type { FileCalls } from '../support/file-calls';
import { type Answer, Stage } from './module';
import { Redirection, Trait, caretForm } from './redirection';

const UNFILTERED = [Ascii.Cr, Ascii.Lf, Ascii.Tab];
/** After one of these, an open file would have lost its newest blocks. */
const RESETS = [Bdos.DRV_ALLRESET, Bdos.DRV_RESET, Bdos.DRV_FREEBLOCKS];

export class OutputRedirection extends Redirection {
  *finish(): Routine {
    yield* this.store(true);
    this.retire();
  }

  /** Whenever a line is read the file is complete, since the machine may be switched off there. */
  protected *redirect(number: number): Answer {
    if (RESETS.includes(number) || number === Bdos.C_READSTR) yield* this.store(true);
    return undefined;
  }

  protected override *onBiosCall(_entry: number, byte: number): Answer {
    if (!this.isOn) return undefined;
    if (this.has(Trait.Filter) && byte < Ascii.Space && !UNFILTERED.includes(byte)) {
      for (const shown of caretForm(byte)) yield* this.append(shown);
    } else if (byte !== Ascii.Cr || !this.has(Trait.AfterCr)) {
      yield* this.append(byte);
    }
    // The echo of Return, and then the program's own CR LF, make one line end.
    this.set(Trait.AfterCr, byte === Ascii.Cr && !this.has(Trait.Printer));
    return this.has(Trait.Echo) ? undefined : 0;
  }

  private *append(byte: number): Routine {
    this.memory.poke(this.record + (this.position % RECORD_SIZE), byte);
    if (++this.position % RECORD_SIZE === 0) yield* this.store(this.system.atPrompt);
  }

  /** Writes the record that has the latest byte. */
  private *store(closes: boolean): Routine {
    if (this.position === 0 || this.stage === Stage.Done) return;
    if (!(yield* this.useFile((calls) => this.write(calls, closes)))) this.retire();
  }

  private *write(calls: FileCalls, closes: boolean): Routine {
    const { file, memory, position } = this;
    const used = position % RECORD_SIZE;
    if (used > 0) memory.pokeBytes(this.record + used, new Uint8Array(RECORD_SIZE - used).fill(Ascii.EndOfFile));
    // Between calls, the open FCB stays where the last one left it.
    const fcb = memory.peekBytes(this.scratch, FCB_LENGTH.random);
    const open = this.has(Trait.Open) ? { file, fcb } : yield* calls.open(file);
    let isWritten = false;
    try {
      yield* calls.writeRecords(open, Math.ceil(position / RECORD_SIZE) - 1, 1);
      isWritten = true;
    } finally {
      if (closes || !isWritten) yield* calls.close(open);
    }
    this.set(Trait.Open, !closes);
    if (closes) yield* calls.setAttributes(file, 0, used);
  }
}
