import assert from 'node:assert/strict';
import fc from 'fast-check';
import { DebugError } from '../../../src/debug/debug-error';
import { describeImage } from '../../../src/debug/foreign/image';
import { readSld } from '../../../src/debug/foreign/sld';
import { readSym } from '../../../src/debug/foreign/sym';
import { Program } from '../../../src/debug/programs/program';
import { assembleProgram } from '../../support/assemble';
import * as intel from '../foreign-samples';
import * as zilog from './listing-samples';
import { describeWith, finderOf, imageOf, textFile } from './support';

const IMAGE = imageOf(zilog.IMAGE);
const PIECES = ['FFFF', '0000', '|', '\n', '\t', '-1', '+', "'", '"', '99999', '>', '~', ':', '\\', '...', ' : '];
const LINES = [' org 0FFFFh', ' ds 65535', ' phase 0', ' rept 2', ' endm', 'say macro', ' say', ' include "one.asm"'];

/** A sample with pieces cut out, repeated and replaced. */
function damaged(sample) {
  const piece = fc.oneof(
    fc.string({ unit: 'binary-ascii', maxLength: 6 }),
    fc.constantFrom(...PIECES, ...LINES.map((line) => `${line}\n`)),
    fc.constantFrom(...sample.split('\n').map((line) => `\n${line}\n`)),
  );
  return fc
    .array(fc.tuple(fc.nat(sample.length), fc.integer({ min: -60, max: 8 }), piece), { maxLength: 8 })
    .map((edits) => edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), sample));
}

const asListing = (text, sources) => describeWith(text, IMAGE, sources);
const asSld = (text, sources) =>
  describeImage(
    IMAGE,
    readSld(textFile('one.sld', text), IMAGE, finderOf(sources), () => {}),
  );

describe("whatever another assembler's output has in it", () => {
  for (const [kind, sample, source, read] of [
    ['SYM file', intel.SYM, '', (text) => describeImage(IMAGE, readSym(text.split('\n')))],
    ['SLD file', intel.SLD, intel.SOURCE, asSld],
    ['MAC listing', intel.MAC_LISTING, intel.SOURCE, asListing],
    ['M80 listing', intel.M80_LISTING, intel.SOURCE, asListing],
    ['listing of our own', assembleProgram(intel.SOURCE, { listing: true }).listing, intel.SOURCE, asListing],
    ['sjasmplus listing', zilog.SJASMPLUS, zilog.SOURCE, asListing],
    ['zmac listing', zilog.ZMAC, zilog.SOURCE, asListing],
    ['TASM listing', zilog.TASM, zilog.TASM_SOURCE, asListing],
    ['z88dk listing', zilog.Z88DK, zilog.SOURCE, asListing],
    ['z80asm listing', zilog.Z80ASM, zilog.SOURCE, asListing],
  ]) {
    it(`a damaged ${kind}, with a damaged source, gives sound debug information or a clear message`, () => {
      const property = fc.property(damaged(sample), damaged(source), (text, main) => {
        try {
          const sources = { 'one.asm': main, 'old/one.asm': source, 'lib/io.inc': zilog.INCLUDED };
          const { statements, symbols } = new Program(read(text, sources)).info;
          for (const { address, loadAddress, size, line } of statements) {
            assert.ok(Math.min(address, loadAddress) >= 0 && Math.max(address, loadAddress) + size <= 0x10000);
            assert.ok(line > 0 && size > 0);
          }
          for (const { value } of symbols) assert.ok(value >= 0 && value <= 0xffff);
        } catch (error) {
          if (!(error instanceof DebugError)) throw error;
        }
      });
      fc.assert(property, { seed: Number(process.env.SEED ?? 1983), numRuns: 80 * Number(process.env.FUZZ ?? 1) });
    });
  }
});
