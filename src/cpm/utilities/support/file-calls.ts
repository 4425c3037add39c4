/** The BDOS's file calls, one at a time. Each leaves the user number, DMA address and modes as it found them. */
import { RECORD_SIZE } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import { FCB, FCB_LENGTH, setAttribute, setRandomRecord, ATTRIBUTE } from '../../bdos/fcb';
import { type ErrorCode, FAILED, TransferResult } from '../../bdos/files/failure';
import { NEW_PASSWORD } from '../../bdos/files/passwords';
import { Bdos, EXTENDED_ERRORS } from '../../calls';
import { ErrorMode, ScbField } from '../../scb';
import type { System } from '../../system';
import { type FileName, fcbOf, fullName, passwordBytes } from './names';
import { Refusal, refuse } from './refusal';

/** A physical or extended error. */
export class FileError extends Refusal {
  constructor(
    readonly code: ErrorCode,
    file: FileName,
  ) {
    const text = EXTENDED_ERRORS.find(({ value }) => value === code)?.meaning ?? `error ${code}`;
    super(`${fullName(file).replace(/:$/, '')}: ${text}.`);
  }
}

/** A way to call the BDOS, and the guest memory that the calls need. */
export interface FilePort {
  /** Gives H and A as a word. */
  call(number: number, de: number): Routine<number>;
  /** `SCRATCH_SIZE` bytes. */
  readonly scratch: number;
  readonly buffer: number;
  readonly bufferRecords: number;
}

export interface OpenFile {
  readonly file: FileName;
  readonly fcb: Uint8Array;
}

/** An FCB, then an old and a new password. */
export const SCRATCH_SIZE = FCB_LENGTH.random + 2 * FCB_LENGTH.password;

export class FileCalls {
  constructor(
    protected readonly system: System,
    readonly port: FilePort,
  ) {}

  /** A call that takes an FCB and perhaps passwords. Says whether it succeeded. */
  *call(number: number, file: FileName, fcb = fcbOf(file), newPassword = ''): Routine<boolean> {
    const passwords = this.port.scratch + FCB_LENGTH.random;
    this.system.machine.memory.pokeBytes(passwords, [...passwordBytes(file.password), ...passwordBytes(newPassword)]);
    return (yield* this.callWithFcb(number, { file, fcb }, passwords)) !== FAILED;
  }

  /** A call that takes no FCB, with the buffer as its DMA address. `about` is named in an error. */
  callPlain(number: number, de: number, about: FileName): Routine<number> {
    return this.callAs(number, de, about, this.port.buffer, 1);
  }

  *open(file: FileName): Routine<OpenFile> {
    const fcb = fcbOf(file);
    return (yield* this.call(Bdos.F_OPEN, file, fcb)) ? { file, fcb } : refuseMissing(file);
  }

  *make(file: FileName): Routine<OpenFile> {
    const fcb = fcbOf(file);
    return (yield* this.call(Bdos.F_MAKE, file, fcb)) ? { file, fcb } : refuseFull(file, 'directory');
  }

  *close({ file, fcb }: OpenFile): Routine {
    if (!(yield* this.call(Bdos.F_CLOSE, file, fcb))) refuse(`${fullName(file)} cannot be closed.`);
  }

  erase(file: FileName): Routine<boolean> {
    return this.call(Bdos.F_DELETE, file);
  }

  rename(file: FileName, to: FileName): Routine<boolean> {
    const fcb = fcbOf(file);
    fcb.set(fcbOf(to).subarray(FCB.name, FCB.ex), FCB.newName);
    return this.call(Bdos.F_RENAME, file, fcb);
  }

  /** With `byteCount`, also says how much of the last record is used. */
  setAttributes(file: FileName, attributes: number, byteCount?: number): Routine<boolean> {
    const fcb = fcbOf(file, attributes);
    setAttribute(fcb, ATTRIBUTE.option, byteCount !== undefined);
    fcb[FCB.cr] = byteCount ?? 0;
    return this.call(Bdos.F_ATTRIB, file, fcb);
  }

  /** `mode` is a `PASSWORD_MODE`. An empty password is none. False if passwords are off or the directory is full. */
  protect(file: FileName, mode: number, newPassword?: string): Routine<boolean> {
    const fcb = fcbOf(file);
    setAttribute(fcb, ATTRIBUTE.xfcbOnly, newPassword === '');
    if (newPassword === '') return this.call(Bdos.F_DELETE, file, fcb);
    fcb[FCB.ex] = mode | (newPassword === undefined ? 0 : NEW_PASSWORD);
    return this.call(Bdos.F_WRITEXFCB, file, fcb, newPassword);
  }

  /** Fills the buffer from `record` on, as far as the next gap or the end, and gives the number of records read. */
  *readRecords(open: OpenFile, record: number): Routine<number> {
    const { buffer, bufferRecords } = this.port;
    setRandomRecord(open.fcb, record);
    const result = yield* this.callWithFcb(Bdos.F_READRAND, open, buffer, bufferRecords);
    return result === 0 ? bufferRecords : result >> 8;
  }

  /** Writes the first `count` records of the buffer. */
  *writeRecords(open: OpenFile, record: number, count: number): Routine {
    setRandomRecord(open.fcb, record);
    const code = (yield* this.callWithFcb(Bdos.F_WRITERAND, open, this.port.buffer, count)) & 0xff;
    if (code === TransferResult.DiskFull) refuseFull(open.file, 'disk');
    if (code === TransferResult.DirectoryFull) refuseFull(open.file, 'directory');
    if (code !== 0) refuse(`${fullName(open.file)} cannot be written: the BDOS returned ${code}.`);
  }

  bufferBytes(records: number): Uint8Array {
    return this.system.machine.memory.peekBytes(this.port.buffer, records * RECORD_SIZE);
  }

  private *callWithFcb(number: number, { file, fcb }: OpenFile, dma: number, count = 1): Routine<number> {
    const { memory } = this.system.machine;
    memory.pokeBytes(this.port.scratch, fcb);
    const result = yield* this.callAs(number, this.port.scratch, file, dma, count);
    fcb.set(memory.peekBytes(this.port.scratch, fcb.length));
    return result;
  }

  private *callAs(number: number, de: number, file: FileName, dma: number, count: number): Routine<number> {
    const { scb } = this.system;
    const settings = [
      [ScbField.Dma, dma],
      [ScbField.Dma + 1, dma >> 8],
      [ScbField.User, file.user],
      [ScbField.MultisectorCount, count],
      [ScbField.ErrorMode, ErrorMode.Return],
    ];
    const before = settings.map(([field]) => scb.byte(field));
    settings.forEach(([field, value]) => scb.setByte(field, value));
    const result = yield* this.port.call(number, de);
    settings.forEach(([field], i) => scb.setByte(field, before[i]));
    if ((result & 0xff) === FAILED && result !== FAILED) throw new FileError(result >> 8, file);
    return result;
  }
}

export function refuseMissing(file: FileName): never {
  return refuse(`${fullName(file)} was not found.`);
}

function refuseFull(file: FileName, what: string): never {
  return refuse(`There is no room for ${fullName(file)}: the ${what} is full.`);
}
