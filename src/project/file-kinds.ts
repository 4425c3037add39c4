// What a file is, by its name.

import { baseName, extensionOf } from '../asm/source/files';

/** In the order in which a name with no extension is tried. */
export const SOURCE_EXTENSIONS = 'asm mac z80 azm a80 as s zsm asz s80 z8a 8080 180 lib inc'.split(' ');

export function isSourcePath(file: string): boolean {
  return SOURCE_EXTENSIONS.includes(extensionOf(file));
}

/** A source that is meant to be included. */
export function isLibraryPath(file: string): boolean {
  return /\.(lib|inc)$/i.test(file);
}

/** A source that holds unit tests. */
export function isTestPath(file: string): boolean {
  return /\.test\.(asm|mac|z80)$/i.test(file);
}

/** What an assembler or a linker writes, and so no source. */
export function isOutputPath(file: string): boolean {
  return /\.(com|prl|spr|rsx|hex|ihx|bin|rom|cim|rel|irl|obj|o|p|lst|prn|lis|sym|map|sld|tap)$/i.test(file);
}

export type BuildFileKind = 'make' | 'submit' | 'batch' | 'shell';

export function buildFileKind(file: string): BuildFileKind | undefined {
  const extension = extensionOf(file);
  if (extension === 'sub') return 'submit';
  if (extension === 'bat' || extension === 'cmd') return 'batch';
  if (extension === 'sh' || extension === 'bash') return 'shell';
  if (/^(gnu)?makefile(\.(?!inc$|bak$|orig$|old$)\w+)?$|\.(mak|mk)$/i.test(baseName(file))) return 'make';
  return /^(build|make|mk|compile|assemble)$/i.test(baseName(file)) ? 'shell' : undefined;
}

/** A file's name with no folder, drive or extension, in its own letter case. */
export function bareName(path: string): string {
  return withoutDrive(baseName(path)).replace(/\.[^.]*$/, '');
}

/** Without CP/M's `B:`, or ZCPR's `B3:` and `WORK:`. */
export function withoutDrive(name: string): string {
  return name.replace(/^\w{1,8}:(?![\\/])/, '');
}
