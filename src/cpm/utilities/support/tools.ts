/** Between the toolchain, whose functions answer at once, and the drives, which answer through the BDOS. */
import type { Routine } from '../../../machine/routines';
import { bytesOf, textOf, upperCase } from '../../ascii';
import { parseFileName } from '../../bdos/parse';
import { Bdos } from '../../calls';
import type { SourceReader } from '../toolchain';
import { untilEndOfText } from './files';
import { type FileName, driveName, fullName, isPattern, nameIn } from './names';
import { refuse } from './refusal';
import type { Utility } from './utility';

/** Where an output goes: a drive's number, a device, or nowhere. */
export type Destination = number | 'console' | 'printer' | 'none';

/** These are written to their exact length, so that the host's copy has no padding. */
const TEXT_TYPES = ['HEX', 'PRN', 'SYM'];

/** Runs a function of the toolchain on a file's bytes, and refuses the file if the function does. */
export function checked<T>(file: FileName, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error && 'forUser' in error)) throw error;
    return refuse(`${fullName(file)}: ${error.message}.`);
  }
}

/**
 * Runs `work` until it asks for no file that has yet to be looked for. It starts with `given`, and names with no drive
 * are looked for on `libraryDrive`.
 */
export function* withSources<T>(
  io: Utility,
  given: readonly FileName[],
  libraryDrive: number,
  work: (reader: SourceReader) => T,
): Routine<T> {
  const known = new Map<string, Uint8Array | undefined>();
  const wanted = new Map<string, FileName>();
  for (const file of given) known.set(fullName(file), yield* io.withPassword(file, (file) => io.files.read(file)));
  const reader: SourceReader = {
    read: (path) => known.get(path),
    folderOf: () => driveName(libraryDrive),
    find(folder, name) {
      const { fcb, isValid, next } = parseFileName(folder + upperCase(name));
      const file = nameIn(fcb, io.place);
      if (!isValid || next !== undefined || !file.name || isPattern(file)) return undefined;
      const path = fullName(file);
      if (!known.has(path)) wanted.set(path, file);
      return known.get(path) && path;
    },
  };
  for (;;) {
    const result = work(reader);
    let hasMore = false;
    for (const [path, file] of wanted) {
      const exists = yield* io.files.call(Bdos.F_OPEN, file);
      known.set(path, exists ? yield* io.files.read(file) : undefined);
      hasMore ||= exists;
    }
    wanted.clear();
    if (!hasMore) return result;
  }
}

export function* deliver(io: Utility, to: Destination, file: FileName, bytes: Uint8Array | undefined): Routine {
  if (!bytes || to === 'none') return;
  const contents = TEXT_TYPES.includes(file.type) ? untilEndOfText(bytes) : bytes;
  yield* typeof to === 'number' ? io.files.write({ ...file, drive: to }, contents) : sendText(io, to, textOf(contents));
}

export function* sendText(io: Utility, to: 'console' | 'printer', text: string): Routine {
  if (to === 'console') return yield* io.print(text);
  for (const byte of bytesOf(text)) yield* io.call(Bdos.L_WRITE, byte);
}

/** The toolchain's messages as lines that the console can show. */
export function messageLines(messages: readonly string[]): string[] {
  return messages.flatMap((message) => message.replace(/[^\t\n -~]/g, '?').split('\n'));
}
