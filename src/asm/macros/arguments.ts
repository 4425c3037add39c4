import { evaluateNumber } from '../expression/evaluate';
import type { Assembly } from '../passes/assembly';
import { isBlankCode, stringEnd } from '../source/characters';
import type { Line } from '../source/line';

/** Takes a string whole, or else one character. MAC folds what is not in a string to upper case. */
function takeText(line: Line): string {
  const { text, position: start, dialect } = line;
  const end = stringEnd(text, start, dialect);
  line.position = Math.max(start + 1, end);
  return end < 0 && dialect.macros.foldsCase ? text[start].toUpperCase() : text.slice(start, line.position);
}

function takeEscaped(line: Line): string {
  line.position = Math.min(line.position + 2, line.text.length);
  const char = line.text.charAt(line.position - 1);
  return line.dialect.macros.foldsCase ? char.toUpperCase() : char;
}

/** Takes `%expression`, and gives its value as digits. */
function takeValue(asm: Assembly, line: Line): string {
  line.position++;
  return evaluateNumber(asm, line)
    .toString(asm.radix)
    .toUpperCase()
    .replace(/^[A-F]/, '0$&');
}

/** Takes `<text>`, and gives the text. */
function takeBracketed(line: Line): string {
  const start = line.position++;
  const { escape, argumentsAreOperands } = line.dialect.macros;
  // To sjasmplus only its escape is special here, even in a string.
  const isRaw = argumentsAreOperands && escape !== undefined;
  let text = '';
  for (let depth = 1; ;) {
    const char = line.text.charAt(line.position);
    if (char === '') line.fail('this "<" has no closing ">"', line.place(start));
    if (char === '<' && !isRaw) depth++;
    if (char === '>' && --depth === 0) break;
    text += char === escape ? takeEscaped(line) : isRaw ? line.text[line.position++] : takeText(line);
  }
  line.position++;
  return text;
}

/** An argument that is an operand runs to a comma that is outside parentheses. */
function readOperandText(line: Line): string {
  if (line.peek() === '<') return takeBracketed(line);
  const start = line.position;
  for (let depth = 0; !line.atEnd() && (depth > 0 || line.peek() !== ','); takeText(line)) {
    if (line.peek() === '(') depth++;
    if (line.peek() === ')') depth--;
  }
  return line.text.slice(start, line.position).trimEnd();
}

export function readArgument(asm: Assembly, line: Line): string {
  const { text, dialect } = line;
  const { argumentsAreOperands, percent, escape, groupsAnywhere, stripsQuotes } = dialect.macros;
  if (argumentsAreOperands) return readOperandText(line);
  const start = line.skip();
  let argument = '';
  for (;;) {
    const char = text.charAt(line.position);
    if (
      char === '' ||
      char === ',' ||
      char === ';' ||
      char === dialect.lines.separator ||
      isBlankCode(char.charCodeAt(0))
    )
      return stripsQuotes ? argument.replace(/^(['"])(.*)\1$/, '$2') : argument;
    if (char === '%' && (line.position === start || percent === 'anywhere')) return argument + takeValue(asm, line);
    const groups = char === '<' && (groupsAnywhere || line.position === start);
    argument += groups ? takeBracketed(line) : char === escape ? takeEscaped(line) : takeText(line);
  }
}

/** To M80 a blank separates arguments as a comma does, so a blank and then a comma leave one out. */
export function readArguments(asm: Assembly, line: Line): string[] {
  const all: string[] = [];
  for (let more = !line.atEnd(); more;) {
    all.push(readArgument(asm, line));
    const byBlank = line.dialect.macros.blankSeparates && isBlankCode(line.text.charCodeAt(line.position));
    more = byBlank ? !line.atEnd() : line.accept(',');
  }
  if (!line.atEnd()) line.fail('a blank ends a macro argument; put <> around one that has blanks in it');
  return all;
}

/** Takes `<a,b,c>`, and gives its items. */
export function splitList(asm: Assembly, line: Line): string[] {
  const start = line.position;
  takeBracketed(line);
  return readArguments(asm, line.part(start + 1, line.position - 1));
}
