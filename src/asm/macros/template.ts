import { LIMITS } from '../limits';
import { isDigit, stringEnd, subWords, wordEnd } from '../source/characters';
import type { Line } from '../source/line';
import { folded } from './folding';

/** A name in a stored line, which an argument may replace. */
interface Slot {
  readonly key: string;
  readonly start: number;
  readonly end: number;
  /** How many characters before and after it join it to its neighbours, and go when it is replaced. */
  readonly before: number;
  readonly after: number;
}

const JOINERS = {
  '&': { before: /&+$/, after: /^&+/ },
  '##': { before: /\s*##\s*$/, after: /^\s*##\s*/ },
  _: { before: /\s+_\s+$/, after: /^\s+_\s+/ },
};
const STRING_JOINERS = { before: /&$/, after: /^&/ };
const JOINER_REACH = 16;

function withoutBackquotes(text: string): string {
  return text.includes('`') ? text.replace(/'[^']*'|"[^"]*"|`/g, (found) => (found === '`' ? '' : found)) : text;
}

/** One stored line of a macro or repeat block. */
export class Template {
  private slots: Slot[] | undefined;

  constructor(
    readonly source: Line,
    private text: string,
    private readonly foldsStrings: boolean,
  ) {}

  /** The line with arguments in place of parameters. A joiner next to one of `innerNames` is left for the inner block. */
  fill(values: ReadonlyMap<string, string>, innerNames: ReadonlySet<string>): string {
    const slots = (this.slots ??= this.findSlots());
    let filled = '';
    let done = 0;
    slots.forEach(({ key, start, end, before, after }, index) => {
      const value = values.get(key);
      if (value === undefined || start < done || filled.length > LIMITS.lineLength) return;
      const waits = (other: Slot | undefined) =>
        other !== undefined && innerNames.has(other.key) && !values.has(other.key);
      const keepsBefore = waits(slots[index - 1]) && slots[index - 1].end === start - before;
      const keepsAfter = waits(slots[index + 1]) && slots[index + 1].start === end + after;
      filled += this.text.slice(done, Math.max(done, keepsBefore ? start : start - before)) + value;
      done = keepsAfter ? end : end + after;
    });
    filled += this.text.slice(done);
    return this.source.dialect.macros.hasMarkedParameters ? withoutBackquotes(filled) : filled;
  }

  private findSlots(): Slot[] {
    const { text, source } = this;
    const slots: Slot[] = [];
    let closing = 0;
    for (let at = 0; at < text.length;) {
      const end = wordEnd(text, at);
      if (end > at) this.addSlots(slots, at, end, at < closing);
      else if (at >= closing && text[at] === ';') {
        const resumes = source.dialect.lines.separatorEndsComment
          ? text.indexOf(source.dialect.lines.separator, at)
          : -1;
        if (resumes >= 0) {
          at = resumes;
          continue;
        }
        if (text[at + 1] === ';') this.text = text.slice(0, at);
        break;
      } else if (at >= closing) {
        closing = stringEnd(text, at, source.dialect);
        if (this.foldsStrings && closing > at) this.fold(at, closing);
      }
      at = Math.max(end, at + 1);
    }
    return slots;
  }

  private fold(start: number, end: number): void {
    this.text = this.text.slice(0, start) + folded(this.text.slice(start, end)) + this.text.slice(end);
  }

  private addSlots(slots: Slot[], start: number, end: number, inString: boolean): void {
    const word = this.text.slice(start, end);
    const { boundary } = this.source.dialect.macros;
    if (boundary === '_' && /^@|_/.test(word)) {
      for (const [from, to] of subWords(word)) this.addSlot(slots, start + from, start + to, inString);
      return;
    }
    // To MAC's macros a name ends at a dollar sign, and at the characters that its symbols cannot hold.
    const hasPieces = boundary === '$' && (inString ? /[$._]/ : /\$/).test(word);
    if (!hasPieces || !inString) this.addSlot(slots, start, end, inString);
    for (const { 0: piece, index } of hasPieces ? word.matchAll(inString ? /[^$._]+/g : /[^$]+/g) : []) {
      this.addSlot(slots, start + index, start + index + piece.length, inString);
    }
  }

  private addSlot(slots: Slot[], start: number, end: number, inString: boolean): void {
    const { text } = this;
    const { dialect } = this.source;
    const name = text.slice(start, end);
    const [left, right] = [text.slice(Math.max(0, start - JOINER_REACH), start), text.slice(end, end + JOINER_REACH)];
    const { joiner, inStrings, hasMarkedParameters } = dialect.macros;
    const joiners = inString ? STRING_JOINERS : JOINERS[joiner];
    const [before, after] = [joiners.before.exec(left)?.[0].length ?? 0, joiners.after.exec(right)?.[0].length ?? 0];
    const key = dialect.names.key(name);
    if (hasMarkedParameters && text[start - 1] === '#')
      slots.push({ key: `#${key}`, start: start - 1, end, before: 0, after });
    const isJoined = before + after > 0;
    const isMarked = {
      never: false,
      'upper case': isJoined && name === name.toUpperCase(),
      'after &': before > 0,
      'beside &': isJoined,
      always: true,
    }[inStrings];
    if (!isDigit(name[0]) && (!inString || isMarked)) slots.push({ key, start, end, before, after });
  }
}
