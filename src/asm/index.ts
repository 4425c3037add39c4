// Source to bytes and debug information. Files come through a `FileReader`, so nothing here touches a disk.
//
//   build({ sources: ['hello.asm'] }, reader)     the output file, its debug information and any messages
//   analyze({ sources: ['hello.asm'] }, reader)   what an editor shows, even of a source with errors

export { analyze } from './analysis/analyze';
export type * from './analysis/types';
export { build } from './build';
export * from './debug-info';
export type { Dialect } from './dialects/dialect';
export { isAssembler } from './dialects';
export { directives } from './directives';
export type { Emitted } from './object/emitted';
export { z80LibrarySpellings } from './encode/z80-library';
export { hasErrors } from './diagnostics/errors';
export { parseNumber } from './expression/literals';
export { describeExpansion, formatDiagnostic } from './diagnostics/messages';
export { sourceLines } from './source/decode';
export { memoryReader } from './source/memory-reader';
export * from './types';
