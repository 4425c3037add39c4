/** What PIP's options do to the characters that are copied. */
import { bytesOf, upperCase } from '../../ascii';
import { refuse } from '../support/refusal';
import type { PipOptions } from './command';

const CHARACTER_OPTIONS = 'DEFHILNPTUZ';
const DEFAULT_PAGE_LENGTH = 60;
const NUMBER_WIDTH = 6;
const FORM_FEED = '\f';
/** The count, the address, the type and the checksum. */
const HEX_OVERHEAD = 5;

/** Whether the source is text, which ends at its first Ctrl-Z. */
export function worksOnCharacters({ given, start, quit }: PipOptions): boolean {
  return start !== undefined || quit !== undefined || [...CHARACTER_OPTIONS].some((letter) => given.has(letter));
}

/** The part of a source that S and Q choose, checked by H or I. `name` is for messages. */
export function select(text: string, { given, start, quit }: PipOptions, name: string): string {
  const find = (wanted: string, from: number) => {
    const at = text.indexOf(wanted, from);
    return at >= 0 ? at : refuse(`"${wanted}" was not found in ${name}.`);
  };
  const first = start === undefined ? 0 : find(start, 0);
  const part =
    quit === undefined
      ? text.slice(first)
      : `${text.slice(first, find(quit, first + (start?.length ?? 0)))}${quit}\r\n`;
  return given.has('H') || given.has('I') ? checkHex(part, given.has('I'), name) : part;
}

function checkHex(text: string, dropsEnd: boolean, name: string): string {
  const lines = text.split(/(?<=\n)/).filter((line, index) => {
    const record = line.trim();
    const bytes = record.match(/\w\w/g)?.map((pair) => parseInt(pair, 16)) ?? [];
    const fail = (problem: string) => refuse(`Line ${index + 1} of ${name} ${problem}.`);
    if (!record) return true;
    if (!/^:[\dA-F]*$/i.test(record) || record.length !== 2 * (bytes[0] + HEX_OVERHEAD) + 1)
      fail('is not a HEX record');
    if (bytes.reduce((sum, byte) => sum + byte) % 0x100 !== 0) fail('has a wrong checksum');
    return !dropsEnd || bytes[0] !== 0;
  });
  return lines.join('');
}

/** Lays out one destination's text, whose lines and pages run on from one source to the next. */
export class Formatter {
  private column = 0;
  private isInLine = false;
  private line = 0;
  private linesOnPage = Infinity;
  private output = '';

  format(text: string, { given }: PipOptions): Uint8Array {
    let source = given.has('Z')
      ? text.replace(/[\x80-\xff]/g, (c) => String.fromCharCode(c.charCodeAt(0) & 0x7f))
      : text;
    if (given.has('F')) source = source.replaceAll(FORM_FEED, '');
    if (given.has('L')) source = source.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
    if (given.has('U')) source = upperCase(source);
    this.output = '';
    for (const character of source) {
      if (character === FORM_FEED) this.linesOnPage = 0;
      else if (!this.isInLine) this.startLine(given);
      this.put(character, given);
    }
    return bytesOf(this.output);
  }

  private startLine(given: PipOptions['given']): void {
    this.isInLine = true;
    this.line++;
    const length = given.get('P');
    if (length !== undefined && ++this.linesOnPage >= (length > 1 ? length : DEFAULT_PAGE_LENGTH)) {
      this.output += FORM_FEED;
      this.linesOnPage = 0;
    }
    if (!given.has('N')) return;
    const number = String(this.line);
    const label =
      given.get('N') === 2 ? `${number.padStart(NUMBER_WIDTH, '0')}\t` : `${number.padStart(NUMBER_WIDTH)}: `;
    for (const character of label) this.put(character, given);
  }

  private put(character: string, given: PipOptions['given']): void {
    const tabWidth = given.get('T');
    if (character === '\t' && tabWidth) {
      for (let left = tabWidth - (this.column % tabWidth); left > 0; left--) this.put(' ', given);
      return;
    }
    if (character === '\n') [this.column, this.isInLine] = [0, false];
    if (character >= ' ') this.column++;
    if (character < ' ' || this.column <= (given.get('D') ?? Infinity)) this.output += character;
  }
}
