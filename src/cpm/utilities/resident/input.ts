/** Console input from a file, for SUBMIT and GET. */
import type { Routine } from '../../../machine/routines';
import { Ascii, bytesOf } from '../../ascii';
import { RawRequest } from '../../bdos/character-calls';
import { LineBuffer } from '../../bdos/line-input';
import { Bdos, Bios } from '../../calls';
import { CcpFlag, ConsoleMode, ReturnCode, ScbField } from '../../scb';
import type { System } from '../../system';
import type { FileName } from '../support/names';
import { InputFile } from './input-file';
import type { Answer } from './module';
import { Trait, caretForm } from './redirection';

export const INPUT_ENTRIES = [Bios.CONST, Bios.CONIN, Bios.CONOUT];

/** The bits of the console mode that say what status calls report. */
enum StatusMode {
  Conditional = 0x000,
  NeverReady = 0x100,
  AlwaysReady = 0x200,
  NotRedirected = 0x300,
}

const READY = 0xff;
const NO_PAGING = 0xff;
const ECHOED_CONTROLS = [Ascii.Cr, Ascii.Lf, Ascii.Tab, Ascii.Backspace];

export class InputRedirection extends InputFile {
  /** `all` gives every input module that has not finished. */
  constructor(
    system: System,
    base: number,
    private readonly all: () => InputRedirection[],
  ) {
    super(system, base);
  }

  private get statusMode(): StatusMode {
    return this.system.scb.word(ScbField.ConsoleMode) & StatusMode.NotRedirected;
  }

  private get hasProgramInput(): boolean {
    if (!this.isOn || this.system.atPrompt || this.statusMode === StatusMode.NotRedirected) return false;
    return !this.isCalledFromAbove && (!this.has(Trait.Submit) || this.atProgramInput);
  }

  *start(file: FileName, traits: number): Routine {
    this.assign(file, traits);
    this.tellCcp();
    yield* this.rewind();
    yield* this.finishIfSpent();
  }

  *finish(): Routine {
    this.retire();
    this.tellCcp();
    if (this.has(Trait.Submit)) yield* this.useFile((calls) => calls.erase(this.file));
  }

  protected *redirect(number: number, de: number): Answer {
    const { console, atPrompt } = this.system;
    const request = number === Bdos.C_RAWIO ? de & 0xff : undefined;
    const asksForStatus = number === Bdos.C_STAT || request === RawRequest.Status || request === RawRequest.Poll;
    if (!asksForStatus) this.set(Trait.AskedForStatus, false);
    if (number === Bdos.C_READSTR && atPrompt) return yield* this.giveCommand(de);
    if (!this.hasProgramInput) return undefined;

    if (number === Bdos.C_READSTR) return yield* this.giveLine(de);
    if (number === Bdos.C_READ) return yield* this.giveKey(true);
    if (number === Bdos.C_STAT) return console.hasMode(ConsoleMode.StatusSeesOnlyCtrlC) ? undefined : this.status(1);
    if (request === RawRequest.Status) return this.status(READY);
    if (request === RawRequest.Poll) return this.reportsReady() ? yield* this.giveKey() : 0;
    return request === RawRequest.Wait ? yield* this.giveKey() : undefined;
  }

  protected override *onBiosCall(entry: number): Answer {
    if (entry === Bios.CONOUT) {
      this.set(Trait.AskedForStatus, false);
      return undefined;
    }
    if (!this.hasProgramInput) return undefined;
    if (entry === Bios.CONIN) return yield* this.giveKey();
    return this.status(READY);
  }

  /** A Ctrl-C in the file may have cut `giveLine` short. */
  protected override *onWarmStart(): Routine {
    yield* this.isSpent ? this.finish() : super.onWarmStart();
  }

  /** Unless the program has chosen a mode, SUBMIT lets it see the keyboard, so that a check for Ctrl-C eats no input. */
  private status(ready: number): number | undefined {
    const showsKeyboard = this.has(Trait.Submit) && this.statusMode === StatusMode.Conditional;
    this.set(Trait.ShownKeyboard, showsKeyboard);
    if (showsKeyboard) return undefined;
    return this.reportsReady() ? ready : 0;
  }

  /** A program that asks twice running is waiting for a key. One that asks now and then only wonders whether to stop. */
  private reportsReady(): boolean {
    if (this.statusMode !== StatusMode.Conditional) return this.statusMode === StatusMode.AlwaysReady;
    const askedBefore = this.has(Trait.AskedForStatus);
    this.set(Trait.AskedForStatus);
    return askedBefore;
  }

  private *giveKey(echoes = false): Answer {
    const { console, devices } = this.system;
    const wasShownKeyboard = this.has(Trait.ShownKeyboard);
    this.set(Trait.ShownKeyboard, false);
    // The program wants the key that it has just been told of.
    if (wasShownKeyboard && (console.heldKey.value !== undefined || devices.hasInput(ScbField.ConsoleIn)))
      return undefined;
    const key = yield* this.take();
    this.set(Trait.AskedForStatus, false);
    if (echoes && (key >= Ascii.Space || ECHOED_CONTROLS.includes(key))) yield* this.echo([key]);
    yield* this.finishIfSpent();
    return key;
  }

  private *giveCommand(de: number): Answer {
    const { scb, bdos, console } = this.system;
    // Commands after a `!` wait in an RSX. One that is newer than this module has the rest of a line of this file.
    const waiting = scb.word(ScbField.InputText);
    if (waiting !== 0 && waiting < this.base) return undefined;
    if ((yield* bdos.call(Bdos.C_STAT)) && console.heldKey.value === Ascii.CtrlC) {
      for (const input of this.all()) yield* input.finish();
      return undefined;
    }
    scb.setByte(ScbField.PageMode, NO_PAGING);
    if (this.has(Trait.Submit) && this.atProgramInput) {
      while (this.atProgramInput) yield* this.take();
      yield* this.echo(bytesOf('WARNING: PROGRAM INPUT IGNORED\r\n'));
    }
    return yield* this.giveLine(de);
  }

  /** No character edits the line, and one that fills the buffer ends it. */
  private *giveLine(de: number): Answer {
    const { scb, console } = this.system;
    const buffer = de || scb.word(ScbField.Dma);
    const capacity = Math.max(this.memory.read(buffer + LineBuffer.Capacity), 1);
    const line = [];
    while (!this.isSpent && line.length < capacity) {
      const byte = yield* this.take();
      if (byte === Ascii.Cr || byte === Ascii.Lf) break;
      yield* this.echo(byte < Ascii.Space && byte !== Ascii.Tab ? caretForm(byte) : [byte]);
      if (byte === Ascii.CtrlC && line.length === 0 && !console.hasMode(ConsoleMode.NoCtrlC)) {
        yield* console.endProgram(ReturnCode.CtrlC);
      }
      line.push(byte);
    }
    yield* this.echo([Ascii.Cr]);
    this.memory.writeBytes(buffer + LineBuffer.Count, [line.length, ...line]);
    // Commands that were waiting before this file began stay where they are.
    scb.setWord(ScbField.InputTextEnd, scb.word(ScbField.InputText));
    scb.setWord(ScbField.InputText, 0);
    yield* this.finishIfSpent();
    return 0;
  }

  private *echo(bytes: Iterable<number>): Routine {
    if (this.has(Trait.Echo)) for (const byte of bytes) yield* this.system.console.echo(byte);
  }

  private *finishIfSpent(): Routine {
    if (this.isSpent) yield* this.finish();
  }

  private tellCcp(): void {
    const isRedirected = this.all().some((input) => input.has(Trait.System));
    this.system.scb.setBits(ScbField.CcpFlags, CcpFlag.InputRedirected, isRedirected);
  }
}
