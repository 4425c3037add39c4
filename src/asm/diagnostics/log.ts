import { LIMITS } from '../limits';
import type { Macro } from '../macros/body';
import type { Line } from '../source/line';
import type { TextDefine } from '../substitution/text-defines';
import type { AsmSymbol } from '../symbols/symbol-table';
import type { Diagnostic } from '../types';
import { errorAt, type Place } from './errors';

export type Named = AsmSymbol | Macro | TextDefine;

/** A symbol's or macro's name where it stands on a line, as that was written. */
export interface Mention {
  readonly target: Named;
  readonly line: Line;
  readonly start: number;
  readonly end: number;
  readonly defines: boolean;
}

export interface Inclusion {
  readonly place: Place;
  readonly path: string;
}

interface Message {
  readonly severity: Diagnostic['severity'];
  readonly place: Place;
  /** A function where a suggestion is costly to find, since only the last pass's messages are read. */
  readonly text: string | (() => string);
}

function worded({ severity, place, text }: Message): Diagnostic {
  return { ...place, severity, message: typeof text === 'string' ? text : text() };
}

const MISSING = 'missing ';

class Records {
  readonly messages = new Map<string, Message>();
  readonly lines: Line[] = [];
  readonly mentions: Mention[] = [];
  readonly inclusions: Inclusion[] = [];
  printed = '';
}

/** What one pass has to say and has seen. The last pass's is what counts, with what only the first pass reads. */
export class Log {
  /** Set inside IF1, and inside a library that MAC would read once. */
  firstPassOnly = false;
  /** The end of the source was not read, so a name that is missing may only be defined there. */
  isCutShort = false;
  private readonly firstPass = new Records();
  private lastResort: Message | undefined;
  private thisPass = new Records();

  constructor(
    readonly keepsLines: boolean,
    readonly keepsMentions: boolean,
  ) {}

  beginPass(): void {
    this.thisPass = new Records();
    this.lastResort = undefined;
    this.firstPassOnly = this.isCutShort = false;
  }

  private get records(): Records {
    return this.firstPassOnly ? this.firstPass : this.thisPass;
  }

  private add(key: string, message: Message, limit: number): void {
    const { messages } = this.records;
    if (messages.size < limit && !messages.has(key)) messages.set(key, message);
  }

  /** One message for each place and chain of calls: a repeat block reports a mistake once. */
  private keyOf({ file, line, column, expansion }: Place): string {
    let key = `${file}:${line}:${column}`;
    for (let step = expansion; step; step = step.parent) key += `:${step.line}`;
    return key;
  }

  error(place: Place, text: Message['text']): void {
    this.add(`error ${this.keyOf(place)}`, { severity: 'error', place, text }, LIMITS.messages);
  }

  /** For a name that is not defined, which is reported only at its first use. */
  missingName(key: string, place: Place, text: Message['text']): void {
    this.add(MISSING + key, { severity: 'error', place, text }, LIMITS.messages);
  }

  /** An error that most often follows from another, and so is shown only if there is no other. The last counts. */
  consequence(place: Place, text: string): void {
    this.lastResort = { severity: 'error', place, text };
  }

  /** An error that ends the assembly, kept however many came before. */
  fatal(place: Place, text: Message['text']): void {
    this.add('fatal', { severity: 'error', place, text }, Infinity);
  }

  /** Warnings take at most half of the room, so that they never crowd out an error. */
  warn(place: Place, text: Message['text']): void {
    this.add(this.keyOf(place), { severity: 'warning', place, text }, LIMITS.messages / 2);
  }

  /** A warning that is given only at the first place it applies to. */
  warnOnce(place: Place, text: string): void {
    this.add(text, { severity: 'warning', place, text }, LIMITS.messages / 2);
  }

  print(text: string): void {
    const { records } = this;
    records.printed += text.slice(0, LIMITS.printedCharacters - records.printed.length);
  }

  /** What the source has printed. */
  printed(): string {
    return this.firstPass.printed + this.thisPass.printed;
  }

  read(line: Line): void {
    if (this.keepsLines) this.records.lines.push(line);
  }

  /** Every line in the order read, if `keepsLines`. */
  lines(withFirstPass: boolean): Line[] {
    return withFirstPass ? this.firstPass.lines.concat(this.thisPass.lines) : this.thisPass.lines;
  }

  /** A name that a text definition made is written nowhere on the line, so its mention is empty. */
  mention(target: Named, line: Line, start: number, end: number, defines = false): void {
    if (!this.keepsMentions) return;
    const from = line.written?.sources[start] ?? start;
    this.mentionAsWritten(target, line, from, line.isAsWritten(start, end) ? from + end - start : from, defines);
  }

  /** The same, by the columns that the line had before any substitution. */
  mentionAsWritten(target: Named, line: Line, start: number, end: number, defines = false): void {
    if (this.keepsMentions) this.records.mentions.push({ target, line, start, end, defines });
  }

  include(place: Place, path: string): void {
    if (this.keepsMentions) this.records.inclusions.push({ place, path });
  }

  mentions(): Mention[] {
    return this.firstPass.mentions.concat(this.thisPass.mentions);
  }

  inclusions(): Inclusion[] {
    return this.firstPass.inclusions.concat(this.thisPass.inclusions);
  }

  private messages(): Message[] {
    const keyed = [...new Map([...this.firstPass.messages, ...this.thisPass.messages])];
    const all = keyed.flatMap(([key, message]) => (this.isCutShort && key.startsWith(MISSING) ? [] : message));
    return all.some(({ severity }) => severity === 'error') ? all : all.concat(this.lastResort ?? []);
  }

  errorCount(): number {
    return this.messages().filter(({ severity }) => severity === 'error').length;
  }

  firstError(): Diagnostic | undefined {
    const message = this.messages().find(({ severity }) => severity === 'error');
    return message && worded(message);
  }

  diagnostics(): Diagnostic[] {
    const all = this.messages().map(worded);
    if (all.length >= LIMITS.messages)
      all.push(errorAt(all[all.length - 1], `no more than ${LIMITS.messages} messages are shown`));
    return all;
  }
}
