import type { DebugInfo } from './debug-info';
import { errorAt, FormatError, hasErrors, wholeFile } from './diagnostics/errors';
import { printable } from './diagnostics/messages';
import { listModule } from './formats/listing';
import { readPrl } from './formats/prl';
import { writeRel } from './formats/rel-write';
import { attachRsxs, type Rsx } from './formats/rsx';
import { symbolFile } from './formats/sym';
import { imageOf, linkOptionsFor } from './link/image';
import { linkerOf } from './link/layout';
import { Linked } from './link/link';
import { Loader } from './link/load';
import type { Assembled, Placement } from './passes/assemble';
import { extensionOf, stemOf } from './source/files';
import type { BuildRequest, BuildResult, FileReader } from './types';

export function placementFor({ sources, format = 'com', addresses = {}, linker }: BuildRequest): Placement {
  if (linkerOf({ linker }).overlays) return 'image';
  if (sources.length > 1 || linker !== undefined || Object.keys(addresses).length > 0) return 'module';
  return format === 'com' ? 'program' : format === 'hex' || format === 'bin' ? 'image' : 'module';
}

function loadRsx(
  path: string,
  request: BuildRequest,
  reader: FileReader,
  loader: Loader,
): (Rsx & { debug?: DebugInfo }) | undefined {
  const name = stemOf(path);
  if (extensionOf(path) === 'rsx' || extensionOf(path) === 'prl')
    return loader.readBinary(path, (bytes) => ({ name, ...readPrl(bytes) }));
  const { diagnostics, debug } = build(
    { ...request, sources: [path], format: 'rsx', rsx: [], addresses: {}, listing: false, symbols: false },
    reader,
  );
  loader.diagnostics.push(...diagnostics);
  return debug?.relocation && { name, bytes: debug.bytes, relocation: debug.relocation, debug };
}

type Product = Pick<BuildResult, 'output' | 'debug'>;

function withRsxs({ output, debug }: Product, request: BuildRequest, reader: FileReader, loader: Loader): Product {
  const rsxs = (request.rsx ?? []).flatMap((path) => loadRsx(path, request, reader, loader) ?? []);
  if (!output || rsxs.length === 0) return { output, debug };
  try {
    if ((request.format ?? 'com') !== 'com') throw new FormatError('an RSX can be attached only to a COM file');
    return {
      output: attachRsxs(output, rsxs),
      debug: debug && { ...debug, rsxs: rsxs.flatMap((rsx) => rsx.debug ?? []) },
    };
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    loader.diagnostics.push(errorAt(wholeFile(request.sources[0]), error.message));
    return {};
  }
}

function printedBy(assembled: readonly Assembled[]): string | undefined {
  const texts = assembled.map(({ assembly }) => assembly.log.printed()).filter((text) => text !== '');
  const lines = texts.flatMap((text) => text.replace(/\r?\n\r?$/, '').split(/\r?\n\r?/));
  return lines.map((line) => `${printable(line)}\n`).join('') || undefined;
}

/** Assembles and links. Nothing that is wrong with the input is thrown: it comes back as diagnostics. */
export function build(request: BuildRequest, reader: FileReader): BuildResult {
  const { format = 'com' } = request;
  const loader = new Loader(reader, { ...request, keepLines: request.listing });
  const { diagnostics } = loader;
  for (const path of request.sources) loader.add(path, placementFor(request));
  const modules = format === 'rel' ? loader.inputs.flatMap((input) => input.modules) : loader.select();
  let linked: Linked | undefined;
  let product: Product = {};
  if (!hasErrors(diagnostics) && modules.length > 0) {
    if (format === 'rel') product = { output: writeRel(modules, diagnostics) };
    else {
      linked = new Linked(modules, linkOptionsFor(format, request));
      if (!hasErrors(linked.diagnostics)) product = imageOf(linked, format);
      diagnostics.push(...linked.diagnostics);
    }
  }
  product = withRsxs(product, request, reader, loader);
  const listing = request.listing
    ? loader.assembled.flatMap(({ assembly }) => listModule(assembly, diagnostics, linked)).join('\n')
    : undefined;
  const said = { diagnostics, listing, printed: printedBy(loader.assembled) };
  if (hasErrors(diagnostics)) return said;
  return { ...said, ...product, symbols: request.symbols ? symbolFile(modules, linked) : undefined };
}
