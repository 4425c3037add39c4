/** The row of the screen that a line is being edited on, drawn with nothing but characters, spaces and backspaces. */
import type { Routine } from '../../machine/routines';
import { Ascii, TAB_WIDTH, bytesOf } from '../ascii';
import type { Console } from './console';

const CARET = '^'.charCodeAt(0);
const LETTER_OF_CONTROL = 0x40;

export class LineRow {
  /** Where the row's text begins: after the prompt, or at the left edge once the line has gone on below. */
  private start: number;
  /** Just past the last column that may have something in it. */
  private end: number;
  private readonly width: number;

  constructor(
    private readonly console: Console,
    width: number,
  ) {
    this.start = this.end = console.column;
    this.width = Math.max(width, 1);
  }

  get isAtStart(): boolean {
    return this.console.column <= this.start;
  }

  get isFull(): boolean {
    return this.console.column >= this.width;
  }

  hasRoomFor(byte: number): boolean {
    const { column } = this.console;
    return column + cellsOf(byte, column).length < this.width;
  }

  columnAfter(text: readonly number[]): number {
    return text.reduce((column, byte) => column + cellsOf(byte, column).length, this.start);
  }

  /** Notes that there is nothing to the right of the cursor. */
  markEnd(): void {
    this.end = this.console.column;
  }

  /** Draws as much of a character as fits. */
  *show(byte: number): Routine {
    for (const cell of cellsOf(byte, this.console.column)) if (!this.isFull) yield* this.console.echo(cell);
    this.end = Math.max(this.end, this.console.column);
  }

  /** Draws what follows the cursor, blanks what was there before, and comes back. */
  *showRest(text: readonly number[]): Routine {
    const { column } = this.console;
    for (const byte of text) yield* this.show(byte);
    const textEnd = this.console.column;
    yield* this.padTo(this.end);
    this.end = textEnd;
    yield* this.backTo(column);
  }

  backTo(column: number): Routine {
    return this.repeat('\b', this.console.column - column);
  }

  eraseTo(column: number): Routine {
    return this.repeat('\b \b', this.console.column - column);
  }

  /** Blanks the rest of the row, and goes on at the left of the next. */
  *next(): Routine {
    yield* this.padTo(this.end);
    yield* this.repeat('\r\n', 1);
    this.start = 0;
  }

  /** Marks the row as abandoned, and starts another under it. */
  *abandon(): Routine {
    yield* this.repeat('#\r\n', 1);
    yield* this.padTo(this.start);
    this.markEnd();
  }

  private padTo(column: number): Routine {
    return this.repeat(' ', column - this.console.column);
  }

  private *repeat(text: string, times: number): Routine {
    for (const byte of bytesOf(text.repeat(Math.max(times, 0)))) yield* this.console.echo(byte);
  }
}

function cellsOf(byte: number, column: number): number[] {
  if (byte === Ascii.Tab) return new Array<number>(TAB_WIDTH - (column % TAB_WIDTH)).fill(Ascii.Space);
  return byte < Ascii.Space ? [CARET, byte + LETTER_OF_CONTROL] : [byte];
}
