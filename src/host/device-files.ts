import fs from 'node:fs';
import { onHost } from './disk/host-files';
import { openOutput, type OutputStream } from './files/outputs';
import { UserError } from './user-error';

const BUFFER_SIZE = 0x4000;

/** The file that the printer or the serial line writes. Once it is closed, output is dropped. */
export class DeviceOutput {
  private stream?: OutputStream;
  private readonly buffer = new Uint8Array(BUFFER_SIZE);
  private length = 0;

  constructor(path: string) {
    this.stream = openOutput(path);
  }

  readonly write = (byte: number): void => {
    this.buffer[this.length++] = byte;
    if (this.length === BUFFER_SIZE) this.flush();
  };

  flush(): void {
    const pending = this.buffer.subarray(0, this.length);
    this.length = 0;
    if (pending.length > 0) this.stream?.write(pending);
  }

  close(): void {
    try {
      this.flush();
    } finally {
      this.stream?.close();
      this.stream = undefined;
    }
  }
}

/** The file that the serial line reads. */
export class DeviceInput {
  private readonly descriptor: number;
  private readonly buffer = new Uint8Array(BUFFER_SIZE);
  private length = 0;
  private next = 0;
  private isClosed = false;

  constructor(private readonly path: string) {
    this.descriptor = onHost(`read ${path}`, () => fs.openSync(path, 'r'));
    if (fs.fstatSync(this.descriptor).isDirectory()) throw new UserError(`Cannot read ${path}: it is a folder.`);
  }

  readonly read = (): number | undefined => {
    if (this.isClosed) return undefined;
    if (this.next === this.length) {
      this.length = onHost(`read ${this.path}`, () => fs.readSync(this.descriptor, this.buffer));
      this.next = 0;
    }
    return this.next < this.length ? this.buffer[this.next++] : undefined;
  };

  close(): void {
    this.isClosed = true;
    fs.closeSync(this.descriptor);
  }
}
