import { evaluate, evaluateNumber } from '../expression/evaluate';
import { resolve, type Value } from '../expression/value';
import { ADDRESS_SPACE, LIMITS } from '../limits';
import { Segment, SegmentKind } from '../object/segment';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { defineLabel } from './definitions';
import { BORROWED, directive, EXTENDED, type Label } from './types';

/** For the likes of `ORG ($+255) AND 0FF00H` in a segment that has no address yet. */
function offsetByArithmetic(asm: Assembly, line: Line, address: Value, start: number): number | undefined {
  let isLocal = true;
  const offset = resolve(address, (base) => {
    isLocal &&= base === asm.output.segment;
    return 0;
  });
  if (!isLocal) return undefined;
  asm.log.warn(line.placeFrom(start), 'this counts from the start of the segment, wherever the linker puts that');
  return offset;
}

export function origin(asm: Assembly, line: Line, label: Label | undefined): void {
  const { output } = asm;
  const start = line.skip();
  const address = evaluate(asm, line);
  const { firstOrigin } = line.dialect.layout;
  const isAbsolute = firstOrigin === 'absolute' || (firstOrigin === 'without .Z80' && asm.looksLikeSlr);
  if (output.unplaced && isAbsolute && typeof address === 'number') output.segment = output.absolute;
  const offset = output.offsetOf(address) ?? offsetByArithmetic(asm, line, address, start);
  if (offset === undefined)
    return line.fail('ORG takes a number, or an address in the current segment', line.placeFrom(start));
  if (offset < 0 || offset >= ADDRESS_SPACE) line.fail(`there is no address ${offset}`, line.placeFrom(start));
  output.moveTo(offset);
  output.unplaced = false;
  if (label) defineLabel(asm, line, label);
}

export function select(asm: Assembly, line: Line, segment: Segment): void {
  const { output } = asm;
  if (!line.dialect.layout.hasSegments) return;
  if (output.outerPhase) line.fail('the segment cannot change inside .PHASE', line.whole());
  if (segment !== output.absolute || (output.unplaced && output.beforePlacement.bytes)) asm.needsLinker = true;
  if (segment !== output.absolute) output.unplaced = false;
  output.segment = segment;
}

/** A COMMON block or a section, which is made when it is first named. */
export function namedSegment(all: Map<string, Segment>, line: Line, kind: SegmentKind, name: string): Segment {
  if (!all.has(name) && all.size === LIMITS.namedParts)
    line.fail(`a module may have ${LIMITS.namedParts} COMMON blocks or sections at most`, line.whole());
  const segment = all.get(name) ?? new Segment(kind, name);
  all.set(name, segment);
  return segment;
}

function common(asm: Assembly, line: Line): void {
  line.expect('/');
  const name = line.dialect.names.key(line.name()).toUpperCase();
  line.expect('/');
  const segment = namedSegment(asm.output.commons, line, SegmentKind.Common, name);
  select(asm, line, segment);
  segment.location = 0;
}

export function phase(asm: Assembly, line: Line): void {
  const { output } = asm;
  const address = line.atEnd() ? 0 : evaluate(asm, line);
  output.outerPhase ??= { phase: output.phase };
  output.runAt(address);
}

export function dephase({ output }: Assembly): void {
  output.phase = (output.outerPhase ?? output).phase;
  output.outerPhase = undefined;
}

function end(asm: Assembly, line: Line): void {
  if (asm.options.includesPrograms && asm.input?.expansion?.kind === 'include') {
    line.rest();
    return asm.leave();
  }
  asm.ended = true;
  if (!line.atEnd()) asm.entry = { value: evaluate(asm, line), line };
}

function radix(asm: Assembly, line: Line): void {
  const start = line.skip();
  asm.radix = 10;
  const base = evaluateNumber(asm, line);
  if (base < 2 || base > 16) line.fail('the radix is from 2 to 16', line.placeFrom(start));
  asm.radix = base;
}

export const PLACEMENT_DIRECTIVES = [
  directive('ORG', 'Sets the address of what follows', origin, { placesLabel: true }),
  directive('ASEG', 'Puts what follows at absolute addresses', (asm, line) => select(asm, line, asm.output.absolute)),
  directive('CSEG', 'Puts what follows in the code segment', (asm, line) => select(asm, line, asm.output.code)),
  directive('DSEG', 'Puts what follows in the data segment', (asm, line) => select(asm, line, asm.output.data)),
  directive('COMMON', 'Puts what follows in a block, /NAME/, that modules share', common),
  directive('PHASE DISP', 'Assembles what follows to run at another address than it is loaded at', phase, BORROWED),
  directive('DEPHASE ENT', 'Ends a PHASE', dephase, EXTENDED),
  directive('.RADIX', 'Sets the base of numbers that have no suffix', radix),
  directive('END', 'Ends the source, and may name where the program starts', end),
];
