// A source may name the files to make of it, as with sjasmplus's OUTPUT and SAVEBIN. A build makes only the program.

import { TPA } from '../limits';
import type { Output } from './output';

interface NamedFile {
  readonly name: string;
  /** For a part of memory, as it was when it was saved. Otherwise it takes the bytes that follow its name. */
  readonly range?: { readonly start: number; readonly end: number; readonly bytes: Uint8Array };
}

export class OutputFiles {
  private named: NamedFile[] = [];
  /** Which of them the previous pass showed to be the program. */
  private program: NamedFile | undefined;
  /** The program's file is at least this long. */
  leastSize = 0;

  constructor(private readonly output: Output) {}

  /** A COM file, or else a part of memory that starts as one does, or else the first. */
  private choose(): NamedFile | undefined {
    const { named } = this;
    return (
      named.findLast(({ name }) => /\.com$/i.test(name)) ?? named.find(({ range }) => range?.start === TPA) ?? named[0]
    );
  }

  get count(): number {
    return this.named.length;
  }

  beginPass(): void {
    this.program = this.choose();
    [this.named, this.leastSize] = [[], 0];
    if (this.program?.range) this.output.closesGaps = false;
    else if (this.program) this.output.keep(false);
  }

  /** Sends what follows to a file, or with no name to none. */
  open(name?: string): void {
    if (name !== undefined) this.named.push({ name });
    if (this.program && !this.program.range) this.output.keep(name === this.program.name);
  }

  save(name: string, start: number, end: number): void {
    this.named.push({ name, range: { start, end, bytes: this.output.absolute.bytes.slice(start, end) } });
  }

  /** Leaves in the output only what the program's file holds. */
  finish(): void {
    const { output, leastSize } = this;
    const { absolute } = output;
    const range = this.choose()?.range;
    if (leastSize > 0) absolute.extend(TPA + leastSize);
    absolute.isWhole = leastSize > 0 || range !== undefined;
    if (!range) return;
    absolute.crop(range.start, range.end);
    absolute.bytes.set(range.bytes, range.start);
  }
}
