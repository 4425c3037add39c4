/** Whole files. */
import { END_OF_TEXT, RECORD_SIZE } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import { textOf } from '../../ascii';
import { randomRecord } from '../../bdos/fcb';
import { ErrorCode } from '../../bdos/files/failure';
import { Bdos } from '../../calls';
import { FileCalls, FileError, type OpenFile } from './file-calls';
import { type FileName, fcbOf, fullName } from './names';
import { Refusal, refuse } from './refusal';

/** A stretch of a file with no gap in it. */
export interface Run {
  readonly record: number;
  readonly bytes: Uint8Array;
}

export interface Details {
  readonly attributes?: number;
  /** By default, what the length gives. */
  readonly byteCount?: number;
  /** Whether to read the new file back before it replaces the old. */
  readonly verify?: boolean;
  readonly replacesReadOnly?: boolean;
}

const TEMPORARY_TYPES = [...'$123456789'].map((last) => `$$${last}`);

export class Files extends FileCalls {
  /** As far as a sequential reader would get. */
  *read(file: FileName): Routine<Uint8Array> {
    return yield* this.readRun(yield* this.open(file), 0);
  }

  *readText(file: FileName): Routine<string> {
    return textOf(untilEndOfText(yield* this.read(file)));
  }

  /** Every record of a file that may have been written at random. */
  *readRuns(file: FileName): Routine<Run[]> {
    const open = yield* this.open(file);
    const sized = fcbOf(file);
    yield* this.call(Bdos.F_SIZE, file, sized);
    const runs = [];
    for (let record = 0; record === 0 || record < randomRecord(sized); record++) {
      const bytes = yield* this.readRun(open, record);
      if (bytes.length > 0) runs.push({ record, bytes });
      record += bytes.length / RECORD_SIZE;
    }
    return runs;
  }

  write(file: FileName, bytes: Uint8Array): Routine {
    return this.writeRuns(file, [{ record: 0, bytes }]);
  }

  /** An older file of the name stays as it was until the new one is complete. */
  *writeRuns(file: FileName, runs: readonly Run[], details: Details = {}): Routine {
    const temporary = yield* this.makeTemporary(file);
    try {
      // Messages name the file that was asked for.
      const open = { file, fcb: temporary.fcb };
      for (const run of runs) yield* this.writeRun(open, run);
      yield* this.close(open);
      if (details.verify) yield* this.verify(open, runs);
      if (details.replacesReadOnly) yield* this.setAttributes(file, 0);
      yield* this.erase(file);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // Closing records the blocks, so that erasing frees them.
      yield* this.call(Bdos.F_CLOSE, file, temporary.fcb);
      yield* this.erase(temporary.file);
      throw error;
    }
    yield* this.rename(temporary.file, file);
    const { attributes = 0, byteCount = (runs.at(-1)?.bytes.length ?? 0) % RECORD_SIZE } = details;
    if (attributes || byteCount) yield* this.setAttributes(file, attributes, byteCount);
  }

  private *readRun(open: OpenFile, first: number): Routine<Uint8Array> {
    const parts = [];
    for (let record = first, count = this.port.bufferRecords; count === this.port.bufferRecords; record += count) {
      count = yield* this.readRecords(open, record);
      parts.push(this.bufferBytes(count));
    }
    return joined(parts);
  }

  private *writeRun(open: OpenFile, { record, bytes }: Run): Routine {
    const size = this.port.bufferRecords * RECORD_SIZE;
    for (let at = 0; at < bytes.length; at += size) {
      const part = bytes.subarray(at, at + size);
      const count = Math.ceil(part.length / RECORD_SIZE);
      const records = new Uint8Array(count * RECORD_SIZE).fill(END_OF_TEXT);
      records.set(part);
      this.system.machine.memory.pokeBytes(this.port.buffer, records);
      yield* this.writeRecords(open, record + at / RECORD_SIZE, count);
    }
  }

  private *verify(open: OpenFile, runs: readonly Run[]): Routine {
    for (const { record, bytes } of runs) {
      const read = yield* this.readRun(open, record);
      if (bytes.some((byte, i) => byte !== read[i])) refuse(`${fullName(open.file)} does not read back as written.`);
    }
  }

  private *makeTemporary(file: FileName): Routine<OpenFile> {
    for (const type of TEMPORARY_TYPES.filter((other) => other !== file.type)) {
      try {
        return yield* this.make({ ...file, type, password: '' });
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        if (error.code !== ErrorCode.FileExists) throw new FileError(error.code, file);
      }
    }
    return refuse(`Erase ${fullName({ ...file, type: '$$?' })} first: every name for a temporary file is in use.`);
  }
}

export function untilEndOfText(bytes: Uint8Array, from = 0): Uint8Array {
  const end = bytes.indexOf(END_OF_TEXT, from);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}
