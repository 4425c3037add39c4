import type { Display } from './display';

/** A control code or an escape sequence. It takes as many more bytes as its function has parameters after the first. */
export type Code = (display: Display, ...parameters: number[]) => void;

export interface CodeSet {
  readonly controls: Readonly<Partial<Record<string, Code>>>;
  /** By the character after ESC. */
  readonly escapes: Readonly<Partial<Record<string, Code>>>;
}

/** What the Executive and an ANSI terminal agree on. */
export const COMMON_CONTROLS: CodeSet['controls'] = {
  '\x07': (display) => display.listener.bell(),
  '\t': (display) => display.tab(),
  '\n': (display) => display.lineFeed(),
  '\r': (display) => display.moveToColumn(0),
};
