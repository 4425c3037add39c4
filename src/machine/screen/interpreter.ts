import { ANSI_CODES, runControlSequence } from './ansi-codes';
import type { CodeSet } from './codes';
import type { Display } from './display';
import { EXECUTIVE_CODES } from './executive-codes';
import { SPACE } from './video-ram';

const ESC = 0x1b;
const RUBOUT = 0x7f;
const FIRST_FINAL = 0x40;
/** A sequence that has not ended by now is rubbish, and is dropped. */
const MAX_SEQUENCE = 256;
/** These start an ANSI string, such as a window title, which runs to BEL or ESC. */
const STRING_START = /^[\]P_X]/;

/** ANSI's escapes serve wherever the Executive has none of the same name. */
const BOTH: CodeSet = {
  controls: EXECUTIVE_CODES.controls,
  escapes: { ...ANSI_CODES.escapes, ...EXECUTIVE_CODES.escapes },
};

export interface InterpreterState {
  readonly sequence?: string;
  readonly wrapsLate: boolean;
}

/** Turns console bytes into operations on the display. */
export class Interpreter {
  private readonly codes: CodeSet;
  /** What has come since ESC. */
  private sequence?: string;
  /** Follows the kind of the last escape sequence, since that tells which terminal the program is set up for. */
  private wrapsLate: boolean;

  constructor(
    private readonly display: Display,
    private readonly isAnsi: boolean,
  ) {
    this.codes = isAnsi ? ANSI_CODES : BOTH;
    this.wrapsLate = isAnsi;
  }

  write(byte: number): void {
    const code = byte & 0x7f;
    if (this.sequence !== undefined) this.continueSequence(this.sequence, code);
    else if (code >= SPACE && code !== RUBOUT) this.display.print(code, this.wrapsLate);
    else if (code === ESC) this.sequence = '';
    else if (this.display.cursor.drawsGraphics && !this.isAnsi) this.display.print(code, false);
    else this.control(code);
  }

  save(): InterpreterState {
    return { sequence: this.sequence, wrapsLate: this.wrapsLate };
  }

  restore(state: InterpreterState): void {
    ({ sequence: this.sequence, wrapsLate: this.wrapsLate } = state);
  }

  private control(code: number): void {
    this.codes.controls[String.fromCharCode(code)]?.(this.display);
  }

  private continueSequence(before: string, code: number): void {
    const sequence = before + String.fromCharCode(code);
    this.sequence = sequence.length < MAX_SEQUENCE ? sequence : undefined;
    if (code === ESC) this.sequence = '';
    else if (sequence[0] === '[') this.continueControlSequence(before, code);
    else if (!STRING_START.test(sequence)) this.continueEscape(sequence);
    else if (code < SPACE) this.sequence = undefined;
  }

  private continueControlSequence(before: string, code: number): void {
    if (code < SPACE) {
      this.sequence = before;
      this.control(code);
    } else if (code >= FIRST_FINAL && before !== '') {
      this.sequence = undefined;
      this.wrapsLate = true;
      runControlSequence(this.display, before.slice(1) + String.fromCharCode(code));
    }
  }

  private continueEscape(sequence: string): void {
    const escape = this.codes.escapes[sequence[0]];
    if (escape && sequence.length < escape.length) return;
    this.sequence = undefined;
    if (!this.isAnsi && sequence[0] in EXECUTIVE_CODES.escapes) this.wrapsLate = false;
    escape?.(this.display, ...Array.from(sequence.slice(1), (character) => character.charCodeAt(0)));
  }
}
