import { ATTRIBUTES } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import type { Command } from '../command';
import { refuseMissing } from '../support/file-calls';
import { type Details, type Run, joined } from '../support/files';
import { type ListedFile, findFiles } from '../support/listing';
import { type FileName, fullName, isPattern, isSameFile, shortName } from '../support/names';
import { refuse } from '../support/refusal';
import type { Utility } from '../support/utility';
import { type Operand, readCommand } from './command';
import { Formatter, worksOnCharacters } from './filter';
import { type Sink, deviceSink, forPrinter, pour } from './streams';

export const pip: Command = {
  name: 'PIP',
  summary: 'Copies and joins files',
  usage: `PIP destination[Gn]=source[options],source...
PIP alone asks for such lines until one is empty. A drive alone keeps the name.
Devices: CON: AUX: LST: PRN: (numbered pages), and NUL: EOF: as sources.
  Gn  user n               A  only files not archived   C  asks about each
  R   system files too     W  replaces read-only files  V  verifies
  O   Ctrl-Z is no end     E  echoes                    K  lists no names
  U   upper case           L  lower case                Z  clears bit 7
  N   numbers lines        N2 with zeros and a tab      F  drops form feeds
  Tn  expands tabs         Dn cuts lines at column n    Pn pages of n lines
  H   checks HEX records   I  and drops the end record
  Stext^Z  starts at the text                Qtext^Z  stops after it`,

  *run(io) {
    if (io.tail.trim()) return yield* runLine(io, io.tail);
    for (let line; (line = (yield* io.ask('*')).trim());) yield* io.attempt(runLine(io, line));
  },
};

function* runLine(io: Utility, line: string): Routine {
  const [to, ...sources] = readCommand(line, io.place);
  // Options that say how to write count on either side.
  for (const letter of to.options.given.keys()) {
    if (!'GVW'.includes(letter)) refuse(`The option ${letter} belongs after a source.`);
  }
  if (to.options.start || to.options.quit) refuse('The options S and Q belong after a source.');
  if (isPattern(to.file)) refuse(`${to.text} cannot be a destination: give a drive alone to keep each file's name.`);
  const [first] = sources;
  if (!to.device && !to.file.name) {
    if (sources.length > 1 || !first.file.name) refuse(`${to.text} needs a file name, or one source that has a name.`);
    return yield* copyToDrive(io, to, first);
  }

  const found: Source[] = [];
  for (const source of sources) {
    if (isPattern(source.file)) refuse(`${source.text} has wildcards, so the destination must be a drive alone.`);
    if (source.device) found.push(source);
    else {
      if (!source.file.name && to.device) refuse(`${source.text} needs a file name.`);
      const file = source.file.name ? source.file : { ...source.file, name: to.file.name, type: to.file.type };
      found.push(...(yield* findSources(io, { ...source, file })));
    }
  }
  if (!to.device) return yield* copyToFile(io, to, found, yield* findFiles(io, to.file));
  const [sink, formatter] = [deviceSink(io, to.device), new Formatter()];
  for (const source of found) {
    const options = to.device === 'PRN' ? forPrinter(source.options) : source.options;
    yield* pour(io, { ...source, options }, formatter, sink, true);
  }
}

interface Source extends Operand {
  /** Absent for a device. */
  readonly listed?: ListedFile;
}

function* findSources(io: Utility, source: Operand): Routine<Source[]> {
  const { given } = source.options;
  const all = yield* findFiles(io, source.file);
  if (all.length === 0) refuseMissing(source.file);
  const visible = all.filter(({ attributes }) => given.has('R') || !(attributes & ATTRIBUTES.system));
  if (visible.length === 0) refuse(`${fullName(source.file)} names only system files: add the option R.`);
  return visible
    .filter(({ attributes }) => !given.has('A') || !(attributes & ATTRIBUTES.archive))
    .map((listed) => ({ ...source, file: listed, listed }));
}

function* copyToDrive(io: Utility, to: Operand, pattern: Operand): Routine {
  const destination = ({ name, type }: FileName) => ({ ...to.file, name, type });
  if (isSameFile(destination(pattern.file), pattern.file)) refuse(`${pattern.text} would be copied onto itself.`);
  const sources = yield* findSources(io, pattern);
  const { given } = pattern.options;
  const listsNames = isPattern(pattern.file) && sources.length > 0 && (given.has('C') || !given.has('K'));
  const existing = yield* findFiles(io, destination(pattern.file));
  if (listsNames) yield* io.say('', 'COPYING -');
  for (const source of sources) {
    yield* io.stopOnCtrlC();
    if (given.has('C')) {
      if (!(yield* io.confirmLine(`${shortName(source.file)} (Y/N)? `))) continue;
    } else if (listsNames) yield* io.say(shortName(source.file));
    yield* copyToFile(io, { ...to, file: destination(source.file) }, [source], existing);
  }
}

/** `existing` has the destination, if there is such a file already. */
function* copyToFile(io: Utility, to: Operand, sources: readonly Source[], existing: readonly ListedFile[]): Routine {
  if (sources.length === 0) return;
  const has = (letter: string) => [to, ...sources].some(({ options }) => options.given.has(letter));
  const old = existing.find((file) => file.name === to.file.name && file.type === to.file.type);
  const isLocked = old && old.attributes & ATTRIBUTES.readOnly;
  if (isLocked && !has('W') && !(yield* io.confirmLine('\r\nDESTINATION IS R/O, DELETE (Y/N)? '))) {
    return yield* io.say('**NOT DELETED**');
  }
  const { runs, ...details } = yield* gather(io, sources);
  yield* io.withPassword(to.file, function* (file) {
    yield* io.files.writeRuns(file, runs, { ...details, verify: has('V'), replacesReadOnly: Boolean(isLocked) });
    if (file.password) yield* io.files.protect(file, old?.protection ?? 0, file.password);
  });
  for (const { listed, options } of sources) {
    if (listed && options.given.has('A')) yield* io.files.setAttributes(listed, listed.attributes | ATTRIBUTES.archive);
  }
}

/** A plain copy of one file keeps its gaps and its exact length, and any copy of one file its attributes. */
function* gather(io: Utility, sources: readonly Source[]): Routine<Details & { runs: Run[] }> {
  const only = sources.length === 1 ? sources[0].listed : undefined;
  const attributes = only && only.attributes & ~ATTRIBUTES.archive;
  if (only && !worksOnCharacters(sources[0].options)) {
    return {
      runs: yield* io.withPassword(only, (file) => io.files.readRuns(file)),
      attributes,
      byteCount: only.byteCount,
    };
  }
  const parts: Uint8Array[] = [];
  const sink: Sink = function* (bytes) {
    parts.push(bytes);
    yield* io.stopOnCtrlC();
  };
  const formatter = new Formatter();
  for (const source of sources) yield* pour(io, source, formatter, sink, false);
  return { runs: [{ record: 0, bytes: joined(parts) }], attributes };
}
