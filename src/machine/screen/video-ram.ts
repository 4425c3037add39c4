import { Bank, type Memory, VIDEO_BASE } from '../memory';

export const COLUMNS = 80;
export const ROWS = 24;
export const ROW_STRIDE = 128;
const CELLS = ROWS * ROW_STRIDE;
/** A cell's attribute is this far above its character. */
export const ATTRIBUTE_OFFSET = 0x1000;
/** The bit of a character that shows it in reverse video. */
export const REVERSE = 0x80;

export enum Attribute {
  /** Not stored: these bits read as ones. */
  Unused = 0x0f,
  Alternate = 0x10,
  Blink = 0x20,
  Underline = 0x40,
  Bright = 0x80,
}

export const SPACE = 0x20;
export const NORMAL = Attribute.Bright | Attribute.Unused;

/** A tint holds what ANSI can ask for and the Executive cannot store. A colour is 0 for the default, or 1 + its number. */
export enum Tint {
  Colour = 0x1ff,
  BackgroundShift = 9,
  Bold = 0x40000,
}

const ATTRIBUTES = VIDEO_BASE + ATTRIBUTE_OFFSET;

/** The display's memory, addressed by cell: `row * ROW_STRIDE + column`. */
export class VideoRam {
  /** Absent until a program uses colour or bold. */
  tints?: Int32Array;

  constructor(private readonly memory: Memory) {}

  /** The array that holds it now, indexed by address. */
  get bytes(): Uint8Array {
    return this.memory.plane(Bank.Video, VIDEO_BASE);
  }

  character(cell: number): number {
    return this.bytes[VIDEO_BASE + cell];
  }

  attribute(cell: number): number {
    return this.bytes[ATTRIBUTES + cell];
  }

  put(cell: number, character: number, attribute: number, tint: number): void {
    const { bytes } = this;
    bytes[VIDEO_BASE + cell] = character;
    bytes[ATTRIBUTES + cell] = attribute;
    if (tint !== 0) this.tints ??= new Int32Array(CELLS);
    if (this.tints) this.tints[cell] = tint;
  }

  erase(start: number, end: number): void {
    this.bytes.fill(SPACE, VIDEO_BASE + start, VIDEO_BASE + end);
    this.bytes.fill(NORMAL, ATTRIBUTES + start, ATTRIBUTES + end);
    this.tints?.fill(0, start, end);
  }

  /** Moves the cells from `start` to `end` up (negative) or down by `distance` cells, and erases those left behind. */
  shift(start: number, end: number, distance: number): void {
    const size = Math.min(Math.abs(distance), end - start);
    const from = distance < 0 ? start + size : start;
    const to = distance < 0 ? start : start + size;
    const length = end - start - size;
    this.bytes.copyWithin(VIDEO_BASE + to, VIDEO_BASE + from, VIDEO_BASE + from + length);
    this.bytes.copyWithin(ATTRIBUTES + to, ATTRIBUTES + from, ATTRIBUTES + from + length);
    this.tints?.copyWithin(to, from, from + length);
    if (distance < 0) this.erase(end - size, end);
    else this.erase(start, start + size);
  }
}
