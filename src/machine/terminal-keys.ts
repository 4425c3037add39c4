/** From what a modern terminal sends to what a CP/M program expects. */

const BACKSPACE = 0x08;
const RUBOUT = 0x7f;
const UNKNOWN = '?'.charCodeAt(0);
/** Named keys are numbered from here, and become bytes only when the program takes them. */
const FIRST_NAMED = 0x100;

interface NamedKey {
  /** What follows ESC. An ANSI program is given the first. */
  readonly sequences: readonly string[];
  readonly executive?: number;
  /** The line editor's command. */
  readonly editor: number;
}

const control = (letter: string) => letter.charCodeAt(0) & 0x1f;

const NAMED_KEYS: readonly NamedKey[] = [
  { sequences: ['[A', 'OA'], executive: control('K'), editor: control('W') },
  { sequences: ['[B', 'OB'], executive: control('J'), editor: control('X') },
  { sequences: ['[C', 'OC'], executive: control('L'), editor: control('F') },
  { sequences: ['[D', 'OD'], executive: control('H'), editor: control('A') },
  { sequences: ['[3~'], executive: RUBOUT, editor: control('G') },
  { sequences: ['[H', 'OH', '[1~'], executive: control('^'), editor: control('B') },
  { sequences: ['[F', 'OF', '[4~'], editor: control('B') },
];

const KEY = /\x1b(\[[0-?]*[ -/]*[@-~]|O[A-Z])|\r\n|[^]/gu;

/** Splits terminal input into keys. Those that the Executive lacks, such as function keys, are left out. */
export function keysIn(text: string): number[] {
  const keys = [];
  for (const [whole, sequence] of text.matchAll(KEY)) {
    const code = whole.charCodeAt(0);
    if (sequence === undefined) keys.push(code === RUBOUT ? BACKSPACE : code > RUBOUT ? UNKNOWN : code);
    const named = sequence === undefined ? -1 : NAMED_KEYS.findIndex(({ sequences }) => sequences.includes(sequence));
    if (named >= 0) keys.push(FIRST_NAMED + named);
  }
  return keys;
}

/** Empty for a key that means nothing to this reader. */
export function bytesOfKey(key: number, editingLine: boolean, isAnsi: boolean): number[] {
  if (key < FIRST_NAMED) return [key];
  const { sequences, executive, editor } = NAMED_KEYS[key - FIRST_NAMED];
  if (editingLine) return [editor];
  if (isAnsi) return Array.from(`\x1b${sequences[0]}`, (character) => character.charCodeAt(0));
  return executive === undefined ? [] : [executive];
}
