// A rough reading of a source, good in any dialect, for what must be known before it is assembled.

import { Mistake, wholeFile } from '../diagnostics/errors';
import { LIMITS } from '../limits';
import { DEFAULT_EXTENSIONS, type SourceFiles } from './files';

/** A statement, in upper case and with its strings emptied. */
export interface Sketch {
  readonly label: string;
  /** The label has two colons. */
  readonly isPublic: boolean;
  /** With any dot or `#`, but INCLUDE and MACLIB have no sign. */
  readonly operation: string;
  /** The operation is in the first column. */
  readonly startsLine: boolean;
  readonly operands: string;
  /** A string holds what may be a macro's parameter, or else one of C's escapes. */
  readonly quotes: 'parameter' | 'escape' | undefined;
  /** A `!` and another statement follow. */
  readonly continues: boolean;
  /** Both are set as the statement is handed on. */
  file: string;
  line: number;
}

const STATEMENT =
  /^(?:\s*\d+\s)?(?:\s*([\w$?@.&]+)(::?)|([\w$?@.&]+)(?=\s+[A-Z.=]|\s*[-+][-+=]))?\s*(#?[\w$?@.]+|^\*MOD(?=\s*(?:;|$))|[-+]?=|\+\+|--)?\s*([^;]*)/;
const STRINGS = /'[^']*'|"[^"]*"/g;
const LONGEST_LINE = 200;
/** These are operations even in the first column with a word after them. */
const NEVER_LABELS =
  /^(LD|MOV|MVI|LXI|PUSH|POP|CALL|JMP|JP|JR|DJNZ|INCLUDE|MACLIB|PUBLIC|EXTRN|TITLE|\.(COMMENT|ORG|D[BW]|END|ECHO))$/;
/** These are common labels too, but not with just a list of names after them. */
const DECLARATIONS = /^(EXT|EXTERN|GLOBAL|XDEF|XREF|SECTION|MODULE)\s+[\w$?@.]+\s*(,|;|$)|^DEFC\s+\w+\s*=/;
const SIGNED_INCLUDE = /^\s*[#$*](?=INCLUDE\b|MACLIB\b)/;

function quotesIn(text: string): Sketch['quotes'] {
  const start = text.slice(0, LONGEST_LINE);
  return /'&\w+&?'/.test(start) ? 'parameter' : /^[^;']*"[^"]*\\[nrt0"]/.test(start) ? 'escape' : undefined;
}

/** The statements of a line, from `upper` on. */
function sketchStatements(text: string, upper: string): Sketch[] {
  const found: Partial<string[]> = STATEMENT.exec(upper) ?? [];
  const { 1: withColon, 2: colons, 3: bare, 4: word } = found;
  if (!withColon && !word) return [];
  let label = withColon ?? bare ?? '';
  let operation = word ?? '';
  let operands = found[5] ?? '';
  if (bare && (NEVER_LABELS.test(bare) || DECLARATIONS.test(upper)))
    [label, operation, operands] = ['', bare, `${operation} ${operands}`];
  else if (!label && /^MACRO\b/.test(operands)) [label, operation] = [operation, 'MACRO'];
  const bang =
    !operands.includes('!') || operation === 'TITLE' || operation.startsWith('.')
      ? -1
      : operands.search(/!\s*[A-Z]{2}/);
  const first = {
    label,
    isPublic: colons === '::',
    operation,
    startsLine: label === '' && upper[0] > ' ',
    operands: (bang < 0 ? operands : operands.slice(0, bang)).trim(),
    quotes: operands.includes('"') ? quotesIn(text) : undefined,
    continues: bang >= 0,
    file: '',
    line: 0,
  };
  return bang < 0 ? [first] : [first, ...sketchStatements(text, ` ${operands.slice(bang + 1)}`)];
}

function sketchLine(text: string): Sketch[] {
  if (text === '' || text[0] === ';') return [];
  const start = text.slice(0, LONGEST_LINE);
  const upper = (start.includes("'") || start.includes('"') ? start.replace(STRINGS, '""') : start).toUpperCase();
  return sketchStatements(text, SIGNED_INCLUDE.test(upper) ? upper.replace(SIGNED_INCLUDE, ' ') : upper);
}

/** The file that an INCLUDE or MACLIB line names, if it is there. */
function includedBy(files: SourceFiles, from: string, text: string): string | undefined {
  const [, word, quoted, plain] =
    /^[^;'"]{0,40}?\b(include|maclib|import)\s*(?:["'<(]([^"'>)]+)|\s([^\s;!]+))/i.exec(text) ?? [];
  return (
    word &&
    files.find(quoted ?? plain, from, DEFAULT_EXTENSIONS[word.toLowerCase() === 'maclib' ? 'library' : 'include'])
  );
}

/** Looking for a binary file lets whoever watches the search see that it is missing. */
function seekBinary(files: SourceFiles, from: string, text: string): void {
  const [, quoted, plain] = /\b(?:incbin|binary|insert)\s*(?:["'<]([^"'>]+)|\s([^\s;,]+))/i.exec(text) ?? [];
  if (quoted ?? plain) files.find(quoted ?? plain, from, DEFAULT_EXTENSIONS.binary);
}

/** Goes through the main source and what it includes, under any condition, and gives the files. Each is read once. */
export function sketchProgram(
  files: SourceFiles,
  main: readonly string[],
  take: (sketch: Sketch) => void,
  isDone = () => false,
): Set<string> {
  const seen = new Set([files.main]);
  const visit = (path: string, lines: readonly string[], depth: number) => {
    let commentEnd = '';
    for (let index = 0; index < lines.length && !isDone(); index++) {
      const text = lines[index];
      if (commentEnd) {
        if (text.includes(commentEnd)) commentEnd = '';
        continue;
      }
      const sketches = sketchLine(text);
      if (sketches.length === 0) continue;
      for (const sketch of sketches) {
        sketch.file = path;
        sketch.line = index + 1;
        take(sketch);
      }
      const { operation, operands } = sketches[0];
      if (operation === '.COMMENT' && !operands.includes(operands[0], 1)) commentEnd = operands.charAt(0);
      if (operation.length < 6) continue;
      if (/^\.?(INCBIN|BINARY)$/.test(operation)) seekBinary(files, path, text);
      const included =
        /INCLUDE|MACLIB|^IMPORT$/.test(operation) && depth < LIMITS.includeDepth && includedBy(files, path, text);
      for (const part of included ? files.partsOf(included) : []) {
        if (seen.has(part)) continue;
        seen.add(part);
        visit(part, readable(files, part), depth + 1);
      }
    }
  };
  visit(files.main, main, 0);
  return seen;
}

/** The assembly itself reports a file that cannot be read. */
export function readable(files: SourceFiles, path: string): readonly string[] {
  try {
    return files.lines(path, wholeFile(path));
  } catch (mistake) {
    if (mistake instanceof Mistake) return [];
    throw mistake;
  }
}
