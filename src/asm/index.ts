// Source to bytes and debug information. Files come through a `FileReader`, so nothing here touches a disk.
//
//   build({ sources: ['hello.asm'] }, reader)     the output file, its debug information and any messages
//   analyze({ sources: ['hello.asm'] }, reader)   what an editor shows, even of a source with errors

export { build } from './build';
export * from './debug-info';
export { hasErrors } from './errors';
export { parseNumber } from './expression/literals';
export { describeExpansion, formatDiagnostic } from './messages';
export { sourceLines } from './source/decode';
export { memoryReader } from './source/memory-reader';
export * from './types';
