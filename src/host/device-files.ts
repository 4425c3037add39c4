import fs from 'node:fs';
import { UserError } from './user-error';

const BUFFER_SIZE = 0x4000;

export function describeFileError(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  const reasons: Partial<Record<string, string>> = {
    ENOENT: 'there is no such file or folder',
    EISDIR: 'it is a folder',
    EACCES: 'permission is denied',
    EPERM: 'permission is denied',
    ENOSPC: 'the disk is full',
  };
  return reasons[code ?? ''] ?? message;
}

/** Does something to a file that the user named. If it fails, the error says "Cannot `what`" and why. */
export function attempt<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new UserError(`Cannot ${what}: ${describeFileError(error)}.`);
  }
}

/** The file that the printer or the serial line writes. */
export class DeviceOutput {
  private readonly descriptor: number;
  private readonly buffer = new Uint8Array(BUFFER_SIZE);
  private length = 0;

  constructor(private readonly path: string) {
    this.descriptor = attempt(`write ${path}`, () => fs.openSync(path, 'w'));
  }

  readonly write = (byte: number): void => {
    this.buffer[this.length++] = byte;
    if (this.length === BUFFER_SIZE) this.flush();
  };

  flush(): void {
    const pending = this.buffer.subarray(0, this.length);
    this.length = 0;
    if (pending.length > 0) attempt(`write ${this.path}`, () => fs.writeFileSync(this.descriptor, pending));
  }

  close(): void {
    this.flush();
    fs.closeSync(this.descriptor);
  }
}

/** The file that the serial line reads. */
export class DeviceInput {
  private readonly descriptor: number;
  private readonly buffer = new Uint8Array(BUFFER_SIZE);
  private length = 0;
  private next = 0;

  constructor(private readonly path: string) {
    this.descriptor = attempt(`read ${path}`, () => fs.openSync(path, 'r'));
    if (fs.fstatSync(this.descriptor).isDirectory()) throw new UserError(`Cannot read ${path}: it is a folder.`);
  }

  readonly read = (): number | undefined => {
    if (this.next === this.length) {
      this.length = attempt(`read ${this.path}`, () => fs.readSync(this.descriptor, this.buffer));
      this.next = 0;
    }
    return this.next < this.length ? this.buffer[this.next++] : undefined;
  };

  close(): void {
    fs.closeSync(this.descriptor);
  }
}
