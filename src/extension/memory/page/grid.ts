import { byId } from './dom';
import { type Picture, ROW, SIZE } from './picture';
import { cellId, drawRow, headings, type Marks } from './rows';

const WHEEL_PIXELS_PER_ROW = 30;

export interface GridListener {
  classesAt(address: number): string[];
  write(address: number, value: number): void;
  /** The cursor or the rows have moved. */
  drawn(): void;
}

const within = (address: number) => Math.min(Math.max(address, 0), SIZE - 1);
const rowOf = (address: number) => address - (address % ROW);

/** The rows that fit, with a cursor and a selection. It does its own scrolling, since rows with labels are taller. */
export class Grid implements Marks {
  readonly element = byId('grid');
  cursor = 0;
  /** The addresses of the rows that are wholly in sight. */
  top = 0;
  end = 0;
  picture?: Picture;
  private anchor = 0;
  /** The first digit of a byte that is being typed. */
  private digit?: string;
  private wheel = 0;

  constructor(private readonly listener: GridListener) {
    const { element } = this;
    byId('columns').append(...headings());
    element.addEventListener('keydown', (event) => this.press(event) && event.preventDefault());
    element.addEventListener('pointerdown', (event) => this.point(event, event.shiftKey));
    element.addEventListener('pointerover', (event) => this.hover(event));
    element.addEventListener('wheel', (event) => this.turn(event), { passive: true });
    new ResizeObserver(() => this.draw(this.cursor >= this.top && this.cursor < this.end)).observe(element);
  }

  get selection(): { address: number; length: number } {
    return { address: Math.min(this.anchor, this.cursor), length: Math.abs(this.anchor - this.cursor) + 1 };
  }

  /** An address that is out of sight comes near the top, with what follows it. */
  goTo(address: number): void {
    if (address < this.top || address >= this.end) this.top = within(rowOf(address) - ROW);
    this.moveTo(address);
  }

  classesAt(address: number): string[] {
    const { address: start, length } = this.selection;
    const isSelected = address >= start && address < start + length;
    const own = address === this.cursor ? ['selected', 'cursor'] : isSelected ? ['selected'] : [];
    return [...own, ...this.listener.classesAt(address)];
  }

  draftAt(address: number): string | undefined {
    return address === this.cursor && this.digit ? `${this.digit}_` : undefined;
  }

  draw(showsCursor = false): void {
    if (!this.picture || this.element.clientHeight === 0) return;
    if (showsCursor) this.top = Math.min(this.top, rowOf(this.cursor));
    this.fill(this.picture);
    while (showsCursor && this.cursor >= this.end && this.top < rowOf(this.cursor)) {
      this.top += rowOf(this.cursor) + ROW - this.end;
      this.fill(this.picture);
    }
    this.element.setAttribute('aria-activedescendant', cellId(this.cursor));
    this.listener.drawn();
  }

  private fill(picture: Picture): void {
    const { element } = this;
    const { bottom } = element.getBoundingClientRect();
    element.replaceChildren();
    for (this.end = this.top; this.end < SIZE; this.end += ROW) {
      const row = element.appendChild(drawRow(picture, this.end, this));
      if (row.getBoundingClientRect().bottom > bottom && this.end > this.top) break;
    }
  }

  private moveTo(address: number, selects = false): void {
    this.cursor = within(address);
    if (!selects) this.anchor = this.cursor;
    this.digit = undefined;
    this.draw(true);
  }

  private scroll(bytes: number): void {
    if (bytes < 0 || this.end < SIZE) this.top = rowOf(within(this.top + bytes));
  }

  /** True if the key was one of the grid's. */
  private press({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): boolean {
    const { cursor } = this;
    const page = this.end - this.top;
    if (altKey) return false;
    const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -ROW, ArrowDown: ROW, PageUp: -page, PageDown: page };
    const moves: Record<string, number | undefined> =
      ctrlKey || metaKey
        ? { Home: -SIZE, End: SIZE }
        : { ...steps, Home: rowOf(cursor) - cursor, End: rowOf(cursor) + ROW - 1 - cursor, Escape: 0, Backspace: 0 };
    const distance = moves[key];
    if (distance !== undefined) {
      if (key.startsWith('Page')) this.scroll(distance);
      if (distance === SIZE) this.top = SIZE - page;
      this.moveTo(cursor + distance, shiftKey);
      return true;
    }
    const isDigit = /^[\da-f]$/i.test(key) && !ctrlKey && !metaKey;
    if (isDigit) this.type(key.toUpperCase());
    return isDigit;
  }

  private type(digit: string): void {
    if (!this.picture?.exists(this.cursor)) return;
    if (this.digit === undefined) {
      [this.digit, this.anchor] = [digit, this.cursor];
      return this.draw(true);
    }
    this.listener.write(this.cursor, parseInt(this.digit + digit, 16));
    this.moveTo(this.cursor + 1);
  }

  private point(event: PointerEvent, selects: boolean): void {
    const { address } = (event.target as HTMLElement).dataset;
    if (address === undefined) return;
    // The cell is about to be drawn anew, and the browser would leave the focus nowhere.
    event.preventDefault();
    this.element.focus();
    this.moveTo(Number(address), selects);
  }

  private hover(event: PointerEvent): void {
    const cell = event.target as HTMLElement;
    const address = Number(cell.dataset.address);
    if (Number.isNaN(address)) return;
    if (event.buttons === 1 && address !== this.cursor) this.point(event, true);
    else cell.title = this.picture?.describe(address) ?? '';
  }

  private turn({ deltaY }: WheelEvent): void {
    const rows = Math.trunc((this.wheel += deltaY) / WHEEL_PIXELS_PER_ROW);
    this.wheel -= rows * WHEEL_PIXELS_PER_ROW;
    this.scroll(rows * ROW);
    if (rows) this.draw();
  }
}
