// A linked program as a file of each format.

import { hex4 } from '../../z80/hex';
import type { DebugInfo } from '../debug-info';
import { errorAt, warningAt, wholeFile, type Place } from '../diagnostics/errors';
import { writeHex, type Chunk } from '../formats/hex';
import { bitMap, writePrl } from '../formats/prl';
import { TPA } from '../limits';
import { isLoadedRole, SegmentKind } from '../object/segment';
import type { BuildRequest, OutputFormat } from '../types';
import { debugInfo } from './debug';
import type { Linked, LinkOptions } from './link';

export type ImageFormat = Exclude<OutputFormat, 'rel'>;

export function linkOptionsFor(
  format: ImageFormat,
  { banked, addresses, linker }: Pick<BuildRequest, 'banked' | 'addresses' | 'linker'> = {},
): LinkOptions {
  const isFixed = format === 'com' || format === 'hex' || format === 'bin';
  return {
    ...(isFixed && { addresses, linker }),
    origin: format === 'spr' ? 0 : TPA,
    pageRelocatable: !isFixed,
    dataOnPage: banked && format === 'spr',
  };
}

/** The statement that is loaded at an address. */
function placeAt(linked: Linked, address: number): Place {
  const pieces = linked.modules.flatMap((module) => module.pieces);
  const piece = pieces.find(({ segment, offset }) => linked.baseOf(segment) + offset === address);
  return piece?.line.whole() ?? wholeFile(linked.modules[0].file);
}

/** The runs of bytes that were given values. */
export function chunksOf({ memory, roles, end }: Linked): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = 0; at < end; at++) {
    const address = at;
    while (at < end && isLoadedRole(roles[at])) at++;
    if (at > address) chunks.push({ address, bytes: memory.subarray(address, at) });
  }
  return chunks;
}

function reportEmpty({ diagnostics, modules }: Linked): void {
  diagnostics.push(errorAt(wholeFile(modules[0].file), 'there is nothing to build: the source makes no bytes'));
}

function checkStart(linked: Linked, format: ImageFormat): void {
  const { lowestOfModules: lowest, entry, diagnostics, options } = linked;
  const [origin, name] = [`${hex4(options.origin)}h`, format.toUpperCase()];
  const file = wholeFile(linked.modules[0].file);
  if (lowest >= linked.end) {
    if (linked.end <= options.origin) reportEmpty(linked);
  } else if (lowest < options.origin) {
    const advice = format === 'com' ? 'use ORG 100H, or build a .hex or .bin file' : 'remove the ORG';
    diagnostics.push(
      errorAt(
        placeAt(linked, lowest),
        `this is at ${hex4(lowest)}h, and a ${name} file starts at ${origin}; ${advice}`,
      ),
    );
  } else if (options.pageRelocatable) {
    const fixed = linked.modules
      .flatMap(({ pieces }) => pieces)
      .find(({ segment, role }) => segment.kind === SegmentKind.Absolute && isLoadedRole(role));
    if (fixed)
      diagnostics.push(
        warningAt(
          fixed.line.whole(),
          `this is at an absolute address, so the ${name} file cannot be moved; remove the ORG or ASEG`,
        ),
      );
  } else if (lowest > options.origin) {
    diagnostics.push(
      warningAt(
        placeAt(linked, lowest),
        `the first byte is at ${hex4(lowest)}h, but CP/M starts a program at ${origin}`,
      ),
    );
  } else if (entry !== undefined && entry !== options.origin && !linked.startsWithJump) {
    diagnostics.push(warningAt(file, `END names ${hex4(entry)}h as the start, but CP/M starts a program at ${origin}`));
  }
}

/** What does not suit the format is added to the linker's diagnostics. */
export function imageOf(
  linked: Linked,
  format: ImageFormat,
  extraMemory = 0,
): { output: Uint8Array; debug: DebugInfo } {
  if (format === 'hex' || format === 'bin') {
    if (linked.end === 0) reportEmpty(linked);
    const debug = debugInfo(linked, linked.lowest);
    return {
      debug,
      output: format === 'bin' ? debug.bytes : writeHex({ chunks: chunksOf(linked), entry: linked.entry ?? 0 }),
    };
  }
  checkStart(linked, format);
  const { origin } = linked.options;
  if (format === 'com') {
    const debug = { ...debugInfo(linked, origin), entry: origin };
    return { debug, output: debug.bytes };
  }
  const relocation = bitMap(
    Math.max(0, linked.end - origin),
    [...linked.relocated].map((address) => address - origin),
  );
  const codeLength = linked.options.dataOnPage ? linked.areaOf(SegmentKind.Code).size : 0;
  const debug = {
    ...debugInfo(linked, origin, relocation),
    bankedFrom: linked.options.dataOnPage ? linked.dataOrigin : undefined,
  };
  return { debug, output: writePrl({ bytes: debug.bytes, relocation }, { extraMemory, codeLength }) };
}
