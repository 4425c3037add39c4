import { RECORD_SIZE } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import { Ascii, textOf, upperCase } from '../../ascii';
import { RawRequest } from '../../bdos/character-calls';
import { FCB_LENGTH } from '../../bdos/fcb';
import { ErrorCode } from '../../bdos/files/failure';
import { Bdos } from '../../calls';
import { takeCtrlC } from '../../ccp/pager';
import { ConsoleMode, ReturnCode, ScbField } from '../../scb';
import type { System } from '../../system';
import { Transient } from '../../transient';
import { FileError, SCRATCH_SIZE } from './file-calls';
import { Files } from './files';
import { type FileName, type Place, fullName, isPattern, parseName } from './names';
import { Refusal, refuse } from './refusal';

const BUFFER_RECORDS = 64;

/** A transient program with files, questions and a way to report errors. */
export class Utility extends Transient {
  readonly files: Files;
  /** The default drive and the current user. */
  readonly place: Place;

  constructor(system: System, tail = '') {
    super(system, tail);
    this.place = { drive: this.scb.byte(ScbField.Drive), user: this.scb.byte(ScbField.User) };
    this.files = new Files(system, {
      call: (number, de) => this.callForWord(number, de),
      scratch: this.allocate(new Uint8Array(SCRATCH_SIZE)),
      buffer: this.allocate(new Uint8Array(BUFFER_RECORDS * RECORD_SIZE)),
      bufferRecords: BUFFER_RECORDS,
    });
    this.scb.setWord(ScbField.ConsoleMode, ConsoleMode.StatusSeesOnlyCtrlC);
  }

  /** Prints lines, each with its end. */
  say(...lines: string[]): Routine {
    return this.print(lines.map((line) => `${line}\r\n`).join(''));
  }

  /** Runs one step. If it is refused, says why, makes the return code a failure, and gives false. */
  *attempt(step: Routine<unknown>): Routine<boolean> {
    try {
      yield* step;
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      yield* this.startLine();
      yield* this.say(`ERROR: ${error.message}`);
      this.scb.setWord(ScbField.ReturnCode, ReturnCode.FirstFailure);
      return false;
    }
  }

  /** Reads a line as it is typed, and leaves the cursor on the next. */
  *ask(prompt: string): Routine<string> {
    yield* this.print(prompt);
    const line = yield* this.readLine();
    yield* this.say('');
    return line;
  }

  /** The command tail, or if there is none, the answer to `prompt`. */
  *tailOr(prompt: string): Routine<string> {
    return this.tail.trim() || upperCase(yield* this.ask(prompt)).trim();
  }

  /** Reads one key, and leaves the cursor after it. */
  *confirm(question: string): Routine<boolean> {
    yield* this.print(question);
    const key = yield* this.call(Bdos.C_READ);
    if (key === Ascii.CtrlC) yield* this.system.console.endByCtrlC();
    return upperCase(textOf([key])) === 'Y';
  }

  /** `confirm`, leaving the cursor on the next line. */
  *confirmLine(question: string): Routine<boolean> {
    const agrees = yield* this.confirm(question);
    yield* this.say('');
    return agrees;
  }

  *stopOnCtrlC(): Routine {
    if (yield* takeCtrlC(this)) yield* this.system.console.endByCtrlC();
  }

  /** Acts on a file, and once more with a password from the keyboard if it turns out to need one. */
  *withPassword<File extends FileName, T>(file: File, act: (file: File) => Routine<T>): Routine<T> {
    try {
      return yield* act(file);
    } catch (error) {
      if (!(error instanceof FileError && error.code === ErrorCode.Password)) throw error;
    }
    yield* this.startLine();
    return yield* act({ ...file, password: yield* this.askSecretly(`Password for ${fullName(file)}? `) });
  }

  /** A name that may have wildcards. */
  pattern(text: string | undefined): FileName {
    const file = parseName(text ?? '', this.place);
    return file.name ? file : refuse('A file name is missing.');
  }

  /** The name of one file, with `type` unless it has another. */
  fileName(text: string | undefined, type = ''): FileName {
    const file = this.pattern(text);
    if (isPattern(file)) refuse(`${text} must name one file, with no * or ?.`);
    return { ...file, type: file.type || type };
  }

  /** Stands for a whole drive in a call or a message. */
  driveAsName(drive: number): FileName {
    return parseName('', { ...this.place, drive });
  }

  /** Calls a BIOS entry through S_BIOS, and gives HL. */
  *callBios(number: number, bc = 0, de = 0): Routine<number> {
    const block = this.files.port.scratch;
    this.memory.pokeBytes(block, [number, 0, bc, bc >> 8, de, de >> 8, 0, 0]);
    yield* this.call(Bdos.S_BIOS, block);
    return this.system.machine.cpu.hl;
  }

  private *startLine(): Routine {
    if (this.system.console.column > 0) yield* this.say('');
  }

  private *askSecretly(prompt: string): Routine<string> {
    yield* this.print(prompt);
    let text = '';
    for (let key; (key = yield* this.call(Bdos.C_RAWIO, RawRequest.Wait)) !== Ascii.Cr && key !== Ascii.Lf;) {
      if (key === Ascii.CtrlC) yield* this.system.console.endByCtrlC();
      text = key === Ascii.Backspace || key === Ascii.Rubout ? text.slice(0, -1) : text + textOf([key]);
    }
    yield* this.say('');
    return upperCase(text).slice(0, FCB_LENGTH.password);
  }

  private *callForWord(number: number, de: number): Routine<number> {
    return (yield* this.call(number, de)) | (this.extendedError << 8);
  }
}
