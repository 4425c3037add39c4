// Named parts of a program: z88dk's SECTION, HI-TECH's PSECT, and zasm's #code and #data.

import { ByteRole } from '../debug-info';
import { evaluateNumber } from '../expression/evaluate';
import { ADDRESS_SPACE, TPA } from '../limits';
import { SegmentKind } from '../object/segment';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { align } from './data';
import { declareShared, defineLabel } from './definitions';
import { includeBinary } from './inclusion';
import { namedSegment, select } from './placement';
import { directive, type Label } from './types';

function section(asm: Assembly, line: Line): void {
  select(asm, line, namedSegment(asm.output.sections, line, SegmentKind.Code, line.expectName("the section's name")));
}

/** -1 asks for the next address, in a file of its own. */
function sectionOrigin(asm: Assembly, line: Line): void {
  const { segment } = asm.output;
  const start = line.skip();
  const address = evaluateNumber(asm, line);
  if (address < -1 || address >= ADDRESS_SPACE) line.fail(`there is no address ${address}`, line.placeFrom(start));
  if (segment.origin !== undefined) line.fail('this section already has an ORG', line.whole());
  segment.origin = address;
}

function alignSection(asm: Assembly, line: Line): void {
  const { segment } = asm.output;
  const boundary = align(asm, line);
  if (segment.location === 0) segment.alignment = boundary;
}

export const SECTION_DIRECTIVES = [
  directive('SECTION', 'Puts what follows in a named section; the linker keeps them in order of first use', section),
  directive('ORG', 'Gives the current section its address', sectionOrigin),
  directive('ALIGN', 'Fills up to a multiple of a number, or at its start aligns a section', alignSection),
];

function psect(asm: Assembly, line: Line): void {
  const { output } = asm;
  const name = line.expectName("the psect's name");
  if (/\babs\b/i.test(line.rest())) return select(asm, line, output.absolute);
  if (name === 'text' || name === 'data') return select(asm, line, name === 'text' ? output.code : output.data);
  select(asm, line, namedSegment(output.sections, line, SegmentKind.Data, name));
}

export const PSECT_DIRECTIVES = [
  directive('PSECT', 'Puts what follows in text, data, bss or a section of another name', psect),
  directive('GLOBAL', 'Shares names with other modules, whichever defines them', declareShared),
];

function target(asm: Assembly, line: Line): void {
  const name = line.expectName().toLowerCase();
  if (!['bin', 'ram', 'rom'].includes(name)) line.fail(`a ${name} file is not a CP/M program`, line.whole());
  asm.amend({ layout: { fill: name === 'rom' ? 0xff : 0 } });
}

function segmentHeader(isCode: boolean) {
  return (asm: Assembly, line: Line) => {
    const { output, outputFiles } = asm;
    const label: Label = { start: line.skip(), name: line.expectName(), hasColon: true, isPublic: false };
    if (asm.symbols.find(label.name, line)?.pass === asm.pass)
      line.fail('going back to an earlier segment is not supported', line.whole());
    const [address, size] = [0, 1].map(() =>
      line.accept(',') && !line.accept('*') ? evaluateNumber(asm, line) : undefined,
    );
    if (output.segment === output.absolute && outputFiles.leastSize > 0) {
      output.open(line, ByteRole.Reserved, 'byte');
      output.segment.reserve(Math.max(0, TPA + outputFiles.leastSize - output.segment.location));
      output.close();
    }
    output.keep(isCode, 'last kept');
    output.closesGaps = true;
    if (address !== undefined) output.moveTo(address & 0xffff);
    output.closesGaps = output.unplaced = false;
    if (isCode) outputFiles.leastSize = size === undefined ? 0 : output.segment.location + (size & 0xffff) - TPA;
    defineLabel(asm, line, label);
  };
}

export const SEGMENT_HEADERS = [
  directive('#TARGET', 'Names the kind of file: bin, ram or rom', target),
  directive('#CODE', 'Starts a part of the file, with its name, address and size', segmentHeader(true)),
  directive('#DATA', 'Starts addresses that are not in the file', segmentHeader(false)),
  directive('#INSERT', 'The same as INCBIN', includeBinary),
];
