// The one way to write a file for the user: a program, a listing, a report, a device's output or a copy from an image.
// An output is never one of the inputs. It replaces a file in one step, with that file's permissions and letter case,
// and sends it to the trash unless it was our own output.
import fs from 'node:fs';
import path from 'node:path';
import { sameBytes } from '../../disk/bytes';
import { attempt, DiskError, type Notify } from '../../disk/disk-error';
import { lstat, onHost } from '../disk/host-files';
import { DataFolder } from './data-folder';
import { identityOf, realPath, Spellings } from './identity';
import { isOwnOutput, noteOwnOutput } from './own-outputs';
import { shortPath } from './short-path';
import { Trash } from './trash';
import { append, contents, makeFolders, openToWrite, removeFile, renameFile, sideFile, writeTo } from './writing';

const [STDIN, STDOUT, STDERR] = [0, 1, 2];

export interface Output {
  readonly file: string;
  readonly bytes: Uint8Array | string;
  /** By default, now. */
  readonly modified?: number;
}

export interface OutputOptions {
  /** The folder whose trash takes what is replaced. By default, the file's own. */
  readonly root?: string;
  /** Whether the files cannot simply be made again, and so are the user's from now on. */
  readonly areCopies?: boolean;
  /** Hears why a file cannot be written, and the others still are. */
  readonly onRefusal?: Notify;
}

/** A file that is written as the run goes. */
export interface OutputStream {
  write(bytes: Uint8Array | string): void;
  close(): void;
}

/** Call before anything is written. Refuses an output that is an input or another output, under any spelling or link. */
export function checkOutputs(outputs: readonly (string | undefined)[], inputs: readonly (string | undefined)[]): void {
  const spellings = new Spellings();
  const files = outputs.filter((file) => file !== undefined).map((file) => spellings.existing(file));
  if (files.length === 0) return;
  const read = new Map(inputs.filter((file) => file !== undefined).map((file) => [identityOf(file), shortPath(file)]));
  const written = new Set<string>();
  for (const file of files.filter((file) => !isStream(file))) {
    const identity = identityOf(file);
    const real = realPath(file);
    const input = identity && (read.get(identity) ?? (identity === identityOf(STDIN) && shortPath(file)));
    if (input) throw new DiskError(`The output would overwrite ${input}, which is an input.`);
    const refuse = (cause: string) => new DiskError(`Cannot write ${shortPath(file)}: ${cause}.`);
    if (identity && fs.statSync(file).isDirectory()) throw refuse('it is a folder');
    const place = identity ?? path.join(path.dirname(real), path.basename(real).toUpperCase());
    if (written.has(place)) throw refuse('it is named for two outputs');
    written.add(place);
  }
}

/** No file is replaced until all are written out in full. A symbolic link is replaced, not followed. Gives the paths. */
export function writeOutputs(outputs: Iterable<Output>, { root, areCopies, onRefusal }: OutputOptions = {}): string[] {
  const spellings = new Spellings();
  const trashes = new Map<string, Trash>();
  const keep = (file: string, folder = root ?? path.dirname(file)) => {
    const trash = trashes.get(folder) ?? new Trash(new DataFolder(folder));
    trashes.set(folder, trash);
    trash.keepFile(path.relative(folder, file).replaceAll(path.sep, '/'));
  };
  const step = (work: () => void) => (onRefusal ? attempt(work, onRefusal) : work());
  const staged: { file: string; losesOld: boolean }[] = [];
  const started: string[] = [];
  try {
    for (const output of outputs) {
      const file = spellings.existing(output.file);
      started.push(file);
      step(() => staged.push({ file, losesOld: onHost(`write ${shortPath(file)}`, () => stage(file, output)) }));
    }
    for (const { file, losesOld } of staged) {
      step(() => {
        if (losesOld) onHost(`put ${shortPath(file)} in the trash`, () => keep(file));
        onHost(`write ${shortPath(file)}`, () => renameFile(temporaryFor(file), file));
        if (!areCopies) noteOwnOutput(file);
      });
    }
    return staged.map(({ file }) => file);
  } finally {
    for (const temporary of started.map(temporaryFor)) if (fs.existsSync(temporary)) removeFile(temporary);
  }
}

const temporaryFor = (file: string) => sideFile(file, `${process.pid}.tmp`);

/** Writes the next version beside the file. True if the one that is there is worth the trash. */
function stage(file: string, { bytes: given, modified }: Output): boolean {
  const bytes = typeof given === 'string' ? Buffer.from(given) : given;
  makeFolders(path.dirname(file));
  const stats = lstat(file);
  const old = stats?.isSymbolicLink() ? undefined : stats;
  if (old && !old.isFile()) throw new DiskError(`Cannot write ${shortPath(file)}: it is not a plain file.`);
  removeFile(temporaryFor(file));
  writeTo(temporaryFor(file), 'wx', contents(bytes, { mode: old?.mode, uid: old?.uid, gid: old?.gid, modified }));
  if (!old || old.size === 0 || isOwnOutput(file)) return false;
  return old.size !== bytes.length || !sameBytes(fs.readFileSync(file), bytes);
}

/** Refuses now a file that the user has named, if it could not be written after a long run. */
export function prepareOutput(name: string, { makesFolder = false } = {}): void {
  if (isStream(name)) return;
  const file = fileNamed(name);
  onHost(`write ${shortPath(name)}`, () => {
    if (makesFolder) makeFolders(path.dirname(file));
    fs.accessSync(path.dirname(file), fs.constants.W_OK);
    if (fs.existsSync(file)) fs.accessSync(file, fs.constants.W_OK);
  });
}

/** Writes a file that the user has named, which may be a link to a file, a device or a pipe. */
export function writeNamedOutput(name: string, bytes: Uint8Array | string): void {
  if (isStream(name)) onHost(`write ${name}`, () => writeTo(name, 'a', (descriptor) => append(descriptor, bytes)));
  else writeOutputs([{ file: fileNamed(name), bytes }]);
}

/** As `writeNamedOutput`, for a file that starts empty and grows. */
export function openOutput(name: string): OutputStream {
  const [file] = isStream(name) ? [] : writeOutputs([{ file: fileNamed(name), bytes: '' }]);
  const action = `write ${shortPath(name)}`;
  const descriptor = onHost(action, () => openToWrite(file ?? name, 'a'));
  let length = 0;
  return {
    write(bytes) {
      onHost(action, () => append(descriptor, bytes));
      length += Buffer.byteLength(bytes);
    },
    close() {
      const { nlink, size } = fs.fstatSync(descriptor);
      fs.closeSync(descriptor);
      // An editor may have saved over it meanwhile.
      if (file !== undefined && nlink > 0 && size === length && lstat(file)?.size === length) noteOwnOutput(file);
    },
  };
}

/** Makes a file, and its folder. It never replaces one. */
export function createFile(file: string, text: string): void {
  onHost(`create ${file}`, () => {
    makeFolders(path.dirname(file));
    writeTo(file, 'wx', (descriptor) => append(descriptor, text));
  });
}

const fileNamed = (name: string) => realPath(new Spellings().existing(name));

/** A device, a pipe, or the file that the shell has given us as stdout or stderr: it is written to, not replaced. */
function isStream(file: string): boolean {
  const identity = identityOf(file);
  return identity === undefined ? fs.existsSync(file) : [STDOUT, STDERR].some((out) => identityOf(out) === identity);
}
