import type { SourceLine } from '../asm/debug-info';
import { sourceLines } from '../asm/source/decode';
import { hostReader } from './build-files';

/** Gives the text of a source line. Each file is read once, when it is first wanted. */
export function sourceTextReader(): (line: SourceLine) => string | undefined {
  const files = new Map<string, readonly string[]>();
  return ({ file, line }) => {
    if (!files.has(file)) files.set(file, sourceLines(hostReader().read(file) ?? ''));
    return files.get(file)?.[line - 1];
  };
}
