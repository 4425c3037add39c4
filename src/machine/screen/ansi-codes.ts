import { COMMON_CONTROLS, type CodeSet } from './codes';
import type { Display } from './display';
import { Attribute, NORMAL, ROWS, Tint } from './video-ram';

const LINE_DRAWING = '0'.charCodeAt(0);

export const ANSI_CODES: CodeSet = {
  controls: {
    ...COMMON_CONTROLS,
    '\b': (display) => display.moveToColumn(display.column - 1),
    '\x0b': (display) => display.lineFeed(),
    '\x0c': (display) => display.lineFeed(),
  },
  escapes: {
    '7': (display) => display.saveCursor(),
    '8': (display) => display.restoreCursor(),
    D: (display) => display.lineFeed(),
    E: (display) => display.newLine(),
    H: (display) => display.setTabStop(true),
    M: (display) => display.reverseLineFeed(),
    c: (display) => display.reset(),
    '(': ({ cursor }, set) => (cursor.drawsGraphics = set === LINE_DRAWING),
    ')': (_display, _set) => {},
    '#': (_display, _lineSize) => {},
  },
};

/** `count` is the first parameter, or 1 if that is missing or 0. */
type Sequence = (display: Display, count: number, parameters: number[]) => void;

enum Erase {
  ToEnd,
  FromStart,
  All,
}
const CLEAR_ALL_TABS = 3;
const REPORT_STATUS = 5;
const REPORT_CURSOR = 6;
const PRIVATE_MODES: Partial<Record<number, 'wraps' | 'showsCursor'>> = { 7: 'wraps', 25: 'showsCursor' };

const position: Sequence = (display, row, [, column]) => display.moveTo(row - 1, (column || 1) - 1);

const eraseInLine: Sequence = (display, _count, [part]) => {
  if (part === Erase.ToEnd) display.eraseColumns(display.column);
  else display.eraseColumns(0, part === Erase.FromStart ? display.column + 1 : undefined);
};

const privateModes =
  (on: boolean): Sequence =>
  ({ modes }, _count, numbers) => {
    for (const mode of numbers.map((number) => PRIVATE_MODES[number])) if (mode) modes[mode] = on;
  };

/** By the final character, after any private marker. */
const SEQUENCES: Partial<Record<string, Sequence>> = {
  A: (display, count) => display.moveTo(display.cursor.row - count, display.column),
  B: (display, count) => display.moveTo(display.cursor.row + count, display.column),
  C: (display, count) => display.moveToColumn(display.column + count),
  D: (display, count) => display.moveToColumn(display.column - count),
  E: (display, count) => display.moveTo(display.cursor.row + count, 0),
  F: (display, count) => display.moveTo(display.cursor.row - count, 0),
  G: (display, column) => display.moveToColumn(column - 1),
  d: (display, row) => display.moveTo(row - 1, display.column),
  H: position,
  f: position,
  J: (display, count, [part]) => {
    if (part === Erase.ToEnd) return display.eraseToEnd();
    if (part > Erase.All) return;
    display.listener.noteFullScreenUse();
    display.eraseRows(0, part === Erase.All ? ROWS : display.cursor.row);
    eraseInLine(display, count, [part]);
  },
  K: eraseInLine,
  L: (display, count) => insertLines(display, count),
  M: (display, count) => insertLines(display, -count),
  '@': (display, count) => display.insertCharacters(count),
  P: (display, count) => display.insertCharacters(-count),
  X: (display, count) => display.eraseColumns(display.column, display.column + count),
  S: (display, count) => display.scroll(-count),
  T: (display, count) => display.scroll(count),
  g: (display, which) => (which === CLEAR_ALL_TABS ? (display.modes.tabStops = []) : display.setTabStop(false)),
  m: (display, _count, parameters) => selectRendition(display, parameters),
  r: (display, first, [, last]) => {
    const bottom = Math.min(last || ROWS, ROWS);
    if (first >= bottom) return;
    Object.assign(display.modes, { top: first - 1, bottom });
    display.moveTo(0, 0);
  },
  s: (display) => display.saveCursor(),
  u: (display) => display.restoreCursor(),
  n: ({ listener, cursor, column }, report) => {
    if (report === REPORT_STATUS) listener.answer('\x1b[0n');
    if (report === REPORT_CURSOR) listener.answer(`\x1b[${cursor.row + 1};${column + 1}R`);
  },
  '?h': privateModes(true),
  '?l': privateModes(false),
};

/** Acts on what came after ESC [, final character included. */
export function runControlSequence(display: Display, text: string): void {
  const parts = /^(\??)([\d;]*)(.)$/.exec(text);
  if (!parts) return;
  const parameters = parts[2].split(';').map(Number);
  SEQUENCES[parts[1] + parts[3]]?.(display, parameters[0] || 1, parameters);
}

function insertLines(display: Display, count: number): void {
  display.insertLines(count);
  display.moveToColumn(0);
}

export enum Rendition {
  Reset = 0,
  Bold = 1,
  Dim = 2,
  Underline = 4,
  Blink = 5,
  Reverse = 7,
  /** Added to the above, it turns them off. Bold and dim both end with `Dim + Off`. */
  Off = 20,
  Foreground = 30,
  Background = 40,
  /** Added to `Foreground` or `Background`, as are the eight colours. */
  Extended = 8,
  Default = 9,
  Light = 60,
}
/** After `Extended`, this says that one colour number follows. Otherwise red, green and blue do. */
export const INDEXED = 5;
export const BASIC_COLOURS = 8;

function selectRendition(display: Display, codes: number[]): void {
  const { cursor } = display;
  for (let code = codes.shift(); code !== undefined; code = codes.shift()) {
    const on = code < Rendition.Off;
    const feature = on ? code : code - Rendition.Off;
    if (code >= Rendition.Foreground) selectColour(display, code, codes);
    else if (code === Rendition.Reset) Object.assign(cursor, { attribute: NORMAL, isReverse: false, tint: 0 });
    else if (code === Rendition.Bold) cursor.tint |= Tint.Bold;
    else if (feature === Rendition.Dim) display.setAttribute(Attribute.Bright, !on);
    else if (feature === Rendition.Underline) display.setAttribute(Attribute.Underline, on);
    else if (feature === Rendition.Blink) display.setAttribute(Attribute.Blink, on);
    else if (feature === Rendition.Reverse) cursor.isReverse = on;
    if (code === Rendition.Dim + Rendition.Off) cursor.tint &= ~Tint.Bold;
  }
}

function selectColour({ cursor }: Display, code: number, following: number[]): void {
  const isLight = code >= Rendition.Foreground + Rendition.Light;
  const choice = code % 10;
  const layer = code - choice - (isLight ? Rendition.Light : 0);
  if (layer !== Rendition.Foreground && layer !== Rendition.Background) return;
  let colour = choice === Rendition.Default ? 0 : 1 + choice + (isLight ? BASIC_COLOURS : 0);
  if (choice === Rendition.Extended) {
    if (following.shift() !== INDEXED) return void following.splice(0, 3);
    colour = 1 + ((following.shift() ?? 0) & 0xff);
  }
  const shift = layer === Rendition.Background ? Tint.BackgroundShift : 0;
  cursor.tint = (cursor.tint & ~(Tint.Colour << shift)) | (colour << shift);
}
