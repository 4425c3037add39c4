// The stage before parsing: puts text in place of defined names, and keeps where each character came from, so that
// messages and the editor still point at the source.

import { Mistake } from '../diagnostics/errors';
import { evaluateNumber } from '../expression/evaluate';
import { LIMITS } from '../limits';
import type { Assembly } from '../passes/assembly';
import { isDigit, stringEnd, subWords, wordEnd } from '../source/characters';
import { Line, type Written } from '../source/line';
import type { TextDefine } from './text-defines';

/** After these words a name is meant as itself. */
const NAMES_FOLLOW = /(?<![\w$?@])(?:define|defcont|defarray|undef(?:ine)?|(?:el)?ifn?def)(?![\w$?@.])/i;
const ASKS_IF_DEFINED = /\bdefined\s*\(?\s*$/i;
const JOINERS = { '##': /\s*##\s*/g, _: /\s+_\s+/g, '&': undefined };

/** Text under construction, with the source of each character. */
class Traced implements Written {
  text = '';
  readonly sources: number[] = [];

  static asWritten(text: string): Traced {
    const traced = new Traced();
    traced.text = text;
    for (let at = 0; at < text.length; at++) traced.sources.push(at);
    return traced;
  }

  /** Text that stands for the name at a source. */
  static madeBy(source: number, text: string): Traced {
    const traced = Traced.asWritten(text);
    traced.sources.fill(source < 0 ? source : ~source);
    return traced;
  }

  append({ text, sources }: Written, start = 0, end = text.length): this {
    this.text += text.slice(start, end);
    for (let at = start; at < end; at++) this.sources.push(sources[at]);
    return this;
  }
}

interface Use {
  readonly start: number;
  readonly end: number;
  readonly define: TextDefine | string;
}

function lookUp(asm: Assembly, line: Line, name: string): Use['define'] | undefined {
  const { predefined } = line.dialect.defines;
  return asm.defines.find(name, line) ?? (name[0] === '_' && Object.hasOwn(predefined, name) ? name : undefined);
}

function useIn(asm: Assembly, line: Line, text: string, start: number, end: number): Use | undefined {
  const word = text.slice(start, end);
  const whole = lookUp(asm, line, word);
  if (whole) return { start, end, define: whole };
  if (line.dialect.macros.boundary !== '_' || !word.includes('_')) return undefined;
  for (const [from, to] of subWords(word)) {
    const define = lookUp(asm, line, word.slice(from, to));
    if (define) return { start: start + from, end: start + to, define };
  }
  return undefined;
}

/** The first defined name from an index on, outside strings and comments. */
function nextUse(asm: Assembly, line: Line, text: string, from: number): Use | undefined {
  const { dialect } = line;
  const mayHaveParts = text.includes('_', from);
  for (let at = from; at < text.length; at++) {
    const end = wordEnd(text, at);
    if (end > at) {
      const mayBeUse = (mayHaveParts || asm.defines.mayHave(text, at, end)) && !isDigit(text[at]);
      const use = mayBeUse && (text[at - 1] !== '#' || text[at - 2] === '#') && useIn(asm, line, text, at, end);
      if (use && !ASKS_IF_DEFINED.test(text.slice(Math.max(0, at - 12), at))) return use;
      at = end - 1;
      continue;
    }
    const char = text[at];
    if (char === ';' || (char === '/' && text[at + 1] === '/' && dialect.lines.hasSlashComments)) break;
    if (char === "'" || char === '"') at = Math.max(at, stringEnd(text, at, dialect) - 1);
  }
  return undefined;
}

class Substitution {
  /** The definitions being put in, outermost first. */
  private readonly open: string[] = [];
  private count = 0;

  constructor(
    private readonly asm: Assembly,
    private readonly line: Line,
  ) {}

  /** The text with every defined name from `first` up to `limit` replaced. */
  expanded(input: Written, first: Use | undefined, limit = input.text.length): Written {
    if (!first) return input;
    const output = new Traced();
    let done = 0;
    for (let use: Use | undefined = first; use && use.start < limit;) {
      const [replacement, end] = this.replacementOf(input, use);
      if (replacement) {
        output.append(input, done, use.start).append(replacement);
        done = end;
      }
      if (output.text.length > LIMITS.lineLength)
        throw this.runaway(`definitions make this line longer than the limit of ${LIMITS.lineLength} characters`);
      use = nextUse(this.asm, this.line, input.text, end);
    }
    return this.joined(output.append(input, done));
  }

  private runaway(message: string): Mistake {
    return new Mistake(this.line.whole(), message, true);
  }

  /** What a use stands for, and where it ends. A name that lacks its arguments stands for itself. */
  private replacementOf(input: Written, { start, end, define }: Use): [Written | undefined, number] {
    const { asm, line, open } = this;
    const source = input.sources[start];
    if (typeof define === 'string')
      return [Traced.madeBy(source, line.dialect.defines.predefined[define](asm, line)), end];
    if (source >= 0) asm.log.mentionAsWritten(define, line, source, source + end - start);
    if (++this.count > LIMITS.substitutionsInLine)
      throw this.runaway(`more than the limit of ${LIMITS.substitutionsInLine} names are replaced in this line`);
    if (++asm.expanded.substitutions > LIMITS.substitutions)
      throw this.runaway(`more than the limit of ${LIMITS.substitutions} names are replaced by text`);
    if (open.length >= LIMITS.substitutionDepth) {
      const cause = open.includes(define.name) ? `; is ${define.name} defined by itself?` : '';
      throw this.runaway(`definitions nest more than ${LIMITS.substitutionDepth} deep${cause}`);
    }
    let body: Written = Traced.madeBy(source, define.text);
    const list = define.parameters || define.items ? this.listAt(input, end, define.items ? '[]' : '()') : undefined;
    if (!list && (define.parameters || define.items)) return [undefined, end];
    open.push(define.name);
    if (list)
      body = define.items
        ? Traced.madeBy(source, this.itemOf(define, list.items[0]))
        : this.filled(define, body, list.items);
    body = this.expanded(body, nextUse(this.asm, this.line, body.text, 0));
    open.pop();
    return [body, list?.end ?? end];
  }

  /** The items between the brackets that follow an index, if any do. */
  private listAt(input: Written, from: number, [opener, closer]: string) {
    const { text } = input;
    const items: Written[] = [];
    let at = from;
    while (text[at] === ' ' || text[at] === '\t') at++;
    if (text[at] !== opener) return undefined;
    for (let depth = 0, start = at + 1; at < text.length;) {
      const char = text[at];
      if (char === opener) depth++;
      if (depth === 1 && (char === ',' || char === closer)) {
        const item = text.slice(start, at);
        const first = start + item.length - item.trimStart().length;
        items.push(new Traced().append(input, first, first + item.trim().length));
        start = at + 1;
      }
      if (char === closer && --depth === 0) return { items, end: at + 1 };
      at = Math.max(at + 1, stringEnd(text, at, this.line.dialect));
    }
    return undefined;
  }

  private itemOf({ name, items = [] }: TextDefine, index: Written): string {
    if (index.text === '#') return String(items.length);
    const { asm, line } = this;
    const { text } = this.expanded(index, nextUse(this.asm, this.line, index.text, 0));
    const number = evaluateNumber(asm, new Line(text, line.file, line.line, line.expansion, line.dialect, line));
    return (
      items[number] ?? line.fail(`${name} has ${items.length} items, so none has the index ${number}`, line.whole())
    );
  }

  /** The body with arguments in place of parameters. */
  private filled({ parameters = [] }: TextDefine, body: Written, given: readonly Written[]): Written {
    const { dialect } = this.line;
    const output = new Traced();
    for (let at = 0; at < body.text.length && output.text.length <= LIMITS.lineLength;) {
      const skipsString = dialect.defines.fillsStrings ? -1 : stringEnd(body.text, at, dialect);
      const end = Math.max(at + 1, wordEnd(body.text, at), skipsString);
      const index = parameters.indexOf(body.text.slice(at, end));
      if (index < 0) output.append(body, at, end);
      else if (given[index]) output.append(given[index]);
      at = end;
    }
    return this.joined(output);
  }

  /** Drops the signs that join what is on either side. */
  private joined(input: Traced): Traced {
    const sign = this.line.dialect.macros.joiner;
    const joiner = JOINERS[sign];
    if (!joiner || !input.text.includes(sign)) return input;
    const output = new Traced();
    let done = 0;
    for (const { 0: found, index } of input.text.matchAll(joiner)) {
      if (/['";]/.test(input.text.slice(0, index).replace(/"[^"]*"|'[^']*'/g, ''))) continue;
      output.append(input, done, index);
      done = index + found.length;
    }
    return done === 0 ? input : output.append(input, done);
  }
}

/** Substitutes in the rest of a line, as far as a colon or a directive that takes a defined name as itself. */
export function substitute(asm: Assembly, line: Line): void {
  const { text, position, written } = line;
  if (position < line.substitutedTo) return;
  line.substitutedTo = Infinity;
  const mayHaveUse = asm.defines.all.size > 0 || (asm.hasPredefined && text.includes('_', position));
  if (!mayHaveUse || line.caller) return;
  const first = nextUse(asm, line, text, position);
  if (!first) return;
  const code = text.slice(position).replace(/"[^"]*"|'[^']*'|;.*/g, (all) => ' '.repeat(all.length));
  // What one statement defines counts in the next.
  const next = line.dialect.lines.separator === ':' ? code.indexOf(':') >>> 0 : Infinity;
  const limit = position + Math.min(next, NAMES_FOLLOW.exec(code)?.index ?? Infinity);
  const input = written ? { text, sources: written.sources } : Traced.asWritten(text);
  const output = new Substitution(asm, line).expanded(input, first.start < limit ? first : undefined, limit);
  line.substitutedTo = limit + 1 + output.text.length - text.length;
  if (output === input) return;
  line.written = { text: written?.text ?? text, sources: output.sources };
  line.text = output.text;
  asm.countExpanded(line);
}
