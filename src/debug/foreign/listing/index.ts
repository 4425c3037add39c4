// From the listings of a program to its debug information:
//
//   const listing = readListing(file);              rows in any layout, in blocks
//   describeListings([listing], image, warn)        blocks found in the image, rows found in the sources
import { ByteRole, type Statement } from '../../../asm/debug-info';
import { decode } from '../../../z80/instructions';
import { ADDRESS_SPACE } from '../../../z80/layout';
import { DebugError } from '../../debug-error';
import type { Description, Image } from '../image';
import { LISTING_MAKERS, readRows } from '../layouts';
import type { Layout, Row } from '../layouts/row';
import type { SourceFinder, TextFile } from '../sources';
import { isMnemonic } from '../statement-text';
import { blocksOf, type Piece } from './blocks';
import { traceExpansions } from './expansions';
import { type Module, placeBlocks } from './placement';
import { findSourceLines } from './source-lines';
import { equatesOf, labelsOf } from './symbols';

export interface Listing extends Module {
  readonly path: string;
  readonly layout: Layout;
  readonly finder: SourceFinder;
}

/** Twice what memory can hold. */
const MAX_STATEMENTS = 2 * ADDRESS_SPACE;
const ZILOG_ONLY = /^(LD|INC|DEC|EX)$/;
const INTEL_ONLY = /^(MOV|MVI|LXI|LDA|STA|INR|INX|JMP)$/;

export function readListing({ path, lines }: TextFile, finder: SourceFinder, isGuess = false): Listing {
  const { layout, rows } = readRows(lines);
  const blocks = blocksOf(rows, layout);
  if (!blocks.some(({ pieces }) => pieces.some(({ role }) => role !== undefined))) {
    throw new DebugError(`${path} is not a listing from ${LISTING_MAKERS}.`);
  }
  return { path, layout, rows, blocks, finder, isGuess };
}

const isCode = ({ role, row }: Piece) => role === ByteRole.Code && row.bytes.length > 0;

const readerOf = (image: Image) => (address: number) => image.bytes[address - image.origin] ?? 0;

/** Version 2.2 of z88dk's z80asm lists the operands of one section over the bytes of another, so the mnemonic counts too. */
function isAt({ bytes, operation }: Row, load: number, image: Image): boolean {
  return (
    image.bytes[load - image.origin] === bytes[0] ||
    (bytes[0] === 0 && decode(readerOf(image), load).zilog.mnemonic === operation)
  );
}

/** The sizes of a piece's statements. A row of code can hold several instructions; one that does not decode is data. */
function split({ role, size, operation }: Piece, load: number, image: Image): { role: ByteRole; sizes: number[] } {
  if (role !== ByteRole.Code) return { role: role ?? ByteRole.Unknown, sizes: [size] };
  const read = readerOf(image);
  const sizes: number[] = [];
  let total = 0;
  while (total < size) {
    sizes.push(decode(read, load + total).length);
    total += sizes[sizes.length - 1];
  }
  if (total === size) return { role, sizes };
  return { role: isMnemonic(operation) ? role : ByteRole.Data, sizes: [size] };
}

function describe(listing: Listing, bases: ReturnType<typeof placeBlocks>, image: Image, warn: (text: string) => void) {
  const { path, rows, blocks, layout, finder } = listing;
  const origins = traceExpansions(rows, findSourceLines(rows, finder), layout);
  const place = (row: Row) => {
    const origin = origins.get(row);
    return origin ? { file: origin.file.path, line: origin.line } : { file: path, line: row.line };
  };

  const placed = blocks.flatMap((block) => {
    const base = bases.get(block);
    return base === undefined ? [] : { pieces: block.pieces, base, runBase: block.kind === 'relocatable' ? base : 0 };
  });
  const statements: Statement[] = [];
  let lost = blocks.flatMap((block) => (bases.has(block) ? [] : block.pieces)).filter(isCode).length;
  const changed: number[] = [];
  for (const { pieces, base, runBase } of placed) {
    for (const piece of pieces) {
      const { row, offset } = piece;
      let [address, loadAddress] = [runBase + offset, base + offset];
      if (piece.size === 0 || Math.min(address, loadAddress) < 0) continue;
      if (Math.max(address, loadAddress) + piece.size > ADDRESS_SPACE || statements.length > MAX_STATEMENTS) continue;
      if (isCode(piece) && !isAt(row, loadAddress, image)) {
        changed.push(loadAddress);
        continue;
      }
      const { role, sizes } = split(piece, loadAddress, image);
      for (const size of sizes) {
        statements.push({ ...place(row), address, loadAddress, size, role, expansion: origins.get(row)?.expansion });
        address += size;
        loadAddress += size;
      }
    }
  }

  // An instruction that the program assembles over is no sign of a change.
  const starts = new Set(statements.map(({ loadAddress }) => loadAddress));
  lost += changed.filter((address) => !starts.has(address) && address < image.origin + image.bytes.length).length;
  if (lost > 0) warn(`${image.name} lacks ${lost} of the instructions in ${path}. Is the listing out of date?`);
  const files = [...new Set([...origins.values()].map(({ file }) => file.path))];
  const count = (only: RegExp) => rows.filter((row) => row.bytes.length > 0 && only.test(row.operation)).length;
  const mnemonics = count(ZILOG_ONLY) > count(INTEL_ONLY) ? 'zilog' : 'intel';
  return {
    statements,
    symbols: [...placed.flatMap(({ pieces, runBase }) => labelsOf(pieces, runBase, place)), ...equatesOf(rows, layout)],
    files,
    mnemonics,
  } satisfies Description;
}

/** A description for each listing, but none for one whose bytes are not in the image. */
export function describeListings(
  listings: readonly Listing[],
  image: Image,
  warn: (text: string) => void,
): (Description | undefined)[] {
  const bases = placeBlocks(listings, image);
  return listings.map((listing) =>
    listing.blocks.some((block) => bases.has(block)) ? describe(listing, bases, image, warn) : undefined,
  );
}
