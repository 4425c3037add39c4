// Follows the rows of an expansion through the definitions, to give each its own line and its chain of calls.
import type { Expansion } from '../../../asm/debug-info';
import type { Layout, Row } from '../layouts/row';
import { BODY_ENDS, gist, isConditional, isKnown, namesIn, REPEATS } from '../statement-text';
import { shows } from './align';
import { type Body, bodyAt, endOfBody, hasOperationOf, isExpansionOf } from './bodies';
import type { LineInFile } from './source-lines';

export interface Origin extends LineInFile {
  readonly expansion?: Expansion;
}

interface Frame {
  readonly body: Body;
  readonly expansion: Expansion;
  /** The index of the statement that is expected next. */
  cursor: number;
}

const MAX_DEPTH = 32;
/** How many statements a branch that is not assembled, and not listed, may have. */
const MAX_SKIPPED = 200;
/** How many statements are read and compared in all. After that, rows stay on the calling line. */
const MAX_STEPS = 1_000_000;

class ExpansionTracer {
  /** Of the last row. */
  origin?: Origin;
  private readonly macros = new Map<string, Body>();
  private frames: Frame[] = [];
  private allowance = MAX_STEPS;
  private previous?: Row;
  /** After a call of a macro whose definition is not known. Its rows stay on the calling line. */
  private isInUnknownMacro = false;

  /** A row that is not from an expansion. */
  at(row: Row, line: LineInFile | undefined): void {
    this.frames = [];
    this.arrive(row, line);
  }

  isRepeating(line: number): boolean {
    const [outermost] = this.frames;
    return outermost?.expansion.kind === 'repeat' && outermost.body.some((statement) => statement.line === line);
  }

  /** A row that is. In a repeat that is outside any macro, sjasmplus numbers it with its own `line`. */
  follow(row: Row, line: number): void {
    if (BODY_ENDS.has(row.operation)) {
      // zmac and z80asm list an ENDM after each turn, but these come only after the last.
      if (row.operation !== 'ENDM' && this.frames.at(-1)?.expansion.kind === 'repeat') this.frames.pop();
      return;
    }
    if (!row.operation || row.operation === 'LOCAL') return;
    for (let depth = this.frames.length - 1; depth >= 0; depth--) {
      const frame = this.frames[depth];
      const index = this.find(row, frame, line);
      if (index < 0) continue;
      this.frames.length = depth + 1;
      frame.cursor = index + 1;
      this.arrive(row, { ...frame.body[index], expansion: frame.expansion });
      return;
    }
  }

  private find(row: Row, { body, cursor, expansion }: Frame, line: number): number {
    const isSame = (index: number) => index < body.length && this.allowance-- > 0 && isExpansionOf(row, body[index]);
    const next = cursor < body.length || expansion.kind !== 'repeat' ? cursor : 0;
    if (next >= body.length) return -1;
    if (expansion.kind === 'repeat' && body[next].line === line && !this.isInUnknownMacro) return next;
    if (next !== cursor) return isSame(next) ? next : -1;
    if (this.isInUnknownMacro) return isSame(cursor) ? cursor : -1;
    const isNext = hasOperationOf(row, body[cursor]);
    if (isNext && !isConditional(this.previous?.operation ?? '')) return cursor;
    for (let index = cursor; index < cursor + MAX_SKIPPED; index++) if (isSame(index)) return index;
    // A DEFINE can stand for the mnemonic.
    return isNext || (row.bytes.length > 0 && !isKnown(body[cursor].operation)) ? cursor : -1;
  }

  private arrive(row: Row, origin: Origin | undefined): void {
    const { operation, label = namesIn(row.operands).at(0) } = row;
    const macro = this.macros.get(operation);
    this.origin = origin;
    this.previous = row;
    this.isInUnknownMacro = !macro && !isKnown(operation) && !isConditional(operation) && row.bytes.length === 0;
    if (!origin || row.isSkipped) return;
    if (operation === 'MACRO' && label) this.macros.set(label.toUpperCase(), this.read(origin));
    else if (macro) this.enter(macro, 'macro', writtenOperation(row), origin);
    else if (REPEATS.has(operation)) this.enter(this.takeRepeat(origin), 'repeat', operation, origin);
  }

  private read(origin: Origin): Body {
    const body = this.allowance > 0 ? bodyAt(origin) : [];
    this.allowance -= body.length;
    return body;
  }

  private takeRepeat(origin: Origin): Body {
    const outer = this.frames.at(-1);
    if (!outer) return this.read(origin);
    const start = outer.cursor;
    outer.cursor = endOfBody(outer.body, start) + 1;
    return outer.body.slice(start, outer.cursor - 1);
  }

  private enter(body: Body, kind: Expansion['kind'], name: string, { file, line, expansion: parent }: Origin): void {
    if (this.frames.length === MAX_DEPTH) return;
    this.frames.push({ body, cursor: 0, expansion: { file: file.path, line, kind, name, parent } });
  }
}

function writtenOperation({ text, operation }: Row): string {
  return namesIn(text).find((name) => name.toUpperCase() === operation) ?? operation;
}

/** Adds the rows of expansions to `lines`. One that cannot be followed into its macro gets the calling line. */
export function traceExpansions(
  rows: readonly Row[],
  lines: ReadonlyMap<Row, LineInFile>,
  { listsWholeMacros }: Layout,
): Map<Row, Origin> {
  const origins = new Map<Row, Origin>(lines);
  const tracer = new ExpansionTracer();
  let caller: Row | undefined;
  for (const row of rows) {
    if (!row.isExpanded) {
      if (!gist(row.text)) continue;
      caller = row;
      if (listsWholeMacros) tracer.at(row, lines.get(row));
      continue;
    }
    const call = caller && lines.get(caller);
    if (!call) continue;
    if (!listsWholeMacros) {
      origins.set(row, call);
      continue;
    }
    // The caller's line tells how far the source has moved from the listing's numbers.
    const line = call.line + (row.file === caller?.file ? (row.number ?? 0) - (caller.number ?? 0) : 0);
    // A line that repeats itself, as sjasmplus's `.3 nop` does, is listed only as an expansion.
    const isOwnLine = line > call.line && !BODY_ENDS.has(row.operation) && shows(row, call.file.lines[line - 1]);
    if (isOwnLine && !tracer.isRepeating(line)) tracer.at(row, { file: call.file, line });
    else tracer.follow(row, line);
    origins.set(row, tracer.origin ?? call);
  }
  return origins;
}
