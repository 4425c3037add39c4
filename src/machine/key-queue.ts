import { bytesOfKey, keysIn } from './terminal-keys';

const CTRL_C = 0x03;
const LF = 0x0a;
const CR = 0x0d;
/** Marks a queued key as a script's. */
const SCRIPTED = 0x10000;

/**
 * Keys on their way to the keyboard. This is the outside: it is no part of the machine's state.
 *
 * CP/M looks at the keyboard during output and throws away what it finds, so only a key that a person has just pressed
 * shows at once. Scripts, pastes and type-ahead are paced: each key is held back until the program waits for one.
 */
export class KeyQueue {
  /** True while the BDOS's line editor reads: the arrow keys and Delete then arrive as its commands. */
  editingLine = false;
  /** Whether the keys that are here are the last. */
  isEnded = false;
  private keys: number[] = [];
  private next = 0;
  /** The keys before this index are not held back. */
  private shown = 0;
  private afterCr = false;

  constructor(private readonly isAnsi = false) {}

  get length(): number {
    return this.keys.length - this.next;
  }

  /** Whether no key will ever come again. */
  get isExhausted(): boolean {
    return this.isEnded && this.length === 0;
  }

  /** Whether the next key shows without the program waiting for it. */
  get isShowing(): boolean {
    return this.next < this.shown;
  }

  get isScriptNext(): boolean {
    return this.length > 0 && (this.keys[this.next] & SCRIPTED) !== 0;
  }

  /** What a terminal sent in one piece: a key, or a paste. */
  press(text: string): void {
    const keys = keysIn(text);
    const showsAtOnce = keys.length === 1 && (this.length === 0 || keys[0] === CTRL_C);
    for (const key of keys) this.keys.push(key);
    if (showsAtOnce) this.shown = this.keys.length;
  }

  /** What a terminal sent to an earlier run, paced. */
  retype(text: string): void {
    for (const key of keysIn(text)) this.keys.push(key);
  }

  /** Text to type, paced. LF and CR LF are one CR. */
  script(bytes: Iterable<number>): void {
    for (const byte of bytes) {
      if (byte !== LF || !this.afterCr) this.keys.push((byte === LF ? CR : byte) | SCRIPTED);
      this.afterCr = byte === CR;
    }
  }

  /** The terminal's own answer to a query, which comes before any key. */
  answer(text: string): void {
    this.putFirst(Array.from(text, (character) => character.charCodeAt(0)));
  }

  /** Undoes the `take` of a script's key. */
  putBack(key: number): void {
    this.putFirst([key | SCRIPTED]);
  }

  /** Says that there will be no more keys than those already here. */
  end(): void {
    this.isEnded = true;
  }

  take(): number | undefined {
    if (this.length === 0) return undefined;
    const [key, ...rest] = bytesOfKey(this.keys[this.next++] & ~SCRIPTED, this.editingLine, this.isAnsi);
    if (rest.length > 0) {
      this.keys.splice(this.next, 0, ...rest);
      if (this.shown >= this.next) this.shown += rest.length;
    }
    if (this.length === 0) [this.keys, this.next, this.shown] = [[], 0, 0];
    return key;
  }

  private putFirst(keys: number[]): void {
    this.keys.splice(this.next, 0, ...keys);
    this.shown = this.next;
  }
}
