/** The file of SUBMIT or GET, read a byte at a time with one byte of look-ahead. */
import { RECORD_SIZE } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import { Ascii, textOf } from '../../ascii';
import { Redirection, Trait } from './redirection';

/** A program may be given a Ctrl-Z, so SUBMIT's temporary file ends with this instead. */
export const END_OF_SUBMIT = 0xff;
export const PROGRAM_INPUT = '<';
const UTF8_MARK = '\xef\xbb\xbf';

export abstract class InputFile extends Redirection {
  private get endMark(): number {
    return this.has(Trait.Submit) ? END_OF_SUBMIT : Ascii.EndOfFile;
  }

  private get next(): number {
    return this.memory.peek(this.record + (this.position % RECORD_SIZE));
  }

  protected get isSpent(): boolean {
    return this.next === this.endMark;
  }

  /** In a SUBMIT file, whether the next byte is for a program and not for the CCP. */
  protected get atProgramInput(): boolean {
    return !this.isSpent && (this.has(Trait.InLine) || this.next === PROGRAM_INPUT.charCodeAt(0));
  }

  protected *rewind(): Routine {
    yield* this.loadRecord();
    if (textOf(this.memory.peekBytes(this.record, UTF8_MARK.length)) === UTF8_MARK) this.position = UTF8_MARK.length;
  }

  /** The end of a line comes as one CR. GET's file may have come from the host, with LF alone. */
  protected *take(): Routine<number> {
    const isSubmit = this.has(Trait.Submit);
    if (isSubmit && this.atProgramInput && !this.has(Trait.InLine)) yield* this.advance();
    const byte = yield* this.advance();
    const endsLine = byte === Ascii.Cr && this.next === Ascii.Lf;
    if (endsLine) yield* this.advance();
    this.set(Trait.InLine, !endsLine);
    return byte === Ascii.Lf && !isSubmit ? Ascii.Cr : byte;
  }

  private *advance(): Routine<number> {
    const byte = this.next;
    if (++this.position % RECORD_SIZE === 0) yield* this.loadRecord();
    return byte;
  }

  /** The file is opened anew each time, since programs reset drives. */
  private *loadRecord(): Routine {
    const { file, position } = this;
    let count = 0;
    yield* this.useFile(function* (calls) {
      count = yield* calls.readRecords(yield* calls.open(file), position / RECORD_SIZE);
    });
    if (count === 0) this.memory.poke(this.record, this.endMark);
  }
}
