import type { Expansion } from '../debug-info';
import type { Dialect } from '../dialects/dialect';
import { Line } from './line';

/** Where lines come from: a file or an expansion. */
export interface Input {
  next(): Line | undefined;
  /** The line being read, which may have more statements. */
  unfinished?: Line;
  /** Absent for the main source, as is `opener`. */
  readonly expansion?: Expansion;
  /** The line that brought it in. */
  readonly opener?: Line;
  close?(): void;
}

export function expansionAt({ file, line, expansion }: Line, kind: Expansion['kind'], name: string): Expansion {
  return { file, line, kind, name, parent: expansion };
}

/** The file that the build's own definitions count as. */
export const DEFINES = '<defines>';

export function isBuiltIn(path: string): boolean {
  return path.startsWith('<');
}

export class FileInput implements Input {
  unfinished: Line | undefined;
  close: (() => void) | undefined;
  readonly expansion: Expansion | undefined;
  private readonly caller: Line | undefined;
  private count = 0;

  constructor(
    readonly path: string,
    private readonly lines: readonly string[],
    private readonly dialect: Dialect,
    readonly opener?: Line,
  ) {
    this.expansion = opener && expansionAt(opener, 'include', path);
    this.caller = isBuiltIn(path) ? (opener?.caller ?? opener) : undefined;
  }

  next(): Line | undefined {
    if (this.count === this.lines.length) return undefined;
    return new Line(this.lines[this.count], this.path, ++this.count, this.expansion, this.dialect, this.caller);
  }
}
