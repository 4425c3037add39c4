import { memoryReader } from '../../src/asm';
import { builtInLibraries } from '../../src/host/build-libraries';
import { Program } from '../../src/language/program';

const CURSOR = '‸';

/**
 * A program as an editor has it. `files` is the text of MAIN.ASM, or several files by name, the main source first.
 * The file that has a ‸ in it is the one being edited, with the cursor there.
 */
export function editing(files, request = {}) {
  const marked = Object.entries(typeof files === 'string' ? { 'MAIN.ASM': files } : files);
  const texts = Object.fromEntries(marked.map(([name, text]) => [name, text.replace(CURSOR, '')]));
  const [file, text] = marked.find(([, each]) => each.includes(CURSOR)) ?? marked[0];
  const before = text.split(CURSOR)[0].split('\n');
  const program = new Program(
    { sources: [marked[0][0]], libraries: builtInLibraries(), ...request },
    memoryReader(texts),
  );
  const position = { line: before.length, column: before.at(-1).length + 1 };
  return { program, texts, source: program.source(file), position };
}

/** Each range as `FILE:LINE:COLUMN`. */
export const places = (ranges) => ranges.map(({ file, line, column }) => `${file}:${line}:${column}`);
