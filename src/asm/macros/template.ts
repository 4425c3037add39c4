import { isDigit, stringEnd, wordEnd, type Line } from '../source/line';

/** A name in a stored line, which an argument may replace. */
interface Slot {
  readonly key: string;
  readonly start: number;
  readonly end: number;
  /** How many characters before and after it join it to its neighbours, and go when it is replaced. */
  readonly before: number;
  readonly after: number;
}

/** One stored line of a macro or repeat block. */
export class Template {
  private slots: Slot[] | undefined;

  constructor(
    readonly source: Line,
    private text: string,
  ) {}

  /** The line with arguments in place of parameters. A joiner next to one of `innerNames` is left for the inner block. */
  fill(values: ReadonlyMap<string, string>, innerNames: ReadonlySet<string>): string {
    const slots = (this.slots ??= this.findSlots());
    let filled = '';
    let done = 0;
    slots.forEach(({ key, start, end, before, after }, index) => {
      const value = values.get(key);
      if (value === undefined) return;
      const waits = (other: Slot | undefined) =>
        other !== undefined && innerNames.has(other.key) && !values.has(other.key);
      const keepsBefore = waits(slots[index - 1]) && slots[index - 1].end === start - before;
      const keepsAfter = waits(slots[index + 1]) && slots[index + 1].start === end + after;
      filled += this.text.slice(done, Math.max(done, keepsBefore ? start : start - before)) + value;
      done = keepsAfter ? end : end + after;
    });
    return filled + this.text.slice(done);
  }

  private findSlots(): Slot[] {
    const { text, source } = this;
    const slots: Slot[] = [];
    let closing = 0;
    for (let at = 0; at < text.length;) {
      const end = wordEnd(text, at);
      if (end > at) this.addSlot(slots, at, end, at < closing);
      else if (at >= closing && text[at] === ';') {
        const resumes = source.dialect.name === 'dri' ? text.indexOf('!', at) : -1;
        if (resumes >= 0) {
          at = resumes;
          continue;
        }
        if (text[at + 1] === ';') this.text = text.slice(0, at);
        break;
      } else if (at >= closing) closing = stringEnd(text, at, source.dialect);
      at = Math.max(end, at + 1);
    }
    return slots;
  }

  private addSlot(slots: Slot[], start: number, end: number, inString: boolean): void {
    const { text } = this;
    const { dialect } = this.source;
    let name = text.slice(start, end);
    if (dialect.name === 'zilog') {
      if (inString || isDigit(name[0])) return;
      const before = /\s*##\s*$/.exec(text.slice(Math.max(0, start - 20), start))?.[0].length ?? 0;
      const after = /^\s*##\s*/.exec(text.slice(end, end + 20))?.[0].length ?? 0;
      slots.push({ key: dialect.key(name), start, end, before, after });
      return;
    }
    // In a string MAC's names end at the characters that its symbols cannot hold.
    if (inString && dialect.name === 'dri') name = name.replace(/[$._].*/, '');
    let [before, after] = [0, 0];
    while (text[start - before - 1] === '&') before++;
    while (text[start + name.length + after] === '&') after++;
    if (name === '' || isDigit(name[0])) return;
    if (inString && (before + after === 0 || (dialect.name === 'dri' && name !== name.toUpperCase()))) return;
    slots.push({ key: dialect.key(name), start, end: start + name.length, before, after });
  }
}
