import { COLUMNS, NORMAL, REVERSE, ROWS, ROW_STRIDE, type VideoRam } from './video-ram';

/** What the display does that video RAM does not show. */
export interface DisplayListener {
  /** Comes before the top line scrolls off. */
  scrolling(): void;
  /** The program has done something that only makes sense on a whole screen. */
  noteFullScreenUse(): void;
  bell(): void;
  answer(text: string): void;
}

const TAB_WIDTH = 8;
const FIRST_GRAPHIC = 0x60;

/** How characters are drawn, and where. */
export class Cursor {
  row = 0;
  /** `COLUMNS` while an ANSI terminal's wrap waits for the next character. */
  column = 0;
  attribute: number = NORMAL;
  isReverse = false;
  tint = 0;
  /** Codes from 60h up draw the glyphs below 20h. */
  drawsGraphics = false;
}

export class Modes {
  showsCursor = true;
  wraps = true;
  /** The rows that scroll. `bottom` is the one after the last. */
  top = 0;
  bottom = ROWS;
  tabStops: readonly number[] = Array.from({ length: COLUMNS / TAB_WIDTH }, (_, stop) => stop * TAB_WIDTH);
  savedCursor: Readonly<Cursor> = new Cursor();
}

/** The operations of a terminal, on video RAM. Both sets of control codes come down to these. */
export class Display {
  cursor = new Cursor();
  modes = new Modes();

  constructor(
    readonly video: VideoRam,
    readonly listener: DisplayListener,
  ) {
    video.erase(0, ROWS * ROW_STRIDE);
  }

  get column(): number {
    return Math.min(this.cursor.column, COLUMNS - 1);
  }

  private get lineStart(): number {
    return this.cursor.row * ROW_STRIDE;
  }

  /** The Executive wraps as soon as the last column is filled; an ANSI terminal waits for the next character. */
  print(code: number, wrapsLate: boolean): void {
    const { cursor, modes } = this;
    if (cursor.column === COLUMNS && modes.wraps) this.newLine();
    const glyph = cursor.drawsGraphics && code >= FIRST_GRAPHIC ? code - FIRST_GRAPHIC : code;
    const { column } = this;
    this.video.put(this.lineStart + column, cursor.isReverse ? glyph | REVERSE : glyph, cursor.attribute, cursor.tint);
    cursor.column = column + 1;
    if (cursor.column === COLUMNS && modes.wraps && !wrapsLate) this.newLine();
  }

  setAttribute(bits: number, on: boolean): void {
    this.cursor.attribute = on ? this.cursor.attribute | bits : this.cursor.attribute & ~bits;
  }

  moveTo(row: number, column: number): void {
    this.listener.noteFullScreenUse();
    this.cursor.row = Math.max(0, Math.min(row, ROWS - 1));
    this.moveToColumn(column);
  }

  moveToColumn(column: number): void {
    this.cursor.column = Math.max(0, Math.min(column, COLUMNS - 1));
  }

  tab(): void {
    this.moveToColumn(Math.min(...this.modes.tabStops.filter((stop) => stop > this.column)));
  }

  setTabStop(on: boolean): void {
    const others = this.modes.tabStops.filter((stop) => stop !== this.column);
    this.modes.tabStops = on ? [...others, this.column] : others;
  }

  newLine(): void {
    this.cursor.column = 0;
    this.lineFeed();
  }

  lineFeed(): void {
    const { cursor, modes } = this;
    cursor.column = this.column;
    if (cursor.row === modes.bottom - 1) this.scroll(-1);
    else if (cursor.row < ROWS - 1) cursor.row++;
  }

  reverseLineFeed(): void {
    if (this.cursor.row === this.modes.top) this.scroll(1);
    else this.moveTo(this.cursor.row - 1, this.column);
  }

  /** Moves the rows that scroll up (negative) or down. */
  scroll(lines: number): void {
    const { top, bottom } = this.modes;
    if (lines === -1 && bottom - top === ROWS) this.listener.scrolling();
    else this.listener.noteFullScreenUse();
    this.video.shift(top * ROW_STRIDE, bottom * ROW_STRIDE, lines * ROW_STRIDE);
  }

  /** Inserts lines at the cursor, or deletes them if the count is negative. */
  insertLines(count: number): void {
    const { top, bottom } = this.modes;
    if (this.cursor.row < top || this.cursor.row >= bottom) return;
    this.listener.noteFullScreenUse();
    this.video.shift(this.lineStart, bottom * ROW_STRIDE, count * ROW_STRIDE);
  }

  /** Inserts blanks at the cursor, or deletes characters if the count is negative. */
  insertCharacters(count: number): void {
    this.video.shift(this.lineStart + this.column, this.lineStart + COLUMNS, count);
  }

  eraseColumns(start: number, end = COLUMNS): void {
    this.video.erase(this.lineStart + start, this.lineStart + Math.min(end, COLUMNS));
  }

  eraseRows(start: number, end = ROWS): void {
    this.video.erase(start * ROW_STRIDE, end * ROW_STRIDE);
  }

  eraseToEnd(): void {
    this.eraseColumns(this.column);
    this.eraseRows(this.cursor.row + 1);
  }

  clear(): void {
    this.eraseRows(0);
    this.moveTo(0, 0);
  }

  saveCursor(): void {
    this.modes.savedCursor = { ...this.cursor };
  }

  restoreCursor(): void {
    Object.assign(this.cursor, this.modes.savedCursor);
    this.listener.noteFullScreenUse();
  }

  reset(): void {
    this.cursor = new Cursor();
    this.modes = new Modes();
    this.clear();
  }
}
