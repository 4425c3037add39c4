// Node's streams take a tenth of a small program's whole run to load, so a pipe or a file is served without them.
import fs from 'node:fs';

const STDIN = 0;
const STDOUT = 1;

export const stdinIsTerminal = () => fs.fstatSync(STDIN).isCharacterDevice() && process.stdin.isTTY === true;
export const stdoutIsTerminal = () => fs.fstatSync(STDOUT).isCharacterDevice() && process.stdout.isTTY === true;

export class Stdout {
  readonly isTerminal = stdoutIsTerminal();
  private stream?: NodeJS.WriteStream;

  /** `onError` is called if nobody reads any more, or the file can take no more. */
  constructor(private readonly onError: (error: Error) => void) {}

  /** Returns a promise if the bytes cannot all be written at once. */
  write(bytes: Buffer): Promise<void> | undefined {
    const rest = this.isTerminal || this.stream ? bytes : this.writeAtOnce(bytes);
    if (rest.length === 0) return undefined;
    const stream = (this.stream ??= process.stdout.on('error', this.onError));
    return new Promise((resolve) => {
      stream.write(rest, (error) => {
        if (error) this.onError(error);
        resolve();
      });
    });
  }

  /** Returns what is left for the stream, which knows how to wait and how to fail. */
  private writeAtOnce(bytes: Buffer): Buffer {
    try {
      // eslint-disable-next-line no-restricted-syntax -- stdout is no file of ours to guard.
      return bytes.subarray(fs.writeSync(STDOUT, bytes));
    } catch {
      return bytes;
    }
  }
}
