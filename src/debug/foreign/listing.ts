import { ByteRole, type ElementType, type SourceLine, type Statement } from '../../asm/debug-info';
import { DebugError } from '../debug-error';
import { alignWithSource } from './align';
import type { Description, ForeignSymbol, Image } from './image';
import { listingRows, type Row, type Segment } from './listing-rows';

export interface TextFile {
  readonly path: string;
  readonly lines: readonly string[];
}

const EQUATE = /^(EQU|ASET|DEFL|SET)$/;
const RESERVE = /^(DS|DEFS)$/;
const DATA = /^(D[BWC]|DEF[BWM])$/;
const WORDS = /^(DW|DEFW)$/;
const ZILOG_ONLY = /^(LD|JR|INC|DEC|EX)$/;
/** How many of a segment's bytes are compared to find it in the image, and what share of them must agree. */
const SAMPLES = 64;
const AGREEMENT = 0.9;

/** Zilog's SET makes bytes; the directive does not. */
const isEquate = (row: Row) => EQUATE.test(row.operation) && row.shownBytes === 0;

function roleOf(row: Row): ByteRole | undefined {
  if (RESERVE.test(row.operation)) return ByteRole.Reserved;
  if (row.shownBytes === 0) return undefined;
  return DATA.test(row.operation) ? ByteRole.Data : ByteRole.Code;
}

function elementOf({ operation, text }: Row): ElementType {
  if (WORDS.test(operation)) return 'word';
  return /^[^;]*['"]../.test(text) ? 'text' : 'byte';
}

/** Where the linker put a segment: the distance at which the listed bytes agree with the image. */
function findBase(rows: readonly Row[], { origin, bytes }: Image): number | undefined {
  const known = rows.filter((row) => row.firstByte !== undefined);
  const samples = known.filter((_, index) => index % Math.ceil(known.length / SAMPLES) === 0);
  if (samples.length === 0) return undefined;
  const score = (base: number) => {
    let agreeing = 0;
    for (const { value = 0, firstByte } of samples) if (bytes[base + value - origin] === firstByte) agreeing++;
    return agreeing;
  };
  let best = { base: 0, score: score(0) };
  const isAbsolute = samples[0].segment === 'absolute';
  for (let base = origin; !isAbsolute && base < origin + bytes.length && best.score < samples.length; base++) {
    const agreeing = score(base);
    if (agreeing > best.score) best = { base, score: agreeing };
  }
  return best.score >= samples.length * AGREEMENT ? best.base : undefined;
}

/** Reads a MAC, RMAC or M80 listing. Lines are those of `source` where it has them, and otherwise the listing's own. */
export function readListing(listing: TextFile, image: Image, source?: TextFile): Description {
  const rows = listingRows(listing.lines);
  const sourceLines = alignWithSource(rows, source?.lines ?? []);
  const place = (row: Row): SourceLine => {
    const line = sourceLines.get(row);
    return source && line ? { file: source.path, line } : { file: listing.path, line: row.line };
  };
  const valued = rows.filter((row) => row.value !== undefined);
  if (!valued.some(roleOf)) throw new DebugError(`${listing.path} is not a listing from MAC, RMAC, M80 or cpmplus.`);

  const statements: Statement[] = [];
  const symbols: ForeignSymbol[] = [];
  for (const segment of ['absolute', 'code', 'data'] satisfies Segment[]) {
    const inSegment = valued.filter((row) => row.segment === segment && !isEquate(row));
    const base = findBase(inSegment, image);
    if (base === undefined) continue;
    inSegment.forEach((row, index) => {
      const { label: name, value = 0 } = row;
      const address = (base + value) & 0xffff;
      const role = roleOf(row);
      const isLocal = row.origin === 'macro';
      if (name) {
        symbols.push({ name, value: address, isLabel: true, isLocal, element: elementOf(row), definition: place(row) });
      }
      if (role === undefined) return;
      // MAC shows only a line's first five bytes, and nothing shows the size of a DS: the next address tells.
      const next = inSegment.at(index + 1);
      const gap = next && next.operation !== 'ORG' ? (next.value ?? 0) - value : 0;
      const isWhole = role === ByteRole.Code && row.shownBytes < 5;
      const size = Math.min(isWhole ? row.shownBytes : Math.max(gap, row.shownBytes, 1), 0x10000 - address);
      statements.push({ ...place(row), address, loadAddress: address, size, role });
    });
  }
  if (statements.length === 0) {
    throw new DebugError(`The bytes in ${listing.path} are not those of ${image.name}. Is the listing out of date?`);
  }
  for (const { label: name, value = 0 } of valued.filter(isEquate)) {
    if (name) symbols.push({ name, value, isLabel: false });
  }
  return { statements, symbols, mnemonics: rows.some((row) => ZILOG_ONLY.test(row.operation)) ? 'zilog' : 'intel' };
}
