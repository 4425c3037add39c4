/**
 * Keeps an ANSI terminal looking like video RAM, by comparing the two and sending the difference. Nothing that the guest
 * wrote is passed on, so the terminal gets only text, styles and cursor moves.
 *
 * Every move is relative, and new lines are reached with LF. So the display starts wherever the terminal's cursor was,
 * and lines that scroll off go to the terminal's scrollback. Rows are the display's throughout.
 */
import { BLANK, GLYPH, glyphOf, readRow, renditionOf } from './cell';
import type { Display } from './display';
import { COLUMNS, ROWS } from './video-ram';

const CSI = '\x1b[';

export class Renderer {
  columns = COLUMNS;
  rows = ROWS;
  /** A narrow terminal wraps plain output by itself. A full-screen picture is cut off instead, to keep its shape. */
  clips = false;
  text = '';

  private readonly shown = new Int32Array(ROWS * COLUMNS).fill(BLANK);
  private readonly wanted = new Int32Array(COLUMNS);
  private row = 0;
  private column = 0;
  private style = 0;
  private showsCursor = true;
  /** The first and last rows that the terminal's cursor can reach without scrolling. Either may be above row 0. */
  private top = 0;
  private bottom = 0;

  constructor(private readonly display: Display) {}

  /** Call before the top row scrolls off. */
  scroll(): void {
    if (this.top <= 0) this.paint(0);
    this.shown.copyWithin(0, COLUMNS).fill(BLANK, -COLUMNS);
    this.row--;
    this.top--;
    this.bottom--;
  }

  update(): void {
    const { cursor, column, modes } = this.display;
    if (cursor.row < this.top || (this.clips && this.top > 0 && this.rows >= ROWS)) this.redraw();
    const last = Math.min(ROWS - 1, cursor.row + this.rows - 1);
    for (let row = Math.max(this.top, 0); row <= Math.max(last, this.bottom); row++) this.paint(row);
    this.moveTo(cursor.row, this.clips ? Math.min(column, this.columns - 1) : column);
    this.setStyle(0);
    this.showCursor(modes.showsCursor);
  }

  resize(columns: number, rows: number): void {
    const changed = columns !== this.columns || rows !== this.rows;
    [this.columns, this.rows] = [columns, rows];
    this.top = Math.min(this.row, Math.max(this.top, this.bottom - rows + 1));
    if (changed && this.clips) this.redraw();
  }

  /** Leaves the terminal's cursor at the start of a free line, in its usual state. The display goes on from there. */
  release(): void {
    let last = ROWS - 1;
    while (last >= 0 && this.shownRow(last).every((cell) => cell === BLANK)) last--;
    this.moveTo(Math.max(last + 1, this.row), 0);
    this.showCursor(true);
    this.startAt(this.display.cursor.row);
  }

  /** Starts again at the top of what can be reached, with as many rows above the cursor as fit. */
  private redraw(): void {
    this.moveTo(Math.min(this.row, Math.max(this.top, 0)), 0);
    this.setStyle(0);
    this.text += `${CSI}J`;
    this.startAt(Math.max(0, this.display.cursor.row - this.rows + 1));
  }

  private startAt(row: number): void {
    this.row = this.top = this.bottom = row;
    this.shown.fill(BLANK);
  }

  private shownRow(row: number): Int32Array {
    return this.shown.subarray(row * COLUMNS, (row + 1) * COLUMNS);
  }

  private paint(row: number): void {
    const { wanted } = this;
    const shown = this.shownRow(row);
    readRow(this.display.video, row, wanted);
    if (this.clips) wanted.fill(BLANK, this.columns);
    let start = 0;
    while (start < COLUMNS && wanted[start] === shown[start]) start++;
    if (start === COLUMNS) return;
    let end = COLUMNS;
    while (wanted[end - 1] === shown[end - 1]) end--;
    let textEnd = COLUMNS;
    while (textEnd > start && wanted[textEnd - 1] === BLANK) textEnd--;

    this.moveTo(row, start);
    this.write(wanted, Math.min(end, textEnd));
    if (textEnd < end) {
      this.setStyle(0);
      this.text += `${CSI}K`;
    }
    shown.set(wanted);
  }

  /** Writes a row's cells from the terminal's cursor up to `end`. */
  private write(cells: Int32Array, end: number): void {
    for (; this.column < end; this.column++) {
      this.setStyle(cells[this.column] & ~GLYPH);
      this.text += glyphOf(cells[this.column]);
    }
  }

  private moveTo(row: number, column: number): void {
    // In its last column, a terminal's cursor is one short of where the count says.
    const isAtEdge = this.column === this.columns;
    if (row === this.row && column < this.column && column > 0 && !isAtEdge) {
      this.text += `${CSI}${this.column - column}D`;
      this.column = column;
    }
    if (this.column > 0 && (row !== this.row || column < this.column)) {
      this.text += '\r';
      this.column = 0;
    }
    if (row < this.row) this.text += `${CSI}${this.row - row}A`;
    if (row > this.row) {
      this.setStyle(0);
      this.text += '\n'.repeat(row - this.row);
    }
    this.row = row;
    this.bottom = Math.max(this.bottom, row);
    this.top = Math.max(this.top, this.bottom - this.rows + 1);
    // Going right by writing what is there already keeps plain output plain.
    if (column > this.column) this.write(this.shownRow(row), column);
  }

  private setStyle(style: number): void {
    if (style !== this.style) this.text += renditionOf(style);
    this.style = style;
  }

  private showCursor(shows: boolean): void {
    if (shows !== this.showsCursor) this.text += `${CSI}?25${shows ? 'h' : 'l'}`;
    this.showsCursor = shows;
  }
}
