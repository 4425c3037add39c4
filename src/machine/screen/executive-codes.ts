import { COMMON_CONTROLS, type Code, type CodeSet } from './codes';
import { Attribute, COLUMNS, SPACE } from './video-ram';

const HIDE_CURSOR = '0'.charCodeAt(0);

const attribute =
  (bits: Attribute, on: boolean): Code =>
  (display) =>
    display.setAttribute(bits, on);
const reverse =
  (on: boolean): Code =>
  ({ cursor }) =>
    (cursor.isReverse = on);
const graphics =
  (on: boolean): Code =>
  ({ cursor }) =>
    (cursor.drawsGraphics = on);

const left: Code = (display) => {
  const { cursor, column } = display;
  if (column > 0 || cursor.row === 0) return display.moveToColumn(column - 1);
  cursor.row--;
  display.moveToColumn(COLUMNS - 1);
};
const clear: Code = (display) => display.clear();
const eraseLine: Code = (display) => display.eraseColumns(display.column);
const eraseScreen: Code = (display) => display.eraseToEnd();

/** A Kaypro's ESC B and ESC C turn a feature on and off by its digit. Programs are often found set up for that machine. */
const kayproFeature =
  (on: boolean): Code =>
  (display, digit) => {
    const features: Partial<Record<string, Code>> = {
      0: reverse(on),
      1: attribute(Attribute.Bright, !on),
      2: attribute(Attribute.Blink, on),
      3: attribute(Attribute.Underline, on),
      4: ({ modes }) => (modes.showsCursor = on),
    };
    features[String.fromCharCode(digit)]?.(display);
  };

export const EXECUTIVE_CODES: CodeSet = {
  controls: {
    ...COMMON_CONTROLS,
    '\b': left,
    '\x0b': (display) => display.moveTo(display.cursor.row - 1, display.column),
    '\x0c': (display) => (display.column < COLUMNS - 1 ? display.moveToColumn(display.column + 1) : display.newLine()),
    '\x1a': clear,
    '\x1e': (display) => display.moveTo(0, 0),
  },
  escapes: {
    '=': (display, row, column) => display.moveTo(row - SPACE, column - SPACE),
    T: eraseLine,
    t: eraseLine,
    Y: eraseScreen,
    y: eraseScreen,
    Z: clear,
    E: (display) => display.insertLines(1),
    R: (display) => display.insertLines(-1),
    Q: (display) => display.insertCharacters(1),
    W: (display) => display.insertCharacters(-1),
    j: reverse(true),
    k: reverse(false),
    b: reverse(true),
    d: reverse(false),
    l: attribute(Attribute.Underline, true),
    m: attribute(Attribute.Underline, false),
    ')': attribute(Attribute.Bright, false),
    '(': attribute(Attribute.Bright, true),
    '^': attribute(Attribute.Blink, true),
    q: attribute(Attribute.Blink, false),
    a: attribute(Attribute.Alternate, true),
    A: attribute(Attribute.Alternate, false),
    B: kayproFeature(true),
    C: kayproFeature(false),
    g: graphics(true),
    G: graphics(false),
    '.': ({ modes }, style) => (modes.showsCursor = style !== HIDE_CURSOR),
    '1': (display) => display.setTabStop(true),
    '3': ({ modes }) => (modes.tabStops = []),
    // Locking the keyboard, a start-up mode of unknown meaning, and panning the Osborne 1's window change nothing here.
    '#': () => {},
    x: (_display, _mode) => {},
    S: (_display, _row, _column) => {},
  },
};
