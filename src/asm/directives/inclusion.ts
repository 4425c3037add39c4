import { ByteRole } from '../debug-info';
import { Mistake, type Place } from '../diagnostics/errors';
import { evaluateNumber } from '../expression/evaluate';
import { ADDRESS_SPACE, LIMITS } from '../limits';
import { isLoadedRole } from '../object/segment';
import type { Assembly } from '../passes/assembly';
import { baseName, DEFAULT_EXTENSIONS, stemOf } from '../source/files';
import { FileInput } from '../source/input';
import type { Line } from '../source/line';
import { BORROWED, directive, EXTENDED } from './types';

/** A backslash in a file's name is a Windows separator, never an escape. */
export function readFileName(line: Line): { name: string; place: Place } {
  const start = line.skip();
  const [whole, ...forms] =
    /^(?:"([^"]+)"|'([^']+)'|<([^>]+)>|\(([^)]+)\)|([^\s;,!]+))/.exec(line.text.slice(start)) ??
    line.fail(`expected a file's name ${line.describeNext()}`);
  line.position += whole.length;
  return { name: forms.join(''), place: line.placeFrom(start) };
}

function notFound(name: string, place: Place): Mistake {
  return new Mistake(place, `cannot find ${name} beside this file, beside the main source or in the include paths`);
}

function open(asm: Assembly, line: Line, path: string, lines: readonly string[], dialect = line.dialect): FileInput {
  const paths = asm.inputs.flatMap((input) => (input instanceof FileInput ? [input.path] : []));
  if (paths.length > LIMITS.includeDepth) {
    const first = paths.indexOf(path);
    const circle = first < 0 ? [] : [...paths.slice(first, Math.max(first + 1, paths.indexOf(path, first + 1))), path];
    const cause = circle.length > 0 ? `: they go round in a circle (${circle.map(baseName).join(', ')})` : '';
    throw new Mistake(
      { ...line.whole(), expansion: undefined },
      `includes nest more than ${LIMITS.includeDepth} deep${cause}`,
      true,
    );
  }
  const input = new FileInput(path, lines, dialect, line);
  asm.inputs.push(input);
  return input;
}

function openBuiltIn(asm: Assembly, line: Line, name: string): boolean {
  const stem = stemOf(name);
  const lines = asm.files.library(stem);
  if (lines) open(asm, line, `<${stem}>`, lines, asm.libraryDialect);
  else if (stem === 'Z80') asm.z80Library = true;
  return lines !== undefined || stem === 'Z80';
}

/** MAC reads a library in its first pass only, so the library's names last and its bytes do not. */
function readOnce(asm: Assembly, input: FileInput): void {
  const { log, output } = asm;
  const [wasFirstPassOnly, count] = [log.firstPassOnly, output.pieces.length];
  log.firstPassOnly = true;
  input.close = () => {
    const loaded = output.pieces.slice(count).find(({ role }) => isLoadedRole(role));
    const labelled = [...asm.symbols.all.values()].some(
      ({ pieceIndex = -1, lasting }) => lasting && pieceIndex >= count,
    );
    const message = 'MACLIB brings in no bytes in the dri dialect; use INCLUDE for code and data';
    if (loaded && labelled) log.error(loaded.line.whole(), message);
    else if (loaded) log.warn(loaded.line.whole(), message);
    log.firstPassOnly = wasFirstPassOnly;
  };
}

function includer(kind: 'include' | 'library') {
  return (asm: Assembly, line: Line) => {
    const { name, place } = readFileName(line);
    line.expectEnd();
    const path = asm.files.find(name, line.file, DEFAULT_EXTENSIONS[kind]);
    if (path === undefined) {
      if (openBuiltIn(asm, line, name)) return;
      throw notFound(name, place);
    }
    asm.log.include(place, path);
    const isOnce = kind === 'library' && line.dialect.macros.readsLibrariesOnce;
    if (isOnce && asm.pass > 1) return;
    const lastFirst = asm.files.partsOf(path).toReversed();
    const [input] = lastFirst.map((part) => open(asm, line, part, asm.files.linesIn(line.dialect, part, place)));
    if (isOnce) readOnce(asm, input);
  };
}

export const include = includer('include');

/** A negative offset or length counts from the end of the file. */
export function includeBinary(asm: Assembly, line: Line): void {
  const { name, place } = readFileName(line);
  const path = asm.files.find(name, line.file, DEFAULT_EXTENSIONS.binary);
  if (path === undefined) throw notFound(name, place);
  asm.log.include(place, path);
  const contents = asm.files.read(path, place);
  const bytes = typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;
  const [first = 0, count] = [0, 1].map(() =>
    line.accept(',') && !line.atOperandEnd() ? evaluateNumber(asm, line) : undefined,
  );
  const offset = first < 0 ? bytes.length + first : first;
  const length = count === undefined || count < 0 ? bytes.length - offset + (count ?? 0) : count;
  if (offset < 0 || length < 0 || offset + length > bytes.length)
    line.fail(`${name} has only ${bytes.length} bytes`, line.whole());
  if (length > ADDRESS_SPACE) line.fail(`${name} is larger than 64K`, place);
  asm.output.open(line, ByteRole.Data, 'byte');
  for (const byte of bytes.subarray(offset, offset + length)) asm.output.byte(byte);
}

export function request(asm: Assembly, line: Line): void {
  do asm.requests.add(stemOf(readFileName(line).name));
  while (line.accept(','));
}

export const INCLUSION_DIRECTIVES = [
  directive('INCLUDE', 'Assembles another file here', include, EXTENDED),
  directive('MACLIB', 'Reads a library of macros and equates', includer('library')),
  directive('INCBIN', "Stores a file's bytes, or a length of them from an offset", includeBinary, BORROWED),
  directive('.REQUEST', 'Has the linker search these REL libraries', request),
];
