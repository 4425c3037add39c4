/** The editing keys of C_READSTR. */
import type { Routine } from '../../machine/routines';
import { Ascii } from '../ascii';
import { ConsoleMode, ScbField } from '../scb';
import type { System } from '../system';
import { LineRow } from './line-row';

export interface LineMemory {
  recall(): Iterable<number>;
  remember(text: readonly number[]): void;
}

const CONTROL = 0x1f;
const ctrl = (letter: string) => letter.charCodeAt(0) & CONTROL;

export class LineEditor {
  private text: number[] = [];
  private cursor = 0;
  /** The first character on the cursor's row. A teletype cannot go back up, so the cursor stops here. */
  private rowStart = 0;
  private readonly row: LineRow;

  constructor(
    private readonly system: System,
    private readonly capacity: number,
    private readonly previous: LineMemory,
  ) {
    this.row = new LineRow(system.console, system.scb.byte(ScbField.ConsoleWidth));
  }

  begin(): Routine {
    return this.wrap();
  }

  *press(key: number): Routine {
    const { console, scb } = this.system;
    if (this.isAtEnd) this.row.markEnd();
    switch (key) {
      case ctrl('A'):
        return yield* this.moveLeftTo(this.cursor - 1);
      case ctrl('B'):
        return yield* this.cursor > this.rowStart ? this.moveLeftTo(this.rowStart) : this.moveToEnd();
      case ctrl('C'):
        return yield* this.cursor > 0 || console.hasMode(ConsoleMode.NoCtrlC) ? this.insert(key) : this.abort();
      case ctrl('E'):
        return yield* this.breakRow();
      case ctrl('F'):
        return yield* this.moveRight();
      case ctrl('G'):
        return yield* this.deleteRight();
      case ctrl('H'):
        return yield* this.deleteLeft(scb.byte(ScbField.BackspaceEchoes) !== 0);
      case ctrl('K'):
        return yield* this.deleteAllRight();
      case ctrl('P'):
        return yield* console.togglePrinterEcho();
      case ctrl('R'):
        return yield* this.startOver(this.text.slice(0, this.cursor));
      case ctrl('U'):
        this.previous.remember(this.text.slice(0, this.cursor));
        return yield* this.startOver([]);
      case ctrl('W'):
        return yield* this.text.length > 0 ? this.moveToEnd() : this.recall();
      case ctrl('X'):
        return yield* this.deleteAllLeft();
      case Ascii.Rubout:
        return yield* this.deleteLeft(scb.byte(ScbField.RuboutErases) === 0);
      default:
        return yield* this.insert(key);
    }
  }

  *finish(): Routine<readonly number[]> {
    this.previous.remember(this.text);
    yield* this.system.console.echo(Ascii.Cr);
    return this.text;
  }

  private get isAtEnd(): boolean {
    return this.cursor === this.text.length;
  }

  /** Where the cursor belongs on the screen. */
  private get cursorColumn(): number {
    return this.row.columnAfter(this.text.slice(this.rowStart, this.cursor));
  }

  private *insert(byte: number): Routine {
    if (this.text.length >= this.capacity) return yield* this.system.console.ringBell();
    this.text.splice(this.cursor++, 0, byte);
    yield* this.row.show(byte);
    yield* this.row.isFull ? this.breakRow() : this.showRest();
  }

  private *abort(): Routine {
    yield* this.insert(Ascii.CtrlC);
    yield* this.system.console.endByCtrlC();
  }

  private *recall(): Routine {
    for (const byte of this.previous.recall()) if (this.text.length < this.capacity) yield* this.insert(byte);
  }

  private *moveLeftTo(cursor: number): Routine {
    this.cursor = Math.max(cursor, this.rowStart);
    yield* this.row.backTo(this.cursorColumn);
  }

  /** The cursor does not follow text that has been pushed off the right edge. */
  private *moveRight(): Routine {
    if (!this.isAtEnd && this.row.hasRoomFor(this.text[this.cursor])) yield* this.row.show(this.text[this.cursor++]);
  }

  private *moveToEnd(): Routine {
    while (!this.isAtEnd) {
      yield* this.row.show(this.text[this.cursor++]);
      if (this.row.isFull) return yield* this.moveLeftTo(this.cursor - 1);
    }
  }

  private *deleteRight(): Routine {
    if (this.isAtEnd) return;
    yield* this.row.show(this.text.splice(this.cursor, 1)[0]);
    yield* this.row.eraseTo(this.cursorColumn);
    yield* this.row.showRest(this.text.slice(this.cursor));
  }

  private *deleteAllRight(): Routine {
    if (this.text.splice(this.cursor).length > 0) yield* this.row.showRest([]);
  }

  /** At the end of the line the character may be echoed, as on paper, instead of erased. */
  private *deleteLeft(echoes: boolean): Routine {
    if (echoes && this.isAtEnd && this.cursor > 0) {
      const [byte] = this.text.splice(--this.cursor);
      this.rowStart = Math.min(this.rowStart, this.cursor);
      yield* this.row.show(byte);
      yield* this.wrap();
    } else if (!this.row.isAtStart) {
      if (this.cursor > this.rowStart) this.text.splice(--this.cursor, 1);
      yield* this.row.eraseTo(this.cursorColumn);
      yield* this.showRest();
    }
  }

  private *deleteAllLeft(): Routine {
    this.text.splice(0, this.cursor);
    this.cursor = this.rowStart = 0;
    yield* this.row.eraseTo(this.cursorColumn);
    yield* this.showRest();
  }

  private *startOver(text: number[]): Routine {
    yield* this.row.abandon();
    this.text = text;
    this.cursor = this.rowStart = 0;
    yield* this.moveToEnd();
  }

  private *wrap(): Routine {
    if (this.row.isFull) yield* this.breakRow();
  }

  private *breakRow(): Routine {
    yield* this.row.next();
    this.rowStart = this.cursor;
    yield* this.showRest();
  }

  private *showRest(): Routine {
    if (!this.isAtEnd) yield* this.row.showRest(this.text.slice(this.cursor));
  }
}
