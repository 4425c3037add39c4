// The work of MAC, RMAC, LINK, HEXCOM and GENCOM as functions of bytes, for the commands of those names.

import { hex4 } from '../z80/hex';
import { FormatError, hasErrors } from './diagnostics/errors';
import { readHex, writeHex } from './formats/hex';
import { listModule } from './formats/listing';
import { padded, textFile } from './formats/records';
import { writeRel } from './formats/rel-write';
import { symbolFile, writeSym } from './formats/sym';
import { ADDRESS_SPACE, END_OF_TEXT, TPA } from './limits';
import { chunksOf, imageOf, linkOptionsFor } from './link/image';
import { Linked } from './link/link';
import { Loader } from './link/load';
import { SegmentKind } from './object/segment';
import { assembleModule } from './passes/assemble';
import type { AssemblyOptions, Diagnostic, FileReader } from './types';

export { FormatError } from './diagnostics/errors';
export { readPrl } from './formats/prl';
export { attachRsxs, detachRsxs, MAX_RSXS, type Rsx } from './formats/rsx';

/** Every file is in whole records. */
export interface AssemblerRun {
  readonly diagnostics: readonly Diagnostic[];
  /** The HEX or REL file; absent after an error. */
  readonly object?: Uint8Array;
  /** Both are absent only if the source cannot be read. */
  readonly listing?: Uint8Array;
  readonly symbols?: Uint8Array;
  /** The location counter at the end, which both tools print. */
  readonly end: number;
}

/** MAC makes a HEX file, from address 0 unless there is an ORG; RMAC makes a REL file. */
export function runAssembler(
  tool: 'mac' | 'rmac',
  path: string,
  reader: FileReader,
  options: AssemblyOptions = {},
): AssemblerRun {
  const { diagnostics, assembled } = assembleModule(
    path,
    reader,
    { dialect: 'dri', ...options, keepLines: true },
    tool === 'mac' ? 'absolute' : 'module',
  );
  if (!assembled) return { diagnostics, end: 0 };
  const { assembly, module } = assembled;
  const linked = tool === 'mac' && !hasErrors(diagnostics) ? new Linked([module], { origin: 0 }) : undefined;
  diagnostics.push(...(linked?.diagnostics ?? []));
  const object = linked
    ? writeHex({ chunks: chunksOf(linked), entry: linked.entry ?? 0 }, 'data')
    : padded(writeRel([module], tool === 'rmac' ? diagnostics : []));
  return {
    diagnostics,
    object: hasErrors(diagnostics) ? undefined : object,
    listing: textFile(listModule(assembly, diagnostics, linked)),
    symbols: symbolFile([module], linked),
    end: assembly.output.segment.location & 0xffff,
  };
}

export interface LinkRequest {
  /** REL and IRL files. `search` is LINK's [S]: without it every module of the file is linked. */
  readonly files: readonly { readonly path: string; readonly search?: boolean }[];
  /** [OC], [OP] and [OS]. */
  readonly format: 'com' | 'prl' | 'spr';
  /** [L]: the address of the file's first byte. */
  readonly origin?: number;
  /** [P] and [D]. */
  readonly codeOrigin?: number;
  readonly dataOrigin?: number;
  /** [B]: the data starts on a page of its own, and an SPR header holds the length of the code. */
  readonly banked?: boolean;
  /** [M]: memory that a PRL file needs after its image. */
  readonly extraMemory?: number;
}

export interface LinkerRun {
  readonly diagnostics: readonly Diagnostic[];
  /** Both are absent after an error. */
  readonly output?: Uint8Array;
  readonly symbols?: Uint8Array;
  readonly publics: readonly { readonly name: string; readonly value: number }[];
  /** For the map that LINK prints. `start` is 0 where `size` is. */
  readonly areas: Readonly<
    Record<'absolute' | 'code' | 'data' | 'common', { readonly start: number; readonly size: number }>
  >;
}

export function runLinker(request: LinkRequest, reader: FileReader): LinkerRun {
  const { format, files, codeOrigin, dataOrigin, banked, extraMemory } = request;
  const loader = new Loader(reader, {});
  for (const { path, search = false } of files) loader.addObject(path, search);
  const defaults = linkOptionsFor(format);
  const linked = new Linked(loader.select(), {
    ...defaults,
    origin: request.origin ?? defaults.origin,
    codeOrigin,
    dataOrigin,
    dataOnPage: banked,
  });
  const areas = {
    absolute: linked.areaOf(SegmentKind.Absolute),
    code: linked.areaOf(SegmentKind.Code),
    data: linked.areaOf(SegmentKind.Data),
    common: linked.areaOf(SegmentKind.Common),
  };
  const publics = linked.modules
    .flatMap(({ symbols }) => symbols)
    .map(({ name, value }) => ({ name, value: linked.valueOf(value) }));
  const image = linked.modules.length > 0 ? imageOf(linked, format, extraMemory) : undefined;
  const diagnostics = [...loader.diagnostics, ...linked.diagnostics];
  if (!image || hasErrors(diagnostics)) return { diagnostics, publics, areas };
  return { diagnostics, publics, areas, output: padded(image.output, END_OF_TEXT), symbols: writeSym(publics) };
}

export interface LoadedHex {
  /** From 0100h, in whole records. */
  readonly output: Uint8Array;
  readonly first: number;
  readonly last: number;
  /** The data bytes that the file holds. */
  readonly count: number;
}

/** HEXCOM. Throws a `FormatError`. */
export function hexToCom(file: Uint8Array): LoadedHex {
  const memory = new Uint8Array(ADDRESS_SPACE);
  let [first, end, count] = [ADDRESS_SPACE, 0, 0];
  for (const { address, bytes } of readHex(file).chunks) {
    memory.set(bytes, address);
    [first, end, count] = [Math.min(first, address), Math.max(end, address + bytes.length), count + bytes.length];
  }
  if (count === 0) throw new FormatError('it holds no bytes');
  if (first < TPA) throw new FormatError(`it has bytes at ${hex4(first)}h, below ${hex4(TPA)}h`);
  return { output: padded(memory.subarray(TPA, end)), first, last: end - 1, count };
}
